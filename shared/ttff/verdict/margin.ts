import * as v from 'valibot';
import { isSensible, type Margin } from './typed-margin';

export { findMargin, MARGIN_FORMS, type Margin } from './typed-margin';

export const marginSchema = v.pipe(
  v.union([v.object({ percent: v.number() }), v.object({ ms: v.number() })]),
  v.check(isSensible),
);

export const DEFAULT_MARGIN: Margin = { percent: 10 };

/** A share is at least a quarter of the output period, which blurs every time. */
export function marginMsOf(margin: Margin, medianMs: number, periodMs: number): number {
  if ('ms' in margin) return Math.round(margin.ms);
  return Math.round(Math.max((medianMs * margin.percent) / 100, periodMs / 4));
}
