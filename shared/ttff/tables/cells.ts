import type { Campaign } from '../campaign';
import type { Standing } from '../failures';
import { formatFigure, formatSeconds } from '../format';
import { timeoutMsOf } from '../plan';
import type { LengthUnit } from '../../base/length-unit';
import type { Trial } from '../trial';

/** Stands for null, which must never look like zero. */
export const NO_VALUE = '–';

export function secondsCell(ms: number | null): string {
  return ms === null ? NO_VALUE : formatSeconds(ms);
}

export function lengthCell(metres: number | null, unit: LengthUnit): string {
  if (metres === null) return NO_VALUE;
  return `${unit.fromSi(metres).toFixed(1).replace('-0.0', '0.0')} ${unit.symbol}`;
}

/** `> 120 s` */
export function beyond(timeoutMs: number): string {
  return formatFigure({ ms: timeoutMs, censored: true });
}

/** `34.5 s`; `≤ 1.50 s` for an upper bound; `> 120 s` for a failure. */
export function ttffCell(
  trial: Trial,
  standing: Standing,
  { plan }: Pick<Campaign, 'plan'>,
): string {
  const startPlan = plan.starts.find(({ start }) => start === trial.start);
  if (standing === 'failure' && startPlan) return beyond(timeoutMsOf(startPlan));
  return `${trial.upperBound && trial.ttffMs !== null ? '≤ ' : ''}${secondsCell(trial.ttffMs)}`;
}
