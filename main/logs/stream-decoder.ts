import { EpochAssembler } from '../../shared/epoch/assembler';
import { DateBackfill } from '../../shared/epoch/backfill';
import type { Epoch, SkyDetail } from '../../shared/epoch/epoch';
import { SummaryCounter } from '../../shared/epoch/summary';
import type { Direction, Piece } from '../../shared/protocol/frame';
import { Framer } from '../../shared/protocol/framer';
import { Echoes } from '../../shared/link/echoes';
import type { StreamSummary, TimedBytes } from '../../shared/link/session';

interface Listener {
  onPiece?: (piece: Piece, direction: Direction) => void;
  /** Later than its frames, and much later while a fix waits for its date. */
  onEpoch?: (epoch: Epoch) => void;
}

/** The way of a stored byte: framer, epoch assembly, dates filled in backwards, and the count. */
export class StreamDecoder {
  /** Of the receiver's bytes, which is what the offsets of epochs count. */
  receivedByteCount = 0;
  private readonly counter = new SummaryCounter();
  private readonly backfill: DateBackfill;
  private readonly assembler: EpochAssembler;
  private readonly received: Framer;
  private readonly sent: Framer;

  constructor({ onPiece, onEpoch }: Listener = {}, skyDetail: SkyDetail = 'none') {
    const { counter } = this;
    this.backfill = new DateBackfill((epoch) => {
      counter.countEpoch(epoch);
      onEpoch?.(epoch);
    });
    this.assembler = new EpochAssembler((epoch) => this.backfill.push(epoch), skyDetail);
    const echoes = new Echoes();
    this.received = new Framer((framed) => {
      const piece = echoes.screen(framed);
      counter.countPiece(piece);
      if (piece.kind !== 'rejected') this.assembler.push(piece);
      onPiece?.(piece, 'out');
    });
    this.sent = new Framer((piece) => {
      echoes.noteSent(piece);
      counter.countPiece(piece);
      onPiece?.(piece, 'in');
    });
  }

  get summary(): StreamSummary {
    return this.counter.summary;
  }

  push({ direction, bytes, atMs }: TimedBytes): void {
    if (direction === 'in') {
      this.sent.push(bytes, atMs);
      return;
    }
    this.receivedByteCount += bytes.length;
    this.received.push(bytes, atMs);
  }

  /** Bytes were lost here, so what follows must not complete a frame or an epoch from before. */
  breakOff(): void {
    this.received.flush();
    this.assembler.flush();
  }

  finish(): void {
    this.sent.flush();
    this.breakOff();
    this.backfill.flush();
  }
}
