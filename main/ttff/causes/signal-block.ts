import { CoastingFilter } from '../../../shared/ttff/measure/coasting';
import type { StartEvent } from '../../../shared/ttff/measure/events';
import { benchFault } from '../../../shared/ttff/trial';
import type { Attenuator, Switching } from '../../bench/instrument';
import { sleep, type Clock } from '../../system/clock';
import type { ReceiverUnderTest } from '../receiver-under-test';
import type { StartCause } from './cause';
import { Outage, OutageCause } from './outage';

interface Levels {
  /** The campaign's own attenuation, to which the signal returns. */
  openDb: number;
  blockedDb: number;
  blockMs: number;
}

class Reacquisition extends OutageCause {
  private readonly coasting = new CoastingFilter();
  private isBlockOver = false;

  constructor(
    outage: Outage,
    underTest: ReceiverUnderTest,
    private readonly levels: Levels,
  ) {
    super(outage, underTest);
  }

  override screen(event: StartEvent): StartEvent | null {
    const isAfterBlock = super.screen(event) !== null;
    if (event.kind === 'announcement') {
      const note = 'The receiver restarted, so this is no reacquisition.';
      this.fault ??= { ...benchFault('restarted_again', note), evidence: 'signal_lost' };
    }
    if (event.kind !== 'epoch') return isAfterBlock ? event : null;
    if (isAfterBlock && !this.isBlockOver && !this.coasting.hasLostSatellites) {
      const { blockedDb, blockMs } = this.levels;
      const note = `The receiver never lost its satellites in ${blockMs / 1000} s at ${blockedDb} dB. Block it for longer, or shield it better.`;
      this.fault ??= benchFault('never_lost', note);
    }
    this.isBlockOver = isAfterBlock;
    const epoch = this.coasting.screen(event.epoch);
    return isAfterBlock ? { ...event, epoch } : null;
  }
}

/** Takes the signal away with the attenuator, and gives it back. */
export class SignalBlock extends Outage {
  constructor(
    private readonly attenuator: Attenuator,
    private readonly levels: Levels,
    private readonly clock: Clock,
  ) {
    super();
  }

  causeFor(underTest: ReceiverUnderTest): StartCause {
    return new Reacquisition(this, underTest, this.levels);
  }

  protected async perform(signal: AbortSignal): Promise<Switching> {
    const { attenuator, clock } = this;
    const { openDb, blockedDb, blockMs } = this.levels;
    try {
      const { atMs } = await attenuator.setAttenuation(blockedDb);
      await sleep(clock, atMs + blockMs - clock.monotonicMs(), signal);
      this.endingAtMs = clock.monotonicMs();
      return await attenuator.setAttenuation(openDb);
    } catch (error) {
      // The next trial needs its signal. If this fails too, the first failure names the cause.
      await attenuator.setAttenuation(openDb).catch(() => undefined);
      throw error;
    }
  }
}
