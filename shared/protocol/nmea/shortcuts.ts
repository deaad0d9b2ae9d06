// What a `Shortcut` scans, as source text for generated readers: a call for each field would cost
// more than reading it. No loop here needs a bound, as no digit follows a sentence's last field.

const [COMMA, MINUS, POINT, ZERO] = [0x2c, 0x2d, 0x2e, 0x30];

const IS_DIGIT = `(digit = (bytes[next] | 0) - ${ZERO}) >>> 0 < 10`;
const IS_FIELD_OVER = `(next >= end || bytes[next] === ${COMMA})`;

/** As `scanNumber`, for up to nine digits on each side of the point. */
const scanNumber = (wholeDigitsTest: string): string => `
  if (!${IS_FIELD_OVER}) {
    const isNegative = bytes[next] === ${MINUS};
    const start = isNegative ? ++next : next;
    let digit = 0, whole = 0;
    for (; ${IS_DIGIT}; next++) whole = (Math.imul(whole, 10) + digit) | 0;
    const wholeDigits = next - start;
    if (!(${wholeDigitsTest})) break shortcut;
    number = whole;
    if (digit === ${POINT - ZERO}) {
      const point = next++;
      let fraction = 0, divisor = 1;
      for (; ${IS_DIGIT}; next++, divisor = Math.imul(divisor, 10))
        fraction = (Math.imul(fraction, 10) + digit) | 0;
      if (next - point > 10) break shortcut;
      number = (number * divisor + fraction) / divisor;
    }
    if (digit !== ${COMMA - ZERO} && next < end) break shortcut;
    if (isNegative) number = 0 - number;
  }
  next++;`;

export const NUMBER = scanNumber('wholeDigits > 0 && wholeDigits < 10');
export const SIX_DIGITS = scanNumber('wholeDigits === 6 && !isNegative');

/** Up to nine digits and nothing else. It gives -1 for an empty field: NaN would make it a float. */
export const DIGITS = `
  number = -1;
  if (next < end) {
    let digit = 0, whole = 0;
    for (; ${IS_DIGIT}; next++) whole = (Math.imul(whole, 10) + digit) | 0;
    if (next - at > 9 || (digit !== ${COMMA - ZERO} && next < end)) break shortcut;
    if (next > at) number = whole;
  }
  next++;`;

/** As `scanLetter`, for a field of one character or none. */
export const LETTER = `
  if (!${IS_FIELD_OVER}) letter = bytes[next++];
  if (!${IS_FIELD_OVER}) break shortcut;
  next++;`;

export const exactLetter = (letter: string): string =>
  `${LETTER} if (letter !== ${letter.charCodeAt(0)}) break shortcut;`;
