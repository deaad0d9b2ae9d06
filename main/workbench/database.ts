import { BenchError, messageOf } from '../../shared/base/errors';
import { Emitter } from '../../shared/base/emitter';
import { openStore, type Store } from '../store/store';

/** The store, or why there is none: the live views work without it. */
export class Database {
  /** This program has changed the list of sessions. */
  readonly changed = new Emitter();
  readonly store: Store | null = null;
  readonly problem: string | null = null;

  constructor(readonly path: string) {
    try {
      this.store = openStore(path);
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  require(): Store {
    if (this.store === null) throw new BenchError(this.problem ?? '');
    return this.store;
  }
}
