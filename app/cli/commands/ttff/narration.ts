import type { CampaignRun } from '../../../../main/ttff/campaign-run';
import type { RunningCampaign } from '../../../../main/ttff/running-campaign';
import { predictionTitle } from '../../../../shared/ttff/tables/facts';
import { counted } from '../../../../shared/base/format';
import { formatSeconds, formatTimeLeft } from '../../../../shared/ttff/format';
import { pairedTestsOf, sidesOf } from '../../../../shared/ttff/in-step';
import { tooFewTrialsIn } from '../../../../shared/ttff/limits';
import { PHASE_NAMES, type Progress } from '../../../../shared/ttff/progress';
import { formatProgress } from '../../../../shared/ttff/tables/comparison';
import { BET_NAMES, BETS, progressOf } from '../../../../shared/ttff/verdict/paired';
import { tell } from '../../exit';
import { CLEAR_LINE, REDRAW_MS } from '../../progress';
import { printable } from '../../table';
import { formatResult } from './text';

function statusLine({
  step,
  stepCount,
  phase,
  phaseElapsedMs,
  ttffMs,
  remainingMs,
}: Progress): string {
  const elapsedMs = (phase === 'measuring' ? ttffMs : null) ?? phaseElapsedMs;
  const doing = `${PHASE_NAMES[phase]}, ${Math.floor(elapsedMs / 1000)} s`;
  return `Trial ${step}/${stepCount}: ${doing}; about ${formatTimeLeft(remainingMs)} left`;
}

function tellProblems(
  { connection, record }: RunningCampaign,
  run: CampaignRun,
  say: (line: string) => void,
): void {
  const told = new Map<string, string | null>();
  const tellOnce = (topic: string, problem: string | null): void => {
    if (problem !== null && problem !== told.get(topic)) say(problem);
    told.set(topic, problem);
  };
  const { receiver, recording } = connection;
  const tellRecording = (): void => tellOnce('log', recording?.status.problem ?? null);
  receiver.onStatus.on(() => tellOnce('link', receiver.status.problem));
  recording?.onStatus.on(tellRecording);
  run.onTrial.on(() => tellOnce('results', record.storageProblem));
  tellRecording();
}

/** In a run until the verdict, a line after each pair. */
function tellEvidence(run: CampaignRun, say: (line: string) => void): void {
  const sides = sidesOf(run.runningCampaigns.map(({ campaign }) => campaign));
  if (sides === null) return;
  run.onAttempt.on(({ startPlan }) => {
    const evidence = pairedTestsOf(sides, startPlan.start)?.history.at(-1);
    if (evidence === undefined) return;
    const bets = BETS.map(
      (bet) => `${BET_NAMES[bet].toLowerCase()} ${formatProgress(progressOf(evidence, bet))}`,
    );
    say(`Evidence after ${counted(evidence.pairs, 'pair')}: ${bets.join(', ')}.`);
  });
}

/**
 * A line for each trial and each problem; on a terminal, a live status line as well. On the
 * virtual clock only what went wrong is worth a line.
 */
export function narrate(run: CampaignRun, isFast: boolean): void {
  const { stderr } = process;
  const clear = (): void => {
    if (stderr.isTTY) stderr.write(CLEAR_LINE);
  };
  const say = (line: string): void => {
    clear();
    tell(printable(line));
  };
  const left = (progress: Progress | null): string =>
    isFast || progress === null || progress.remainingMs === 0
      ? ''
      : `; about ${formatTimeLeft(progress.remainingMs)} left`;

  for (const running of run.runningCampaigns) {
    const { id, source, simulated, role, family, protocol, cgeeEnabled, cgeeConfirmed } =
      running.campaign;
    say(
      `Running campaign ${id} on ${source}${simulated ? ' (simulated)' : ''}${role === null ? '' : ` as the ${role}`}${left(run.progressOf(running))}.`,
    );
    if (cgeeEnabled !== null && !cgeeConfirmed) {
      const cause =
        family === 'sirf' && protocol !== 'osp'
          ? 'NMEA has no command for it'
          : 'the receiver did not accept the command, or has none';
      const name = predictionTitle(running.campaign);
      say(
        `Warning: ${name} is recorded as ${cgeeEnabled ? 'on' : 'off'}, but was not set: ${cause}.`,
      );
    }
    tellProblems(running, run, say);
  }
  const [first] = run.runningCampaigns;
  for (const text of first ? tooFewTrialsIn(first.campaign.plan) : []) say(`Warning: ${text}`);
  if (!isFast) tellEvidence(run, say);
  run.onTrial.on(({ running, trial }) => {
    if (isFast && trial.outcome === 'fixed') return;
    const progress = run.progressOf(running);
    const who = run.runningCampaigns.length > 1 ? `${running.campaign.source}: ` : '';
    const own =
      trial.receiverTtffMs === null
        ? ''
        : ` (receiver-reported TTFF: ${formatSeconds(trial.receiverTtffMs)})`;
    const place = `${trial.step}/${progress?.stepCount ?? trial.step}`;
    const line = `${who}Trial ${place}, ${trial.start}: ${formatResult(trial)}${own}${left(progress)}.`;
    say(trial.note === null ? line : `${line} ${trial.note}`);
  });

  if (!stderr.isTTY) return;
  const timer = setInterval(() => {
    const [progress] = run.active.flatMap((running) => run.progressOf(running) ?? []);
    // A line that wraps could not be cleared.
    if (progress) stderr.write(CLEAR_LINE + statusLine(progress).slice(0, stderr.columns - 1));
  }, REDRAW_MS);
  void run.finished.then(() => {
    clearInterval(timer);
    clear();
  });
}
