import { concatBytes } from '../../shared/base/bytes';
import type { ByteStream } from './byte-source';
import { latin1Of } from './lines';
import { startsWith, type Lookahead } from './lookahead';

interface WideEncoding {
  mark: readonly number[];
  unitBytes: number;
  /** Where in a unit an ASCII character stands. */
  lowByteAt: number;
}

const UTF8_MARK = [0xef, 0xbb, 0xbf];
const BYTE_ORDER_MARK = 0xfeff;
const QUESTION_MARK = 0x3f;
const MIN_SAMPLE_BYTES = 32;

const WIDE_ENCODINGS: readonly WideEncoding[] = [
  { mark: [0xff, 0xfe, 0, 0], unitBytes: 4, lowByteAt: 0 },
  { mark: [0, 0, 0xfe, 0xff], unitBytes: 4, lowByteAt: 3 },
  { mark: [0xff, 0xfe], unitBytes: 2, lowByteAt: 0 },
  { mark: [0xfe, 0xff], unitBytes: 2, lowByteAt: 1 },
];

/** Line noise can start with FF FE too, so the zero bytes of wide text must follow the mark. */
function isIn({ mark, unitBytes, lowByteAt }: WideEncoding, head: Uint8Array): boolean {
  const isPadding = (at: number): boolean => at % unitBytes !== lowByteAt;
  const sample = head.subarray(0, 4096);
  if (startsWith(head, mark)) {
    const zeros = sample.filter((byte, at) => byte === 0 && isPadding(at)).length;
    const misplaced = sample.filter((byte, at) => byte === 0 && !isPadding(at)).length;
    return zeros >= sample.length / 4 && zeros > misplaced * 1.5;
  }
  // Wide text can be appended to a plain log, whose bytes must not be changed.
  if (/\$[A-Z]{3}/.test(latin1Of(sample))) return false;
  // Without a mark, nearly all must be ASCII. A title may be in any script.
  const fitting = sample.filter((byte, at) =>
    isPadding(at) ? byte === 0 : byte >= 0x09 && byte < 0x7f,
  );
  return sample.length >= MIN_SAMPLE_BYTES && fitting.length >= 0.9 * sample.length;
}

/** One byte for each character. No receiver sends one above 255, so those become `?`. */
async function* narrow(wide: ByteStream, { unitBytes, lowByteAt }: WideEncoding): ByteStream {
  const isLittleEndian = lowByteAt === 0;
  let held: Uint8Array = new Uint8Array(0);
  for await (const chunk of wide) {
    const bytes = held.length === 0 ? chunk : concatBytes([held, chunk]);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const narrowed = new Uint8Array(Math.floor(bytes.length / unitBytes));
    const end = narrowed.length * unitBytes;
    let length = 0;
    for (let at = 0; at < end; at += unitBytes) {
      const code =
        unitBytes === 2 ? view.getUint16(at, isLittleEndian) : view.getUint32(at, isLittleEndian);
      if (code !== BYTE_ORDER_MARK) narrowed[length++] = code < 256 ? code : QUESTION_MARK;
    }
    held = bytes.subarray(end);
    yield narrowed.subarray(0, length);
  }
}

/** Drops a byte-order mark, and undoes UTF-16 and UTF-32. Other bytes pass unchanged. */
export async function withoutTextEncoding(input: Lookahead): Promise<ByteStream> {
  const head = await input.fill(MIN_SAMPLE_BYTES);
  if (startsWith(head, UTF8_MARK)) return input.rest(UTF8_MARK.length);
  const encoding = WIDE_ENCODINGS.find((each) => isIn(each, head));
  return encoding === undefined ? input.rest() : narrow(input.rest(), encoding);
}
