import { BenchError } from '../../../shared/base/errors';
import type { StartEvent } from '../../../shared/ttff/measure/events';
import { benchFault, type Measurement } from '../../../shared/ttff/trial';
import type { Switching } from '../../bench/instrument';
import type { ReceiverUnderTest } from '../receiver-under-test';
import { withNote, type Onset, type StartCause } from './cause';

/** Less doubt than this about an instrument's moment is not worth a note. */
const MAX_QUIET_UNCERTAINTY_MS = 50;

/** One time without power or signal, which all receivers of a step share. */
export abstract class Outage {
  /** When the instrument was told to end it. Null until then. */
  endingAtMs: number | null = null;
  private ended: Promise<Switching> | null = null;

  /** The first receiver to ask begins it. Rejects with a `BenchError` if the instrument fails. */
  run(signal: AbortSignal): Promise<Switching> {
    return (this.ended ??= this.perform(signal));
  }

  abstract causeFor(underTest: ReceiverUnderTest): StartCause;

  protected abstract perform(signal: AbortSignal): Promise<Switching>;
}

/** One receiver's start at the end of an outage. */
export abstract class OutageCause implements StartCause {
  fault: Measurement | null = null;
  protected switching: Switching | null = null;

  constructor(
    private readonly outage: Outage,
    protected readonly underTest: ReceiverUnderTest,
  ) {}

  async begin(onOnset: (onset: Onset) => void, signal: AbortSignal): Promise<Measurement | null> {
    try {
      this.switching = await this.outage.run(signal);
    } catch (error) {
      if (!(error instanceof BenchError)) throw error;
      return benchFault('instrument_failed', error.message);
    }
    const { atMs } = this.switching;
    const cause = `${this.underTest.receiver.transport.name} did not come back.`;
    onOnset({ atMs, events: this.underTest.isLinkDown ? [{ kind: 'linkLost', cause, atMs }] : [] });
    return null;
  }

  screen(event: StartEvent): StartEvent | null {
    return event.atMs >= (this.outage.endingAtMs ?? Infinity) ? event : null;
  }

  revise(result: Measurement): Measurement {
    if (this.switching === null) return result;
    const uncertaintyMs = Math.round(this.switching.uncertaintyMs);
    const revised = { ...result, switchUncertaintyMs: uncertaintyMs };
    if (result.outcome !== 'fixed' || uncertaintyMs <= MAX_QUIET_UNCERTAINTY_MS) return revised;
    const seconds = (uncertaintyMs / 1000).toFixed(2);
    return withNote(
      revised,
      `The instrument took ${seconds} s to answer, so the time is that unsure.`,
    );
  }
}
