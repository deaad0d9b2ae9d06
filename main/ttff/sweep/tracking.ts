import { BenchError } from '../../../shared/base/errors';
import { holdUpText } from '../../../shared/ttff/measure/hold-ups';
import type { StartEvent } from '../../../shared/ttff/measure/events';
import type { LevelWatch } from '../../../shared/ttff/sweep/level-watch';
import { levelsDbOf } from '../../../shared/ttff/sweep/plan';
import { CHECK_PERIOD_MS, HostWatch } from '../host-watch';
import { settle } from '../settling';
import type { Method, Stage } from './stage';

/** A receiver smooths its C/N0 for about this long after a step. */
const MAX_UNSTEADY_MS = 10_000;
/** Epochs that come later than this may be counted at the wrong level. */
const MAX_HOLD_UP_MS = 2000;
/** A silence of this many epochs could hide a lost fix. */
const MAX_SILENT_PERIODS = 5;
/** This many periods after a change of level, a whole epoch at the new one has been heard. */
const FIRST_EPOCH_PERIODS = 3;

/** Lowers the signal under a receiver that has a fix, in one pass, until the fix is lost. */
export class TrackingSweep implements Method {
  phase: Method['phase'] = 'settling';
  private readonly levelsDb: number[];
  private readonly dwellMs: number;
  /** When the settling or the dwell under way should end. */
  private dueAtMs = 0;
  /** What has made a lost fix meaningless. A level cannot be run again, as the fix would be new. */
  private trouble: string | null = null;
  /** The last start-up message that came while the fix still held. */
  private announcedAtMs = -Infinity;

  constructor(private readonly stage: Stage) {
    this.levelsDb = levelsDbOf(stage.sweep.plan);
    this.dwellMs = stage.sweep.plan.dwellS * 1000;
  }

  remainingMs(): number {
    const { sweep, underTest } = this.stage;
    const { plan, levels } = sweep;
    const dueAtMs =
      this.phase === 'settling'
        ? (underTest.fixedSinceMs ?? this.nowMs) + plan.settleS * 1000
        : this.dueAtMs;
    return (
      Math.max(0, dueAtMs - this.nowMs) + (this.levelsDb.length - levels.length) * this.dwellMs
    );
  }

  async run(signal: AbortSignal): Promise<void> {
    const { stage, dwellMs } = this;
    const first = await stage.attenuator.setAttenuation(stage.sweep.plan.fromDb);
    await this.settleAt(first.db, signal);
    this.phase = 'holding';
    stage.underTest.onEvent.on((event) => {
      this.trouble ??= this.troubleIn(event);
      if (event.kind === 'announcement' && !stage.hasLostFix) this.announcedAtMs = event.atMs;
    });
    let earlier: LevelWatch | null = null;
    for (const wantedDb of this.levelsDb) {
      const { db, atMs }: { db: number; atMs: number } =
        earlier === null
          ? { db: first.db, atMs: this.nowMs }
          : await stage.attenuator.setAttenuation(wantedDb);
      const watch = stage.open(db, atMs, { afterMs: Math.min(MAX_UNSTEADY_MS, dwellMs / 3) });
      this.dueAtMs = atMs + dwellMs;
      if (earlier !== null && !(await this.conclude(earlier, atMs, signal))) {
        stage.sweep.levels.pop();
        return;
      }
      await this.hold(() => this.nowMs >= this.dueAtMs, signal);
      earlier = watch;
      if (watch.hasLostFix) break;
    }
    const endMs = this.nowMs;
    stage.endLevels();
    this.phase = 'restoring';
    // Not awaited, as the last epoch is still to come. `SweepRun` reports a failure to restore.
    void stage.attenuator.close().catch(() => undefined);
    if (earlier !== null) await this.conclude(earlier, endMs, signal);
  }

  private get nowMs(): number {
    return this.stage.underTest.clock.monotonicMs();
  }

  private async settleAt(db: number, signal: AbortSignal): Promise<void> {
    const { underTest, sweep } = this.stage;
    const { observer } = underTest;
    const { settleS, timeoutS } = sweep.plan;
    const fromMs = this.nowMs;
    // A fix from before this level says nothing of it, and the epoch under way began before it.
    underTest.fixedSinceMs = null;
    const settleMs = settleS * 1000 + observer.periodMs;
    if (observer.lastEpoch?.fixType === '3d') {
      const patienceMs = FIRST_EPOCH_PERIODS * observer.periodMs;
      if (await settle(underTest, settleMs, patienceMs, signal)) return;
      // Where only the level can have taken the fix, that is a result: the level is held, and fails.
      const hasRestarted = (underTest.restartedAtMs ?? -Infinity) >= fromMs;
      if (!hasRestarted && !underTest.isSilent && !underTest.isLinkDown) return;
    }
    if (await settle(underTest, settleMs, timeoutS * 1000, signal)) return;
    throw new BenchError(
      underTest.isLinkDown
        ? 'The link to the receiver was lost.'
        : `The receiver did not settle on a fix at the first level, ${db} dB, within ${timeoutS} s. Check the antenna path, or begin with less attenuation.`,
    );
  }

  /** Waits for the last epoch of a level that ended at `endMs`, and gives whether it passed. */
  private async conclude(watch: LevelWatch, endMs: number, signal: AbortSignal): Promise<boolean> {
    const { stage } = this;
    const { observer } = stage.underTest;
    const limitMs = endMs + Math.min(this.dwellMs, 2 * observer.periodMs + CHECK_PERIOD_MS);
    await this.hold(
      () => (observer.lastEpoch?.atMs ?? 0) >= endMs || this.nowMs >= limitMs,
      signal,
      limitMs,
    );
    if (watch.level.epochs === 0) {
      throw new BenchError(
        `The receiver sent no epoch at ${watch.level.attenuationDb} dB. The dwell may be too short for it.`,
      );
    }
    const passed = !watch.hasLostFix;
    if (!passed && this.announcedAtMs > watch.fromMs - MAX_SILENT_PERIODS * observer.periodMs) {
      throw new BenchError(
        `At ${watch.level.attenuationDb} dB: The receiver restarted, and so lost its fix.`,
      );
    }
    // A slow disk must not lengthen the dwell.
    void stage.record(watch, passed, endMs);
    return passed;
  }

  /** Throws if the bench or the receiver has trouble first. */
  private async hold(
    isOver: () => boolean,
    signal: AbortSignal,
    untilMs = this.dueAtMs,
  ): Promise<void> {
    const { underTest, sweep } = this.stage;
    const { observer } = underTest;
    const host = new HostWatch(underTest.clock);
    for (;;) {
      const holdUp = host.check();
      if (holdUp !== null) this.trouble ??= this.troubleIn(holdUp);
      observer.closeIfQuiet(this.nowMs);
      const silentMs = this.nowMs - (observer.lastEpoch?.atMs ?? 0);
      if (silentMs > Math.max(MAX_SILENT_PERIODS * observer.periodMs, MAX_HOLD_UP_MS))
        this.trouble ??= 'The receiver fell silent.';
      if (this.trouble !== null)
        throw new BenchError(`At ${sweep.levels.at(-1)?.attenuationDb ?? 0} dB: ${this.trouble}`);
      if (isOver()) return;
      await underTest.until(isOver, Math.min(CHECK_PERIOD_MS, untilMs - this.nowMs), signal);
    }
  }

  private troubleIn(event: StartEvent): string | null {
    if (event.kind === 'heldUp') return event.heldMs > MAX_HOLD_UP_MS ? holdUpText(event) : null;
    return event.kind === 'linkLost' ? `The link to the receiver was lost. ${event.cause}` : null;
  }
}
