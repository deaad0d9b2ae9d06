import { EpochAssembler } from '../../shared/epoch/assembler';
import { hasPosition, type Epoch } from '../../shared/epoch/epoch';
import { firmwareOf } from '../../shared/families/families';
import { Identity } from '../../shared/families/identity';
import type { Mark } from '../../shared/link/status';
import type { Piece, Protocol } from '../../shared/protocol/frame';
import { Framer, splitIntoPieces } from '../../shared/protocol/framer';
import type { TimedBytes } from '../../shared/link/session';
import { SpokenProtocol } from '../receiver/spoken-protocol';
import { RateMeter } from '../receiver/rate-meter';
import type { Monitor } from './monitor';

/** A pause this long in the stored bytes means that the receiver had finished its burst. */
const IDLE_MS = 60;

/** One pass over a stored session, from some moment on, into a monitor. */
export class Playhead {
  readonly heard = { bytesReceived: 0, frameCount: 0, rejectedCount: 0 };
  protocol: Protocol | null = null;
  firmware: { text: string; atMs: number } | null = null;
  readonly identity = new Identity();
  lastFix: Epoch | null = null;
  private readonly spoken = new SpokenProtocol();
  /** Rises when the windows are given an epoch that they did not have. */
  shownEpochIndex = -1;
  readonly load: RateMeter;
  private next: TimedBytes | null;
  private readonly marks: Mark[];
  /** Of the gap in which this pass began, until it has played something. */
  private earlierGapAtMs: number | null;
  private readonly assembler: EpochAssembler;
  private readonly framer = new Framer((piece) => this.takePiece(piece));

  constructor(
    private readonly chunks: Iterator<TimedBytes, unknown>,
    marks: readonly Mark[],
    readonly fromMs: number,
    private readonly monitor: Monitor,
  ) {
    this.marks = marks.filter(({ atMs }) => atMs >= fromMs);
    const earlier = marks.findLast(
      ({ kind, atMs }) => atMs < fromMs && (kind === 'gap' || kind === 'resumed'),
    );
    this.earlierGapAtMs = earlier?.kind === 'gap' ? earlier.atMs : null;
    this.load = new RateMeter(5, fromMs);
    this.assembler = new EpochAssembler((epoch) => {
      this.shownEpochIndex = epoch.index;
      if (hasPosition(epoch)) this.lastFix = epoch;
      monitor.addEpoch(epoch);
    });
    this.next = this.read();
  }

  /** When the next bytes are due; null at the end. */
  get nextAtMs(): number | null {
    return this.next?.atMs ?? null;
  }

  /** When the gap before the next bytes began; null if there is none. */
  get gapAtMs(): number | null {
    const gap = this.marks.find(({ kind }) => kind === 'gap');
    return gap !== undefined && gap.atMs < (this.nextAtMs ?? 0) ? gap.atMs : this.earlierGapAtMs;
  }

  playNext(): void {
    if (this.next === null) return;
    const { direction, bytes, atMs } = this.next;
    this.earlierGapAtMs = null;
    this.passMarks(atMs);
    if (direction === 'in') {
      for (const piece of splitIntoPieces(bytes)) this.monitor.addPiece('in', piece, atMs);
    } else {
      this.heard.bytesReceived += bytes.length;
      this.load.add(bytes.length, atMs);
      this.framer.push(bytes, atMs);
    }
    this.next = this.read();
    if (this.nextAtMs === null) {
      this.passMarks(Infinity);
      this.flush();
    } else {
      this.preview(this.nextAtMs - atMs > IDLE_MS);
    }
  }

  private read(): TimedBytes | null {
    const step = this.chunks.next();
    return step.done === true ? null : step.value;
  }

  private preview(isLineIdle: boolean): void {
    if (isLineIdle) this.framer.releaseIdle();
    const epoch = this.assembler.preview(isLineIdle);
    if (epoch === null) return;
    this.shownEpochIndex = epoch.index;
    this.monitor.previewEpoch(epoch);
  }

  private passMarks(untilMs: number): void {
    for (let [mark] = this.marks; mark !== undefined && mark.atMs < untilMs; [mark] = this.marks) {
      this.marks.shift();
      if (mark.kind === 'gap') this.flush();
      this.monitor.addMark(mark);
    }
  }

  private flush(): void {
    this.framer.flush();
    this.assembler.flush();
  }

  private takePiece(piece: Piece): void {
    if (piece.kind === 'rejected') {
      // Before the first frame comes the tail of one that the seek cut, or the noise of detection.
      const hasBegun = this.heard.frameCount > 0;
      if (hasBegun) this.heard.rejectedCount++;
      if (hasBegun || this.fromMs === 0) this.monitor.addPiece('out', piece, piece.atMs);
      return;
    }
    this.monitor.addPiece('out', piece, piece.atMs);
    this.heard.frameCount++;
    this.protocol = this.spoken.after(piece, this.protocol);
    this.identity.push(piece);
    const text = firmwareOf(piece);
    if (text !== null) this.firmware = { text, atMs: piece.atMs };
    this.assembler.push(piece);
  }
}
