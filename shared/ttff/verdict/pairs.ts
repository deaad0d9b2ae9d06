import { percentileOf } from '../../statistics/percentile';
import { timeMsOf } from '../failures';
import type { Subject } from '../subject';
import type { Trial } from '../trial';
import type { Pair } from './paired';

const USUAL_PERIOD_MS = 1000;

/** The coarser output period of the two. By medians, as lost epochs coarsen single trials. */
export function periodMsOf(...subjects: Subject[]): number {
  const periodsMs = subjects.flatMap(({ valid }) => {
    const resolutionsMs = valid.flatMap(({ resolutionMs }) => resolutionMs ?? []);
    return percentileOf(resolutionsMs, 50) ?? [];
  });
  return periodsMs.length === 0 ? USUAL_PERIOD_MS : Math.max(...periodsMs);
}

/** The valid trials, by their step and by which attempt at that step they were. */
function byAttempt({ trials, valid }: Subject): Map<string, Trial> {
  const isValid = new Set(valid);
  const attempts = new Map<number, number>();
  const found = new Map<string, Trial>();
  for (const trial of trials) {
    const attempt = (attempts.get(trial.step) ?? 0) + 1;
    attempts.set(trial.step, attempt);
    if (isValid.has(trial)) found.set(`${trial.step}/${attempt}`, trial);
  }
  return found;
}

/**
 * The starts that both receivers made at the same moment, in order. A bench error drops its pair:
 * the receiver that runs the step again does so alone, at another point of the navigation frame.
 */
export function pairsOf(baseline: Subject, candidate: Subject): Pair[] {
  const candidates = byAttempt(candidate);
  return [...byAttempt(baseline)].flatMap(([attempt, trial]) => {
    const other = candidates.get(attempt);
    return other ? { baselineMs: timeMsOf(trial), candidateMs: timeMsOf(other) } : [];
  });
}
