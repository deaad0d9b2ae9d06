import type { Epoch } from '../../../shared/epoch/epoch';
import { CoastingFilter } from '../../../shared/ttff/measure/coasting';
import { LevelWatch, type SteadyFrom } from '../../../shared/ttff/sweep/level-watch';
import type { Level, Sweep, SweepProgress } from '../../../shared/ttff/sweep/sweep';
import type { Attenuator } from '../../bench/instrument';
import type { Connection } from '../../receiver/connection';
import type { ReceiverUnderTest } from '../receiver-under-test';

/** One kind of sweep. It fills in the levels of its stage. */
export interface Method {
  readonly phase: SweepProgress['phase'];
  /** If no level fails. */
  remainingMs(): number;
  /** Rejects with a `BenchError` or a `CancelledError`. */
  run(signal: AbortSignal): Promise<void>;
}

/** What both kinds of sweep work with: the receiver, the attenuator and the levels so far. */
export class Stage {
  /** The last two levels: an epoch is over only when the next begins, so it may arrive a level late. */
  private watches: LevelWatch[] = [];
  private untilMs = Infinity;

  constructor(
    readonly sweep: Sweep,
    readonly connection: Connection,
    readonly underTest: ReceiverUnderTest,
    readonly attenuator: Attenuator,
    /** Stores the sweep as it stands, and tells its listeners. Never rejects. */
    private readonly onChange: (finished: Level | null) => Promise<void>,
  ) {
    const coasting = new CoastingFilter();
    underTest.onEvent.on((event) => {
      if (event.kind === 'epoch') this.take(coasting.screen(event.epoch));
    });
  }

  get hasLostFix(): boolean {
    return this.watches.some((watch) => watch.hasLostFix);
  }

  /** Begins the record of a level that was set at `atMs`. */
  open(attenuationDb: number, atMs: number, steadyFrom: SteadyFrom): LevelWatch {
    const fromS = this.inSessionS(atMs);
    const level: Level = {
      attenuationDb,
      passed: null,
      fromS,
      toS: fromS,
      epochs: 0,
      epochsWithFix: 0,
      satellitesTracked: null,
      satellitesUsed: null,
      signals: [],
      starts: [],
    };
    const watch = new LevelWatch(level, atMs, steadyFrom);
    this.watches = [...this.watches.slice(-1), watch];
    this.sweep.levels.push(level);
    return watch;
  }

  /** Epochs that begin from now on belong to no level. */
  endLevels(): void {
    this.untilMs = this.underTest.clock.monotonicMs();
  }

  /** Stores a level up to `atMs`. `passed` is null while it goes on. */
  record(watch: LevelWatch, passed: boolean | null, atMs: number): Promise<void> {
    watch.sumUp();
    Object.assign(watch.level, { passed, toS: this.inSessionS(atMs) });
    return this.onChange(passed === null ? null : watch.level);
  }

  private inSessionS(atMs: number): number {
    return Math.round(atMs - this.connection.startedAtMs) / 1000;
  }

  private take(epoch: Epoch): void {
    if (epoch.atMs <= this.untilMs)
      this.watches.findLast(({ fromMs }) => epoch.atMs > fromMs)?.push(epoch);
  }
}
