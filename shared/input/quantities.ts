// Numbers as people type them. Each reader gives NaN for a text that is unclear, and never guesses.

const SECONDS_PER_UNIT: readonly [unit: RegExp, seconds: number][] = [
  [/^(d|days?)$/, 86_400],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(ms|msecs?|milliseconds?)$/, 0.001],
];

const METRES_PER_UNIT: readonly [unit: RegExp, metres: number][] = [
  [/^(m|met(re|er)s?)?$/, 1],
  [/^km$/, 1000],
  [/^cm$/, 0.01],
  [/^(ft|feet)$/, 0.3048],
];

/** Undoes what word processors and East Asian keyboards make of signs, digits and spaces. */
export function plainText(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .trim()
    .toLowerCase();
}

/** Removes the error in the last digits that scaling leaves: 1.1 × 3600 is 3960. */
export const withoutRoundingError = (value: number): number => Number(value.toPrecision(12));

/** `1.5` or `1,5`; but not `1,500`, which is 1.5 in one country and 1500 in another. */
export function parseNumber(text: string): number {
  const plain = plainText(text);
  if (plain === '' || /^[-+]?[1-9]\d{0,2},\d{3}$/.test(plain)) return NaN;
  const value = Number(plain.replace(/(?<=\d),(?=\d)/, '.'));
  return Number.isFinite(value) ? value : NaN;
}

/** `115200`, `115,200` or `115 200` */
export function parseWholeNumber(text: string): number {
  const plain = plainText(text);
  return /^(\d+|[1-9]\d{0,2}([, ']\d{3})+)$/.test(plain) ? Number(plain.replace(/\D/g, '')) : NaN;
}

/** `45`, `45s`, `3m`, `1h 30min` or `1:30:00`; but not `1:30`, which may be hours or minutes. */
export function parseSeconds(text: string): number {
  const bare = parseNumber(text);
  if (!Number.isNaN(bare)) return bare;
  const spelt = plainText(text).replace(/^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/, '$1h$2m$3s');
  const parts = [...spelt.matchAll(/([\d.,]+) *([a-z]+) */gy)];
  if (parts.length === 0 || parts.map(([part]) => part).join('') !== spelt) return NaN;
  let seconds = 0;
  let previousUnitS = Infinity;
  for (const [, count = '', name = ''] of parts) {
    const unitS = SECONDS_PER_UNIT.find(([unit]) => unit.test(name))?.[1] ?? NaN;
    if (!(unitS < previousUnitS)) return NaN;
    seconds += parseNumber(count) * unitS;
    previousUnitS = unitS;
  }
  return withoutRoundingError(seconds);
}

/** `100`, `100 m`, `1.5km` or `30 ft` */
export function parseMetres(text: string): number {
  const [, count = '', name = ''] = /^(.*[\d.]) *([a-z]*)$/.exec(plainText(text)) ?? [];
  const unitM = METRES_PER_UNIT.find(([unit]) => unit.test(name))?.[1] ?? NaN;
  return unitM === 1 ? parseNumber(count) : withoutRoundingError(parseNumber(count) * unitM);
}

/** `0.95` or `95%` */
export function parseFraction(text: string): number {
  const plain = plainText(text);
  if (!plain.endsWith('%')) return parseNumber(plain);
  return withoutRoundingError(parseNumber(plain.slice(0, -1)) / 100);
}
