import { BenchError, messageOf } from '../../shared/base/errors';
import type { Protocol } from '../../shared/protocol/frame';
import type { Campaign } from '../../shared/ttff/campaign';
import { mayLoseSettings, type Plan } from '../../shared/ttff/plan';
import { stepsOf } from '../../shared/ttff/schedule';
import type { Clock } from '../system/clock';
import type { Connection } from '../receiver/connection';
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
export interface CampaignRequest {
  connection: Connection;
  /** Null leaves the receiver as it is found. */
  protocol: Protocol | null;
  baud: number | null;
  cgeeEnabled: boolean | null;
  /** Throws if the receiver, now that it is known, cannot run the campaign. */
  check(underTest: ReceiverUnderTest): void;
  store(underTest: ReceiverUnderTest): Promise<Campaign>;
}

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
  if (plan.starts.some(({ start }) => mayLoseSettings(start))) await setup.learnRates(signal);
}

/** Stores nothing until every receiver has been heard and found fit. */
export async function runCampaigns(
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
    const unrestored = await bench.close();
    if (unrestored === null) throw error;
    throw new BenchError(`${messageOf(error)} ${unrestored}`, { cause: error });
  }
  return new CampaignRun(runningCampaigns, stepsOf(plan, seed), clock, bench, beforeTrial);
}
