import { Emitter } from '../../shared/base/emitter';
import type { Store } from '../store/store';
import type { Database } from './database';
import type { Host } from './host';
import type { Receivers } from './receivers';
import type { Reservations } from './reservations';

/** Runs one kind of measurement, which belongs to no window, and gives its stored results. */
export abstract class Lab<Stored extends { onChange: Emitter }> {
  /** A measurement was stored, changed, begun or ended. */
  readonly changed = new Emitter();
  private opened: Stored | null = null;

  constructor(
    protected readonly database: Database,
    protected readonly receivers: Receivers,
    protected readonly reservations: Reservations,
    protected readonly host: Host,
  ) {}

  /** Opened on first use, since there may be no database. */
  protected stored(Kind: new (store: Store) => Stored): Stored {
    if (this.opened === null) {
      this.opened = new Kind(this.database.require());
      this.opened.onChange.on(() => this.changed.emit());
    }
    return this.opened;
  }
}
