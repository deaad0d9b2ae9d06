import { counted } from '../base/format';
import { formatFigure, formatPercent } from './format';
import type { Plan, StartPlan } from './plan';
import type { Figure } from './sample';

/** With fewer, p95 is only the slowest trial. ION STD 101 asks as many for a mean. */
const MIN_TRIALS = 20;
/** What the paired rule takes to clear two receivers that always take the same time. */
const PAIRS_TO_CLEAR = 33;

type LimitName = 'max_p95_s' | 'max_mean_s' | 'min_success';

export interface LimitCheck {
  name: LimitName;
  /** In the unit of the name. */
  limit: number;
  met: boolean;
  /** The figure and the limit, and whether the trials were too few. */
  text: string;
  /** Set when the trials are too few to show that the limit holds. */
  trialsNeeded: number | null;
}

interface Figures {
  count: number;
  p95: Figure | null;
  mean: Figure | null;
  successRate: number | null;
}

interface Need {
  title: string;
  trialsNeeded: number;
}

interface Limit extends Need {
  name: LimitName;
  limit: number;
}

function limitsOf({ maxP95S, maxMeanS, minSuccess }: StartPlan): Limit[] {
  // A rate of 99% cannot be told from 100% in fewer than 100 trials.
  const forSuccess = minSuccess === null || minSuccess === 1 ? 0 : Math.round(1 / (1 - minSuccess));
  const all = [
    ['max_p95_s', 'a limit on p95', maxP95S, MIN_TRIALS],
    ['max_mean_s', 'a limit on the mean', maxMeanS, MIN_TRIALS],
    ['min_success', 'this limit on the success rate', minSuccess, Math.max(MIN_TRIALS, forSuccess)],
  ] as const;
  return all.flatMap(([name, title, limit, trialsNeeded]) =>
    limit === null ? [] : { name, title, limit, trialsNeeded },
  );
}

function tooFewText(trials: string, count: number, { title, trialsNeeded }: Need): string {
  return `${counted(count, trials)} ${count === 1 ? 'is' : 'are'} too few for ${title}, which needs ${trialsNeeded}.`;
}

type Finding = Pick<LimitCheck, 'met' | 'text'>;

function checkTime(label: string, figure: Figure | null, limitS: number): Finding {
  // A figure that failures hide could be any size, so it never meets a limit.
  const met = figure !== null && !figure.censored && figure.ms <= Math.round(limitS * 1000);
  const shown = figure === null || figure.censored ? formatFigure(figure) : `${figure.ms / 1000} s`;
  return { met, text: `${label} is ${shown}; the limit is ${limitS} s.` };
}

function checkSuccess(rate: number | null, limit: number): Finding {
  const shown = rate === null ? 'unknown' : formatPercent(rate);
  const text = `The success rate is ${shown}; at least ${formatPercent(limit)} is required.`;
  return { met: rate !== null && rate >= limit, text };
}

const CHECKS: Record<LimitName, (figures: Figures, limit: number) => Finding> = {
  max_p95_s: ({ p95 }, limit) => checkTime('p95', p95, limit),
  max_mean_s: ({ mean }, limit) => checkTime('The mean', mean, limit),
  min_success: ({ successRate }, limit) => checkSuccess(successRate, limit),
};

/** `doubt` is a sentence that says why no figure can be trusted, and so no limit is met. */
export function checkLimits(
  startPlan: StartPlan,
  figures: Figures,
  doubt: string | null,
): LimitCheck[] {
  return limitsOf(startPlan).map((own) => {
    const { name, limit, trialsNeeded } = own;
    const { met, text } = CHECKS[name](figures, limit);
    if (doubt !== null)
      return { name, limit, met: false, text: `${text} ${doubt}`, trialsNeeded: null };
    return figures.count >= trialsNeeded
      ? { name, limit, met, text, trialsNeeded: null }
      : {
          name,
          limit,
          met,
          text: `${text} ${tooFewText('trial', figures.count, own)}`,
          trialsNeeded,
        };
  });
}

/** Before a run: a sentence for each thing that its trials will be too few for. */
export function tooFewTrialsIn({ starts, untilVerdict }: Plan): string[] {
  return starts.flatMap((startPlan) => {
    const { start, trials } = startPlan;
    const needs: Need[] = limitsOf(startPlan);
    if (untilVerdict)
      needs.push({ title: 'clearing equal firmware', trialsNeeded: PAIRS_TO_CLEAR });
    return needs
      .filter(({ trialsNeeded }) => trials < trialsNeeded)
      .map((need) => tooFewText(`${start} start`, trials, need));
  });
}

export const LIMIT_RESULT_NAMES = {
  met: 'Limit met',
  too_few: 'Limit met, but too few trials',
  missed: 'Limit missed',
} as const;

export type LimitResult = keyof typeof LIMIT_RESULT_NAMES;

export function limitResultOf({ met, trialsNeeded }: LimitCheck): LimitResult {
  if (!met) return 'missed';
  return trialsNeeded === null ? 'met' : 'too_few';
}

type Checked = readonly { limits: LimitCheck[] }[];

/** Null when the plan sets no limit. */
export function worstLimitResult(summaries: Checked): LimitResult | null {
  const results = summaries.flatMap(({ limits }) => limits.map(limitResultOf));
  return (['missed', 'too_few', 'met'] as const).find((one) => results.includes(one)) ?? null;
}

/** Null when the plan sets no limit. */
export function limitsMet(summaries: Checked): boolean | null {
  const worst = worstLimitResult(summaries);
  return worst === null ? null : worst !== 'missed';
}
