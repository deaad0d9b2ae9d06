import { causesRestart } from '../../shared/commands/raw';
import type { CommandOutcome } from '../../shared/link/status';
import type { StartKind } from '../../shared/protocol/definition';
import { parsePlan } from '../../shared/ttff/plan';
import type { TimedRestart } from '../../shared/ttff/progress';
import { NO_MILESTONES, type Measurement } from '../../shared/ttff/trial';
import type { Follow } from '../receiver/identification';
import type { Receiver } from '../receiver/receiver';
import { Reset } from './causes/reset';
import { LiveTrial } from './live-trial';
import { ReceiverUnderTest } from './receiver-under-test';

const SUPERSEDED: CommandOutcome = {
  status: 'cancelled',
  detail: 'Another restart took its place.',
  replies: [],
  sentAtMs: null,
};

interface Timing {
  start: StartKind;
  live: LiveTrial;
  result: Measurement | null;
  stopping: AbortController;
}

/** Times the restarts that the user asks for one at a time, by the rules of a trial. */
export class RestartTimer {
  /** It listens all the time, because a start is judged against the receiver's habits. */
  private readonly underTest: ReceiverUnderTest;
  private timing: Timing | null = null;

  constructor(private readonly receiver: Receiver) {
    this.underTest = new ReceiverUnderTest(receiver);
    // Any other restart makes the time that is shown meaningless, or out of date.
    receiver.onPiece.on(({ direction, piece }) => {
      if (direction !== 'in' || piece.kind === 'rejected') return;
      const isLater = piece.atMs > (this.timing?.live.resetAtMs ?? Infinity);
      if (isLater && causesRestart(piece)) this.clear();
    });
    receiver.onMark.on(({ kind }) => {
      if (kind === 'lines') this.clear();
    });
  }

  /** The latest restart. Null until its command has left. */
  get latest(): TimedRestart | null {
    const resetAtMs = this.timing?.live.resetAtMs ?? null;
    if (this.timing === null || resetAtMs === null) return null;
    const { start, live, result } = this.timing;
    return {
      start,
      elapsedMs: result === null ? Math.round(this.receiver.clock.monotonicMs() - resetAtMs) : null,
      ttffMs: (result ?? live.judge)?.ttffMs ?? null,
      milestones: (result ?? live.judge)?.milestones ?? NO_MILESTONES,
      result,
    };
  }

  /** Gives the outcome of the command. The timing goes on after that. */
  restart(start: StartKind, follow: Follow): Promise<CommandOutcome> {
    const { receiver } = this;
    const protocol = receiver.requireProtocol();
    const plan = parsePlan({ starts: [{ start, trials: 1 }] });
    const [startPlan] = plan.starts;
    this.clear();
    // A trial would hold the command back until the receiver is there, with nothing to show for it.
    if (receiver.status.state !== 'connected' || startPlan === undefined) {
      const bytes = receiver.family.restartCommand(protocol, start);
      return follow(bytes, receiver.send(bytes));
    }
    const family = receiver.family.name;
    const setting = { plan, protocol, family, reference: null, usesGivenRestart: false };
    return new Promise((resolve, reject) => {
      const reset = new Reset(this.underTest, setting, startPlan);
      const live = new LiveTrial(this.underTest, setting, startPlan, reset);
      const timing: Timing = { start, live, result: null, stopping: new AbortController() };
      this.timing = timing;
      reset.onCommand.on(({ bytes, outcome }) => resolve(follow(bytes, outcome)));
      live.run(timing.stopping.signal).then((result) => {
        timing.result = result;
        if (reset.finished === null) resolve(SUPERSEDED);
      }, reject);
    });
  }

  clear(): void {
    this.timing?.stopping.abort();
    this.timing = null;
  }
}
