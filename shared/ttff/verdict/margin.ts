import * as v from 'valibot';
import { parseNumber, parseSeconds } from '../../input/quantities';

const upTo = (max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.gtValue(0), v.maxValue(max));

/** A slowing that does not matter: a share of the baseline's median, or a time. */
export const marginSchema = v.union([
  v.object({ percent: upTo(100) }),
  v.object({ ms: upTo(3_600_000) }),
]);

export type Margin = v.InferOutput<typeof marginSchema>;

export const DEFAULT_MARGIN: Margin = { percent: 10 };
export const MARGIN_FORMS = 'a percentage or a time above zero, with its unit, such as 10% or 3s';

/** Null if unclear. That includes a bare number, which could mean either. */
export function findMargin(typed: string): Margin | null {
  const text = typed.trim();
  const margin = text.endsWith('%')
    ? { percent: parseNumber(text.slice(0, -1)) }
    : { ms: Math.round(parseSeconds(text) * 1000) };
  return Number.isNaN(parseNumber(text)) && v.is(marginSchema, margin) ? margin : null;
}

/** A share is at least a quarter of the output period, which blurs every time. */
export function marginMsOf(margin: Margin, medianMs: number, periodMs: number): number {
  if ('ms' in margin) return Math.round(margin.ms);
  return Math.round(Math.max((medianMs * margin.percent) / 100, periodMs / 4));
}
