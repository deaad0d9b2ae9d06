import { randomInt } from 'node:crypto';
import { InputError } from '../../shared/base/errors';
import { FAMILY_TITLES } from '../../shared/families/names';
import { ROLES, type CampaignInfo } from '../../shared/ttff/campaign';
import { nominalRateHz } from '../../shared/ttff/family-facts';
import { MAX_SEED, START_NAMES, type Plan } from '../../shared/ttff/plan';
import { VERSION } from '../../shared/base/version';
import { systemClock } from '../system/clock';
import type { Connection } from '../receiver/connection';
import type { Receiver } from '../receiver/receiver';
import type { CampaignRun } from './campaign-run';
import { runCampaigns, type CampaignRequest, type RunOptions } from './run-campaigns';

function defaultName({ starts }: Plan): string {
  const kinds = starts.map(({ start }, index) => (index === 0 ? START_NAMES[start] : start));
  return `${kinds.join(', ')} starts`;
}

/** Says, before any port is opened, why the plan cannot run on that many receivers. */
export function checkReceiverCount({ untilVerdict }: Plan, count: number): void {
  if (!untilVerdict || count === ROLES.length) return;
  throw new InputError(
    `A run until the verdict needs two receivers, the baseline and then the candidate, but has ${count}.`,
  );
}

function checkAiding({ aiding }: Plan, { family, transport }: Receiver): void {
  if (!aiding || family.hasOspAndAiding === true) return;
  throw new InputError(
    `${transport.name} is of the ${FAMILY_TITLES[family.name]} family, whose warm start takes no position and time. Leave aiding off.`,
  );
}

/** Where only some receivers of a run show a family, the plan's own commands are for the others. */
function takesGivenRestart({ starts }: Plan, own: Receiver, all: readonly Connection[]): boolean {
  const isKnown = ({ identity }: Receiver): boolean => identity.family !== null;
  const isForIt = !isKnown(own) || all.every(({ receiver }) => isKnown(receiver));
  return isForIt && starts.some(({ restart }) => restart !== undefined);
}

/** One new campaign for each connection. */
export function startCampaigns(
  connections: readonly Connection[],
  plan: Plan,
  options: RunOptions,
): Promise<CampaignRun> {
  const { campaigns, clock, beforeTrial } = options;
  checkReceiverCount(plan, connections.length);
  // A simulator has a seed of its own, and that alone should repeat a run.
  const isSimulated = connections.every(({ simulated }) => simulated);
  const seed = plan.seed ?? (isSimulated ? 1 : randomInt(MAX_SEED));
  // The same for all, however slowly they are stored: it tells later that they ran in step.
  let startedAt: string | undefined;
  const plannedCgee = plan.cgee === null ? null : plan.cgee === 'on';
  const requestFor = (connection: Connection, index: number): CampaignRequest => ({
    connection,
    protocol: plan.protocol ?? (plan.fix.validated ? 'osp' : null),
    baud: null,
    cgeeEnabled: plannedCgee,
    check: ({ receiver }) => checkAiding(plan, receiver),
    async store({ receiver, firmware, observer }) {
      const name = plan.name.trim() || defaultName(plan);
      const source = receiver.transport.name;
      startedAt ??= new Date(clock.unixMs()).toISOString();
      const cgeeEnabled = plannedCgee ?? receiver.status.cgeeEnabled;
      const info: Omit<CampaignInfo, 'id'> = {
        name: connections.length > 1 ? `${name} (${source})` : name,
        state: 'running',
        startedAt,
        isBaseline: false,
        notes: plan.notes,
        source,
        simulated: receiver.isSimulated,
        virtualClock: clock !== systemClock,
        family: receiver.family.name,
        usesGivenRestart: takesGivenRestart(plan, receiver, connections),
        protocol: receiver.requireProtocol(),
        baud: receiver.status.baud,
        fixRateHz: observer.knowsPeriod ? nominalRateHz(observer.periodMs) : null,
        firmware: plan.firmware.trim() || firmware,
        polledFirmware: firmware,
        cgeeEnabled,
        cgeeConfirmed: cgeeEnabled !== null && cgeeEnabled === receiver.status.cgeeEnabled,
        plan,
        role: plan.untilVerdict ? (ROLES[index] ?? null) : null,
        seed,
        reference: plan.reference,
        usedBeforeTrial: beforeTrial !== undefined,
        powerSwitch: null,
        attenuator: null,
        toolVersion: VERSION,
        endedAt: null,
        problem: null,
        obeysResets: null,
      };
      return { ...info, id: await campaigns.create(info), trials: [] };
    },
  });
  return runCampaigns(connections.map(requestFor), { plan, seed }, options);
}
