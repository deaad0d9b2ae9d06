import { formatFigure, formatPercent } from './format';
import type { StartPlan } from './plan';
import type { Figure, Summary } from './summary';

export interface LimitCheck {
  name: 'max_p95_s' | 'max_mean_s' | 'min_success';
  /** In the unit of the name. */
  limit: number;
  met: boolean;
  /** One sentence, with the figure and the limit. */
  text: string;
}

function checkTime(
  name: LimitCheck['name'],
  label: string,
  figure: Figure | null,
  limitS: number | null,
): LimitCheck[] {
  if (limitS === null) return [];
  // A figure that time-outs hide could be any size, so it never meets a limit.
  const met = figure !== null && !figure.censored && figure.ms <= Math.round(limitS * 1000);
  const shown = figure === null || figure.censored ? formatFigure(figure) : `${figure.ms / 1000} s`;
  return [{ name, limit: limitS, met, text: `${label} is ${shown}; the limit is ${limitS} s.` }];
}

function checkSuccess(rate: number | null, limit: number | null): LimitCheck[] {
  if (limit === null) return [];
  const shown = rate === null ? 'unknown' : formatPercent(rate);
  const text = `The success rate is ${shown}; at least ${formatPercent(limit)} is required.`;
  return [{ name: 'min_success', limit, met: rate !== null && rate >= limit, text }];
}

export function checkLimits(
  { maxP95S, maxMeanS, minSuccess }: StartPlan,
  { p95, mean, successRate }: Pick<Summary, 'p95' | 'mean' | 'successRate'>,
): LimitCheck[] {
  return [
    ...checkTime('max_p95_s', 'p95', p95, maxP95S),
    ...checkTime('max_mean_s', 'The mean', mean, maxMeanS),
    ...checkSuccess(successRate, minSuccess),
  ];
}

/** Null when the plan sets no limit. */
export function limitsMet(summaries: readonly Summary[]): boolean | null {
  const checks = summaries.flatMap(({ limits }) => limits);
  return checks.length === 0 ? null : checks.every(({ met }) => met);
}
