import type { RunningCampaign } from '../../../../main/ttff/running-campaign';
import { campaignLine } from '../../../../shared/ttff/campaign-json';
import { compareCampaigns, type Comparison } from '../../../../shared/ttff/comparison';
import { sidesOf } from '../../../../shared/ttff/in-step';
import { limitResultOf, limitsMet } from '../../../../shared/ttff/limits';
import { COARSE_WARNING, summarise } from '../../../../shared/ttff/summary';
import { EXIT, print, tell } from '../../exit';
import { describeCampaign, describeComparison, describeVerdict } from './text';
import { EXIT_OF_VERDICT } from './verdict';

/** Why the bench, not the receiver, keeps this campaign from being a result. */
function benchFailureOf({ campaign, record, connection }: RunningCampaign): string | null {
  const { id, state, problem } = campaign;
  const storageProblem = record.storageProblem ?? connection.recording?.status.problem ?? null;
  if (storageProblem !== null) return `Campaign ${id} is not stored in full. ${storageProblem}`;
  if (state !== 'complete') {
    return `Campaign ${id} was ${state}. ${problem === null ? '' : `${problem} `}Go on with: firstfix ttff resume ${id}`;
  }
  const failed = summarise(campaign).find(({ count, errors }) => count === 0 && errors > 0);
  if (failed === undefined) return null;
  const cause = campaign.trials.findLast(({ start }) => start === failed.start)?.note ?? '';
  return `Every ${failed.start} start of campaign ${id} was an error. ${cause}`;
}

/** Tells what went wrong, and returns the exit code that the campaign earns by itself. */
function tellProblems(running: RunningCampaign, asJson: boolean): number {
  const { campaign } = running;
  const summaries = summarise(campaign);
  const failure = benchFailureOf(running);
  if (failure !== null) {
    tell(`firstfix: ${failure}`);
    return EXIT.benchFailure;
  }
  if (campaign.problem !== null) tell(`Warning: ${campaign.problem}`);
  if (summaries.some(({ possiblyCoarse }) => possiblyCoarse > 0))
    tell(`Warning: ${COARSE_WARNING}`);
  // The text results name the limits themselves.
  for (const { start, limits } of asJson ? summaries : []) {
    for (const limit of limits.filter((own) => limitResultOf(own) !== 'met')) {
      const result = limit.met ? 'met, with too few trials,' : 'missed';
      tell(`Campaign ${campaign.id} ${result} a limit in ${start} starts: ${limit.text}`);
    }
  }
  return limitsMet(summaries) === false ? EXIT.limitMissed : EXIT.done;
}

function tellVerdict(comparison: Comparison, asJson: boolean): number {
  for (const warning of comparison.warnings) tell(`Warning: ${warning}`);
  if (asJson) tell(describeVerdict(comparison));
  else print(`\n${describeComparison(comparison)}`);
  return EXIT_OF_VERDICT[comparison.verdict];
}

/** Prints the results of a run. Gives the exit code that they earn, and their JSON. */
export function conclude(
  runningCampaigns: readonly RunningCampaign[],
  asJson: boolean,
): { exitCode: number; jsonLines: string } {
  const campaigns = runningCampaigns.map(({ campaign }) => campaign);
  const sides = sidesOf(campaigns);
  const comparison = sides && compareCampaigns(sides.baseline, sides.candidate);
  const jsonLines = campaigns
    .map((campaign) => campaignLine(campaign, campaign === sides?.candidate ? comparison : null))
    .join('');
  if (asJson) print(jsonLines.trimEnd());
  else for (const campaign of campaigns) print(`\n${describeCampaign(campaign)}`);
  const ownCode = Math.max(...runningCampaigns.map((running) => tellProblems(running, asJson)));
  const verdictCode = comparison === null ? EXIT.done : tellVerdict(comparison, asJson);
  return { exitCode: ownCode === EXIT.done ? verdictCode : ownCode, jsonLines };
}
