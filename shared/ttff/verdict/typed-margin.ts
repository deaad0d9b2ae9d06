import { parseNumber, parseSeconds } from '../../input/quantities';

// Apart from the margin's schema, since `--help` loads this and must not load the schema library.

/** A slowing that does not matter: a share of the baseline's median, or a time. */
export type Margin = { percent: number } | { ms: number };

export const MARGIN_FORMS = 'a percentage or a time above zero, with its unit, such as 10% or 3s';

export function isSensible(margin: Margin): boolean {
  return 'ms' in margin
    ? margin.ms > 0 && margin.ms <= 3_600_000
    : margin.percent > 0 && margin.percent <= 100;
}

/** Null if unclear. That includes a bare number, which could mean either. */
export function findMargin(typed: string): Margin | null {
  const text = typed.trim();
  const margin = text.endsWith('%')
    ? { percent: parseNumber(text.slice(0, -1)) }
    : { ms: Math.round(parseSeconds(text) * 1000) };
  return Number.isNaN(parseNumber(text)) && isSensible(margin) ? margin : null;
}
