import { keepAwake } from '../../../../main/system/keep-awake';
import { connect, type Connection } from '../../../../main/receiver/connection';
import { clockFor, sourceKindOf } from '../../../../main/receiver/source';
import type { Store } from '../../../../main/store/store';
import { shellCommandBeforeTrial } from '../../../../main/ttff/before-trial';
import type { RunOptions } from '../../../../main/ttff/start-campaigns';
import type { CampaignRun } from '../../../../main/ttff/campaign-run';
import { CampaignStore } from '../../../../main/ttff/campaign-store';
import type { RunningCampaign } from '../../../../main/ttff/running-campaign';
import { InputError } from '../../../../shared/base/errors';
import { campaignJson } from '../../../../shared/ttff/campaign-json';
import { limitsMet } from '../../../../shared/ttff/limits';
import { COARSE_WARNING, summarise } from '../../../../shared/ttff/summary';
import { EXIT, interruption, tell } from '../../exit';
import { narrate } from './narration';
import { describeCampaign } from './text';

export interface BenchOptions {
  baud?: number;
  beforeTrial?: string;
  fast?: boolean;
  json?: boolean;
}

interface Port {
  source: string;
  baud: number | undefined;
}

type Begin = (connections: Connection[], options: RunOptions) => Promise<CampaignRun>;

/** Why the bench, not the receiver, keeps this campaign from being a result. */
function benchFailureOf({ campaign, record, connection }: RunningCampaign): string | null {
  const { id, state, problem } = campaign;
  const storageProblem = record.storageProblem ?? connection.recording?.status.problem ?? null;
  if (storageProblem !== null) return `Campaign ${id} is not stored in full. ${storageProblem}`;
  if (state !== 'complete') {
    return `Campaign ${id} was ${state}. ${problem === null ? '' : `${problem} `}Go on with: firstfix ttff resume ${id}`;
  }
  const failed = summarise(campaign).find(({ count }) => count === 0);
  if (failed === undefined) return null;
  const cause = campaign.trials.findLast(({ start }) => start === failed.start)?.note ?? '';
  return `Every ${failed.start} start of campaign ${id} was an error. ${cause}`;
}

/** Prints the results, and returns the exit code that they earn. */
function conclude(running: RunningCampaign, asJson: boolean): number {
  const { campaign } = running;
  const summaries = summarise(campaign);
  console.log(asJson ? JSON.stringify(campaignJson(campaign)) : `\n${describeCampaign(campaign)}`);
  const failure = benchFailureOf(running);
  if (failure !== null) {
    tell(`firstfix: ${failure}`);
    return EXIT.benchFailure;
  }
  if (campaign.problem !== null) tell(`Warning: ${campaign.problem}`);
  if (summaries.some(({ possiblyCoarse }) => possiblyCoarse > 0))
    tell(`Warning: ${COARSE_WARNING}`);
  const missed = summaries.flatMap(({ start, limits }) =>
    limits.flatMap(({ met, text }) => (met ? [] : `${start} starts: ${text}`)),
  );
  if (asJson) for (const text of missed) tell(`Campaign ${campaign.id} missed a limit in ${text}`);
  return limitsMet(summaries) === false ? EXIT.limitMissed : EXIT.done;
}

export async function conduct(
  store: Store,
  ports: readonly Port[],
  options: BenchOptions,
  begin: Begin,
): Promise<void> {
  const { fast = false, json = false, beforeTrial: command } = options;
  const sources = ports.map(({ source }) => source);
  const twice = sources.find(
    (source, index) => sourceKindOf(source) !== 'simulator' && sources.indexOf(source) < index,
  );
  if (twice !== undefined) throw new InputError(`${twice} is given twice.`);
  const time = clockFor(sources, fast);
  const { clock } = time;
  const signal = interruption();
  const beforeTrial = command === undefined ? undefined : shellCommandBeforeTrial(command);
  const connections: Connection[] = [];

  async function measure(): Promise<CampaignRun> {
    try {
      for (const { source, baud } of ports) {
        connections.push(await connect(source, { clock, store, baud, forCommands: true }));
      }
      const run = await begin(connections, {
        campaigns: new CampaignStore(store),
        clock,
        signal,
        beforeTrial,
      });
      run.stopOn(signal);
      narrate(run, fast);
      await run.finished;
      return run;
    } finally {
      await Promise.all(connections.map((connection) => connection.close()));
    }
  }

  const allowSleep = fast ? undefined : keepAwake();
  const { runningCampaigns } = await time.run(measure()).finally(allowSleep);
  // A session that closed while another was recording is written in the background.
  store.close();
  process.exitCode = Math.max(...runningCampaigns.map((running) => conclude(running, json)));
}
