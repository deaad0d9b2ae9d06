import { randomInt } from 'node:crypto';
import { InputError } from '../../shared/base/errors';
import { FAMILY_TITLES } from '../../shared/families/names';
import type { Protocol } from '../../shared/protocol/frame';
import { isResumable, ROLES, type Campaign, type CampaignInfo } from '../../shared/ttff/campaign';
import { nominalRateHz } from '../../shared/ttff/family-facts';
import { arePartners, sidesOf } from '../../shared/ttff/in-step';
import { hasStart, MAX_SEED, START_NAMES, type Plan } from '../../shared/ttff/plan';
import { stepsOf } from '../../shared/ttff/schedule';
import { VERSION } from '../../shared/base/version';
import { systemClock, type Clock } from '../system/clock';
import type { Connection } from '../receiver/connection';
import type { Receiver } from '../receiver/receiver';
import { CampaignBench, type BenchWiring } from './campaign-bench';
import { CampaignRecord } from './campaign-record';
import { CampaignRun, type BeforeTrial } from './campaign-run';
import type { CampaignStore } from './campaign-store';
import { RunningCampaign } from './running-campaign';
import { ReceiverSetup } from './receiver-setup';
import { ReceiverUnderTest } from './receiver-under-test';

export interface RunOptions {
  campaigns: CampaignStore;
  clock: Clock;
  /** Cancels the preparation. After that, use the run's `stop`. */
  signal: AbortSignal;
  beforeTrial?: BeforeTrial;
  wiring?: BenchWiring;
}

/** A campaign that is about to start or to resume, on one connection. */
interface CampaignRequest {
  connection: Connection;
  /** Null leaves the receiver as it is found. */
  protocol: Protocol | null;
  baud: number | null;
  cgeeEnabled: boolean | null;
  /** Throws if the receiver, now that it is known, cannot run the campaign. */
  check(underTest: ReceiverUnderTest): void;
  store(underTest: ReceiverUnderTest): Promise<Campaign>;
}

const mayLoseSettings = (plan: Plan): boolean =>
  hasStart(plan, 'factory') || hasStart(plan, 'power');

async function prepare(
  request: CampaignRequest,
  setup: ReceiverSetup,
  plan: Plan,
  signal: AbortSignal,
): Promise<void> {
  const { receiver } = setup.underTest;
  await receiver.whenReady(signal);
  if (request.protocol !== null && !setup.isOnPort(request.protocol, request.baud)) {
    await receiver.identify(signal);
    await setup.usePort(request.protocol, request.baud);
  }
  await setup.getToKnow(signal);
  request.check(setup.underTest);
  await setup.setPrediction(request.cgeeEnabled);
  if (mayLoseSettings(plan)) await setup.learnRates(signal);
}

/** Stores nothing until every receiver has been heard and found fit. */
async function runCampaigns(
  requests: readonly CampaignRequest[],
  { plan, seed }: Pick<Campaign, 'plan' | 'seed'>,
  { campaigns, clock, signal, beforeTrial, wiring = {} }: RunOptions,
): Promise<CampaignRun> {
  const prepared = requests.map((request) => ({
    request,
    setup: new ReceiverSetup(new ReceiverUnderTest(request.connection.receiver)),
  }));
  const runningCampaigns: RunningCampaign[] = [];
  const bench = new CampaignBench(plan, wiring, clock);
  try {
    await bench.open(requests.map(({ connection }) => connection.receiver));
    const instruments = {
      powerSwitch: bench.power?.name ?? null,
      attenuator: bench.attenuator?.name ?? null,
    };
    await Promise.all(prepared.map(({ request, setup }) => prepare(request, setup, plan, signal)));
    for (const { request, setup } of prepared) {
      const { connection } = request;
      const campaign = await clock.during(request.store(setup.underTest));
      const record = new CampaignRecord(campaign, campaigns, connection);
      runningCampaigns.push(new RunningCampaign(connection, setup, record));
      await record.change({ state: 'running', endedAt: null, problem: null, ...instruments });
    }
  } catch (error) {
    for (const { setup } of prepared) setup.underTest.release();
    await Promise.all(runningCampaigns.map((running) => running.end('stopped')));
    await bench.close();
    throw error;
  }
  return new CampaignRun(runningCampaigns, stepsOf(plan, seed), clock, bench, beforeTrial);
}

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

/** Says, before any port is opened, why these cannot go on together. */
export function checkResumable(group: readonly Campaign[], hasBeforeTrial: boolean): void {
  const schedule = ({ plan, seed }: Campaign): string => JSON.stringify([plan, seed]);
  for (const campaign of group) {
    const { id, state } = campaign;
    if (!isResumable(campaign)) throw new InputError(`Campaign ${id} is ${state} already.`);
    if (campaign.usedBeforeTrial && !hasBeforeTrial) {
      throw new InputError(
        `Campaign ${id} ran with --before-trial, which is never stored. Give it again to "firstfix ttff resume".`,
      );
    }
  }
  const sides = group.length === ROLES.length ? sidesOf(group) : null;
  const paired = group.find(({ role }) => role !== null);
  if (paired !== undefined && !(sides && arePartners(sides.baseline, sides.candidate))) {
    throw new InputError(
      `Campaign ${paired.id} runs until the verdict, so it can only go on together with its partner.`,
    );
  }
  if (new Set(group.map(schedule)).size > 1) {
    throw new InputError('Only campaigns with the same plan and seed can go on in step.');
  }
}

function checkSameReceiver(campaign: Campaign, { receiver, firmware }: ReceiverUnderTest): void {
  const { id, polledFirmware, simulated } = campaign;
  if (simulated !== receiver.isSimulated) {
    throw new InputError(`Campaign ${id} cannot mix a simulated receiver with a real one.`);
  }
  if (receiver.identity.isSure && receiver.family.name !== campaign.family) {
    throw new InputError(
      `Campaign ${id} measured a receiver of the ${FAMILY_TITLES[campaign.family]} family, but this one is ${FAMILY_TITLES[receiver.family.name]}. Start a new campaign.`,
    );
  }
  // The module's version follows the chip's, and may have gone unanswered once.
  const [then, now] = [`${polledFirmware ?? ''}, `, `${firmware ?? ''}, `];
  const isSame = then.startsWith(now) || now.startsWith(then);
  if (polledFirmware !== null && firmware !== null && !isSame) {
    throw new InputError(
      `Campaign ${id} measured firmware "${polledFirmware}", but the receiver now has "${firmware}". Start a new campaign.`,
    );
  }
}

/** Runs the steps that are still to do, with the delays that they were always to have. */
export async function resumeCampaigns(
  pairs: readonly { campaign: Campaign; connection: Connection }[],
  options: RunOptions,
): Promise<CampaignRun> {
  const { campaigns, beforeTrial } = options;
  const group = pairs.map(({ campaign }) => campaign);
  checkResumable(group, beforeTrial !== undefined);
  const [first] = group;
  if (first === undefined) throw new InputError('Name a campaign to resume.');
  const requests = pairs.map(({ campaign, connection }): CampaignRequest => ({
    connection,
    protocol: campaign.protocol,
    baud: campaign.baud,
    cgeeEnabled: campaign.cgeeEnabled,
    check: (underTest) => checkSameReceiver(campaign, underTest),
    async store({ receiver }) {
      const latest = campaigns.get(campaign.id);
      await campaigns.claim(campaign.id);
      const cgeeConfirmed =
        latest.cgeeConfirmed && latest.cgeeEnabled === receiver.status.cgeeEnabled;
      return { ...latest, cgeeConfirmed, usedBeforeTrial: beforeTrial !== undefined };
    },
  }));
  return runCampaigns(requests, first, options);
}

/** The rate to open a campaign's port at. A factory reset or a power cut may have moved it: then it is detected. */
export function baudToResumeAt({ plan, baud }: Campaign): number | undefined {
  return mayLoseSettings(plan) ? undefined : (baud ?? undefined);
}
