import { counted } from '../base/format';
import { isSkippedFrame, type Piece, type RejectReason } from '../protocol/frame';
import type { StreamSummary } from '../link/session';
import { checksumNotes, ChecksumTally } from './checksum-tally';
import { hasPosition, type Epoch } from './epoch';
import { formatLeapError, leapErrorS } from './leap-seconds';

/** Counts what one stream held. */
export class SummaryCounter {
  readonly summary: StreamSummary = { frames: 0, epochs: 0, fixes: 0, rejected: {}, notes: [] };
  private readonly checksums = new ChecksumTally(this.summary);

  countPiece(piece: Piece): void {
    if (piece.kind !== 'rejected') {
      this.summary.frames++;
      this.checksums.countRight(piece);
      return;
    }
    if (piece.reason === 'checksum') this.checksums.countWrong(piece);
    const total = (this.summary.rejected[piece.reason] ??= { count: 0, bytes: 0 });
    total.count++;
    total.bytes += piece.end - piece.start;
  }

  countEpoch(epoch: Epoch): void {
    const { summary } = this;
    summary.epochs++;
    if (hasPosition(epoch)) summary.fixes++;
    if (epoch.unreadableFields > 0)
      summary.unreadableFields = (summary.unreadableFields ?? 0) + epoch.unreadableFields;
    const errorS = leapErrorS(epoch);
    if (errorS === 0) return;
    const wrong = (summary.wrongLeapSeconds ??= { fixes: 0, errorS });
    wrong.fixes++;
    wrong.errorS = errorS;
  }
}

type Wording = (count: number, bytes: number) => string;

const REJECTIONS: Readonly<Record<RejectReason, Wording>> = {
  checksum: (count) => `${counted(count, 'frame')} with a wrong checksum`,
  truncated: (count) => `${counted(count, 'frame')} cut off`,
  length: (count) => `${counted(count, 'frame')} too long or of a wrong length`,
  noise: (_count, bytes) => `${counted(bytes, 'byte')} of noise or another protocol`,
  text: (_count, bytes) => `${counted(bytes, 'byte')} of other text`,
  echo: (count) => `${counted(count, 'echo', 'echoes')} of our own commands`,
  rtcm: (count) => counted(count, 'RTCM frame'),
  casic: (count) => counted(count, 'CASIC binary frame'),
};

export function warningsOf(summary: StreamSummary): string[] {
  const { unreadableFields, wrongLeapSeconds } = summary;
  const warnings = checksumNotes(summary);
  if (unreadableFields !== undefined)
    warnings.push(`${counted(unreadableFields, 'field')} could not be read.`);
  if (wrongLeapSeconds !== undefined) {
    const { fixes, errorS } = wrongLeapSeconds;
    const effect = `UTC is ${formatLeapError(errorS)} in ${counted(fixes, 'fix', 'fixes')}`;
    warnings.push(`The receiver applies the wrong leap seconds: ${effect}.`);
  }
  return warnings;
}

/** One line: frames, fixes, what was rejected and why, and any notes. */
export function describeSummary(summary: StreamSummary): string {
  const { frames, epochs, fixes, rejected, notes } = summary;
  const listed = (areSkipped: boolean): string[] =>
    Object.entries(REJECTIONS).flatMap(([reason, wording]) => {
      const total = rejected[reason];
      const isListed = total !== undefined && isSkippedFrame(reason) === areSkipped;
      return isListed ? [wording(total.count, total.bytes)] : [];
    });
  const [rejections, skipped] = [listed(false), listed(true)];
  return [
    `${counted(frames, 'frame')}, ${counted(epochs, 'epoch')}, ${counted(fixes, 'fix', 'fixes')}.`,
    rejections.length === 0 ? 'Nothing rejected.' : `Rejected: ${rejections.join(', ')}.`,
    ...(skipped.length === 0 ? [] : [`Skipped: ${skipped.join(', ')}.`]),
    ...warningsOf(summary),
    ...notes,
  ].join(' ');
}
