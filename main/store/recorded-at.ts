import { EpochAssembler } from '../../shared/epoch/assembler';
import { hasPosition } from '../../shared/epoch/epoch';
import { unixMsOf } from '../../shared/gnss/time';
import type { TimedBytes } from '../../shared/link/session';
import { Framer } from '../../shared/protocol/framer';

/** A quarter of an hour at 4800 baud, which outlasts a cold start. */
const MAX_BYTES = 2 ** 19;

/** When a log began, in ISO 8601, by its first dated fix. Null if none comes early in it. */
export function recordedAtOf(chunks: Iterable<TimedBytes>): string | null {
  const found: number[] = [];
  const assembler = new EpochAssembler((epoch) => {
    const unixMs = unixMsOf(epoch);
    if (hasPosition(epoch) && unixMs !== null) found.push(unixMs - epoch.atMs);
  }, 'none');
  const framer = new Framer((piece) => {
    if (piece.kind !== 'rejected') assembler.push(piece);
  });
  let byteCount = 0;
  for (const { direction, bytes, atMs } of chunks) {
    if (direction === 'out') framer.push(bytes, atMs);
    byteCount += bytes.length;
    if (found.length > 0 || byteCount > MAX_BYTES) break;
  }
  framer.flush();
  assembler.flush();
  const [unixMs] = found;
  return unixMs === undefined ? null : new Date(unixMs).toISOString();
}
