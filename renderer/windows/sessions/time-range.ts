import { dayOfDate } from '../../../shared/gnss/time';

interface Ends<Value> {
  from: Value;
  to: Value;
}

const TIME = /^(\d{4})-(\d\d)-(\d\d)[T ]((?:[01]\d|2[0-3]):[0-5]\d)(:[0-5]\d(?:\.\d{1,3})?)?Z?$/;
const MALFORMED = 'Write a date and a time, as in 2024-03-09 14:05:00.';

/** ISO 8601 in UTC; undefined for an open end, and null for text that is no time. */
function parseTime(typed: string): string | null | undefined {
  if (typed.trim() === '') return undefined;
  const [, year = '', month = '', day = '', minute, second = ':00'] = TIME.exec(typed.trim()) ?? [];
  if (minute === undefined || dayOfDate(+year, +month, +day) === null) return null;
  return `${year}-${month}-${day}T${minute}${second}Z`;
}

/** `times` is null while there is a problem. */
export function checkRange(texts: Ends<string>): {
  times: Partial<Ends<string>> | null;
  problems: Partial<Ends<string>>;
} {
  const from = parseTime(texts.from);
  const to = parseTime(texts.to);
  if (from === null) return { times: null, problems: { from: MALFORMED } };
  if (to === null) return { times: null, problems: { to: MALFORMED } };
  if (from !== undefined && to !== undefined && Date.parse(to) < Date.parse(from)) {
    return { times: null, problems: { to: 'The end is before the start.' } };
  }
  return { times: { from, to }, problems: {} };
}
