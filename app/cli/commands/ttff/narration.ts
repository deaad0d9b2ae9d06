import type { CampaignRun } from '../../../../main/ttff/campaign-run';
import type { RunningCampaign } from '../../../../main/ttff/running-campaign';
import { formatSeconds, formatTimeLeft } from '../../../../shared/ttff/format';
import { PHASE_NAMES, type Progress } from '../../../../shared/ttff/progress';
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
    const { id, source, simulated, protocol, cgeeEnabled, cgeeConfirmed } = running.campaign;
    say(
      `Running campaign ${id} on ${source}${simulated ? ' (simulated)' : ''}${left(run.progressOf(running))}.`,
    );
    if (cgeeEnabled !== null && !cgeeConfirmed) {
      const cause =
        protocol === 'osp'
          ? 'the receiver did not accept OSP 232/32'
          : 'NMEA has no command for it';
      say(`Warning: CGEE is recorded as ${cgeeEnabled ? 'on' : 'off'}, but was not set: ${cause}.`);
    }
    tellProblems(running, run, say);
  }
  run.onTrial.on(({ running, trial }) => {
    if (isFast && trial.outcome === 'fixed') return;
    const progress = run.progressOf(running);
    const who = run.runningCampaigns.length > 1 ? `${running.campaign.source}: ` : '';
    const own =
      trial.receiverTtffMs === null
        ? ''
        : ` (its own figure: ${formatSeconds(trial.receiverTtffMs)})`;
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
