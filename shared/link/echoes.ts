import { toLatin1 } from '../base/bytes';
import { effectOf } from '../commands/raw';
import { bytesOf, type Frame, type Piece } from '../protocol/frame';

/** Far longer than any link takes to echo. */
const ECHO_WITHIN_MS = 30_000;

/** Without the line end, which an echoing terminal may change. */
function contentOf({ buffer, start, fieldsEnd }: Frame): string {
  return toLatin1(buffer, start, fieldsEnd);
}

/** Knows our own commands when a link sends them back, so that none passes for the receiver's. */
export class Echoes {
  private sent: { id: string; content: string; atMs: number }[] = [];
  private hasEchoed = false;

  noteSent(piece: Piece): void {
    if (piece.kind === 'rejected') return;
    // Polled for a setting, some receivers answer with the very bytes that set it.
    const answerIds = this.hasEchoed ? [] : (effectOf(bytesOf(piece)).replyIds ?? []);
    this.sent = this.sent.filter(
      ({ id, atMs }) => piece.atMs - atMs <= ECHO_WITHIN_MS && !answerIds.includes(id),
    );
    this.sent.push({ id: piece.id, content: contentOf(piece), atMs: piece.atMs });
  }

  /** A received piece as it is, or rejected if it is an echo. */
  screen(piece: Piece): Piece {
    if (this.sent.length === 0 || piece.kind === 'rejected') return piece;
    const isEcho = this.sent.some(
      ({ id, content, atMs }) =>
        id === piece.id && piece.atMs - atMs <= ECHO_WITHIN_MS && content === contentOf(piece),
    );
    if (!isEcho) return piece;
    this.hasEchoed = true;
    const { buffer, start, end, offset, atMs } = piece;
    return { kind: 'rejected', buffer, start, end, offset, atMs, reason: 'echo' };
  }
}
