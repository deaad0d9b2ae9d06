import { toLatin1 } from '../base/bytes';
import { counted } from '../base/format';
import type { StreamSummary } from '../link/session';
import type { Frame, Rejected } from '../protocol/frame';

// Some firmware and loggers get the checksum of one kind of sentence wrong every time.

/** Until a checksum fails, only this many frames are tallied, since that would slow every export. */
const FIRST_FRAMES = 1000;
const MAX_ADDRESSES = 1000;
/** One in 256 is right by chance. */
const MIN_WRONG_PER_RIGHT = 10;
/** In a long log, noise can make the same false address a few times. */
const MIN_WRONG_IN_LONG_LOG = 10;

/** Fills in the `checksums` of a summary. */
export class ChecksumTally {
  private readonly byAddress: NonNullable<StreamSummary['checksums']> = {};
  private addressCount = 0;

  constructor(private readonly summary: StreamSummary) {}

  countRight(frame: Frame): void {
    const { frames, checksums } = this.summary;
    if (frames > FIRST_FRAMES && checksums === undefined) return;
    if (frame.kind === 'nmea' && !frame.quoted) this.count(frame.talker + frame.id, 'right');
  }

  countWrong({ buffer, start, end }: Rejected): void {
    const head = toLatin1(buffer, start, Math.min(end, start + 18));
    // Lost bytes can leave the same stump every time, such as `$GPN`.
    const [, address] = /^\$(P[A-Z\d]{2,15}|[A-Z][A-Z\d]{4,15})[,*]/.exec(head) ?? [];
    if (address === undefined) return;
    this.summary.checksums = this.byAddress;
    this.count(address, 'wrong');
  }

  private count(address: string, outcome: 'right' | 'wrong'): void {
    if (this.byAddress[address] === undefined && this.addressCount++ >= MAX_ADDRESSES) return;
    (this.byAddress[address] ??= { right: 0, wrong: 0 })[outcome]++;
  }
}

/** Names the kinds of sentence whose checksums are always wrong, and the cure. */
export function checksumNotes({ frames, checksums = {} }: StreamSummary): string[] {
  const minWrong = frames > FIRST_FRAMES ? MIN_WRONG_IN_LONG_LOG : 2;
  const kinds = Object.entries(checksums).filter(
    ([, { right, wrong }]) => wrong >= Math.max(minWrong, right * MIN_WRONG_PER_RIGHT),
  );
  if (kinds.length === 0) return [];
  const facts = kinds.map(
    ([address, { right, wrong }]) =>
      `${right === 0 ? 'Every' : 'Nearly every'} ${address} has a wrong checksum (${counted(wrong, 'sentence')}).`,
  );
  const addresses = kinds.map(([address]) => address).join(',');
  return [...facts, `If you trust them, give --accept-checksums ${addresses}.`];
}
