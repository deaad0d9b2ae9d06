// The two loops that touch every byte of a stream. They take whole words at a step.

/** One sum in each half of the result. */
const sumsOfPairs = (word: number): number => (word & 0x00ff00ff) + ((word >> 8) & 0x00ff00ff);

/** The sum of the bytes, in OSP's fifteen bits. */
export function sumOfBytes(view: DataView, start: number, end: number): number {
  let sum = 0;
  let at = start;
  for (; at + 16 <= end; at += 16) {
    const a = sumsOfPairs(view.getInt32(at, true)) + sumsOfPairs(view.getInt32(at + 4, true));
    const b = sumsOfPairs(view.getInt32(at + 8, true)) + sumsOfPairs(view.getInt32(at + 12, true));
    sum = (sum + a + b + ((a + b) >> 16)) | 0;
  }
  for (; at + 4 <= end; at += 4) {
    const pairs = sumsOfPairs(view.getInt32(at, true));
    sum = (sum + pairs + (pairs >> 16)) | 0;
  }
  for (; at < end; at++) sum = (sum + view.getUint8(at)) | 0;
  return sum & 0x7fff;
}

/** Each byte is from `+` to `~`. Any other sets a top bit in one of the three terms. */
function isPlainWord(word: number): boolean {
  return ((word | (word - 0x2b2b2b2b) | (word + 0x01010101)) & 0x80808080) === 0;
}

/** `*`, another `$`, or what is not printable. */
function endsBody(byte: number): boolean {
  return byte < 0x20 || byte === 0x2a || byte === 0x24 || byte >= 0x7f;
}

/** Runs to the end of a sentence's body. Returns its length times 256, plus its checksum. */
export function scanBody(view: DataView, start: number, limit: number): number {
  let checksum = 0;
  let at = start;
  for (; at + 4 <= limit; at += 4) {
    const word = view.getInt32(at, true);
    if (!isPlainWord(word)) break;
    checksum ^= word;
  }
  checksum ^= checksum >> 16;
  checksum = (checksum ^ (checksum >> 8)) & 0xff;
  for (; at < limit; at++) {
    const byte = view.getUint8(at);
    if (endsBody(byte)) break;
    checksum ^= byte;
  }
  return ((at - start) << 8) | checksum;
}
