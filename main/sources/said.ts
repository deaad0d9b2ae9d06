const MAX_QUOTED_LENGTH = 160;
/** The sequences that colour a terminal's text or move its cursor. */
// eslint-disable-next-line no-control-regex
const TERMINAL_CODES = /\x1b\[[\d;?]*[a-z]|[\0\x07]/gi;

/** A banner, prompt or refusal on one line, in quotes. Null if the bytes are not words. */
export function quoted(latin1: string): string | null {
  const text = latin1.replace(TERMINAL_CODES, '').replace(/\s+/g, ' ').trim();
  if (/[^ -~]/.test(text) || !/[A-Za-z][a-z]{2}|[A-Z]{4}/.test(text)) return null;
  return `"${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}"`;
}
