import { InputError } from '../../shared/base/errors';
import { Echoes } from '../../shared/link/echoes';
import type { Mark } from '../../shared/link/status';
import type { Piece } from '../../shared/protocol/frame';
import { Framer } from '../../shared/protocol/framer';
import type { ClockKind, TimedBytes } from '../../shared/link/session';
import { StartScanner, type ScannedStart } from '../../shared/ttff/measure/scan';
import type { FixRule, ReferencePosition } from '../../shared/ttff/plan';

export const CLOCK_NOTES: Readonly<Record<ClockKind, string>> = {
  arrival: 'the arrival times that FirstFix recorded',
  logStamps: 'the time stamps in the log, written by the program that recorded it',
  receiver:
    'the receiver’s own times, as the log has no stamps. A silence or a step of its clock is ' +
    'taken as one epoch, so a start can be seconds longer than shown',
};

/** Throws an `InputError` if `chunks` hold no frame at all. */
export async function scanStarts(
  name: string,
  chunks: AsyncIterable<TimedBytes> | Iterable<TimedBytes>,
  rule: FixRule,
  reference: ReferencePosition | null,
  marks: readonly Mark[] = [],
): Promise<ScannedStart[]> {
  const scanner = new StartScanner(rule, reference);
  const seen = { frames: 0 };
  const take = (piece: Piece): void => {
    if (piece.kind !== 'rejected') seen.frames++;
    scanner.push(piece);
  };
  const echoes = new Echoes();
  const framers = {
    in: new Framer((piece) => {
      echoes.noteSent(piece);
      if (piece.kind !== 'rejected') take(piece);
    }),
    out: new Framer((piece) => take(echoes.screen(piece))),
  };
  const pending = [...marks];
  for await (const { direction, bytes, atMs } of chunks) {
    for (let mark = pending[0]; mark !== undefined && mark.atMs <= atMs; mark = pending[0]) {
      scanner.takeMark(mark);
      pending.shift();
    }
    framers[direction].push(bytes, atMs);
  }
  framers.out.flush();
  if (seen.frames === 0) throw new InputError(`${name} holds no valid NMEA, OSP or UBX frame.`);
  return scanner.finish();
}
