import { InputError, messageOf } from '../../shared/base/errors';
import type { ControlLines } from '../../shared/link/status';
import { hasStart, type Plan } from '../../shared/ttff/plan';
import type { Step } from '../../shared/ttff/schedule';
import type { Attenuator, PowerSwitch } from '../bench/instrument';
import { openAttenuator, openPowerSwitch } from '../bench/open';
import type { AttenuatorSpec, PowerSpec } from '../bench/spec';
import type { Receiver } from '../receiver/receiver';
import type { Clock } from '../system/clock';
import type { Outage } from './causes/outage';
import { PowerCycle } from './causes/power-cycle';
import { SignalBlock } from './causes/signal-block';
import type { ReceiverUnderTest } from './receiver-under-test';

/** About 50 dB blocks a signal of −130 dBm. */
const BLOCK_DEPTH_DB = 60;

/** What the user named for this run. Never stored: a plan or a campaign reaches no instrument. */
export interface BenchWiring {
  power?: PowerSpec;
  attenuator?: AttenuatorSpec;
  /** The line of each receiver's port that is wired to its ON_OFF pin. */
  onOff?: keyof ControlLines;
}

/** The instruments of one run. */
export class CampaignBench {
  power: PowerSwitch | null = null;
  attenuator: Attenuator | null = null;

  constructor(
    private readonly plan: Plan,
    private readonly wiring: BenchWiring,
    private readonly clock: Clock,
  ) {}

  /** Opens those that are named or that the plan needs. Call `close` even if this rejects. */
  async open(receivers: readonly Receiver[]): Promise<void> {
    const { plan, clock } = this;
    const { power, attenuator, onOff } = this.wiring;
    if (onOff !== undefined) {
      const lacking = receivers.find(({ transport }) => !transport.can.controlLines);
      if (lacking)
        throw new InputError(`${lacking.transport.name} has no line to pulse ON_OFF with.`);
      if (power?.kind === onOff)
        throw new InputError('One line cannot both switch the power and pulse ON_OFF.');
    }
    if (plan.attenuationDb !== null || hasStart(plan, 'reacquire')) {
      this.attenuator = await openAttenuator(attenuator ?? null, receivers, clock);
      await this.attenuator.setAttenuation(plan.attenuationDb ?? this.attenuator.initialDb);
    }
    if (power !== undefined || hasStart(plan, 'power')) {
      this.power = await openPowerSwitch(power ?? null, receivers, clock);
    }
  }

  /** Null for a step that begins with a reset. */
  outageFor({ startPlan }: Step, receivers: readonly ReceiverUnderTest[]): Outage | null {
    const { plan, power, attenuator, clock } = this;
    if (startPlan.start === 'power' && power !== null) {
      const wiring = { power, offMs: plan.offS * 1000, onOffLine: this.wiring.onOff ?? null };
      return new PowerCycle(wiring, receivers, clock);
    }
    if (startPlan.start !== 'reacquire' || attenuator === null) return null;
    const openDb = plan.attenuationDb ?? attenuator.initialDb;
    const blockedDb = plan.blockAttenuationDb ?? attenuator.maxDb ?? openDb + BLOCK_DEPTH_DB;
    return new SignalBlock(attenuator, { openDb, blockedDb, blockMs: plan.blockS * 1000 }, clock);
  }

  /** Restores power and attenuation. Gives what went wrong with that, if anything did. */
  async close(): Promise<string | null> {
    const closings = await Promise.allSettled([this.attenuator?.close(), this.power?.close()]);
    const problems = closings.flatMap((own) =>
      own.status === 'rejected' ? messageOf(own.reason) : [],
    );
    return problems.join(' ') || null;
  }
}
