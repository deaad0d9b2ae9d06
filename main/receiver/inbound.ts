import { EpochAssembler } from '../../shared/epoch/assembler';
import type { Epoch } from '../../shared/epoch/epoch';
import type { Piece } from '../../shared/protocol/frame';
import { Framer } from '../../shared/protocol/framer';
import type { CancelTimer, Clock } from '../system/clock';

/** Longer than the pauses inside a burst, which USB adapters stretch to some tens of ms. */
const IDLE_MS = 60;
/** No more of an epoch comes after this much silence. */
const EPOCH_OVER_MS = 1500;

interface InboundListener {
  onPiece(piece: Piece): void;
  onEpoch(epoch: Epoch): void;
  /** Null when nobody watches, which spares the work. */
  previewListener(): ((epoch: Epoch) => void) | null;
}

/** The framer and epoch assembly of a live line, where silence also ends things. */
export class Inbound {
  private readonly assembler: EpochAssembler;
  private readonly framer: Framer;
  private cancelTimer: CancelTimer | null = null;

  constructor(
    private readonly clock: Clock,
    private readonly listener: InboundListener,
  ) {
    this.assembler = new EpochAssembler((epoch) => listener.onEpoch(epoch));
    this.framer = new Framer((piece) => {
      // An epoch that this frame ends came before the frame, so it is reported first.
      if (piece.kind !== 'rejected') this.assembler.push(piece);
      listener.onPiece(piece);
    });
  }

  push(bytes: Uint8Array, atMs: number): void {
    this.cancelTimer?.();
    this.cancelTimer = this.clock.after(IDLE_MS, this.onIdle);
    this.framer.push(bytes, atMs);
    this.preview(false);
  }

  /** What comes next does not continue what came before. */
  flush(): void {
    this.cancelTimer?.();
    this.framer.flush();
    this.assembler.flush();
  }

  private readonly onIdle = (): void => {
    this.cancelTimer = this.clock.after(EPOCH_OVER_MS - IDLE_MS, this.assembler.flush);
    this.framer.releaseIdle();
    this.preview(true);
  };

  private preview(isLineIdle: boolean): void {
    const show = this.listener.previewListener();
    const epoch = show === null ? null : this.assembler.preview(isLineIdle);
    if (epoch !== null) show?.(epoch);
  }
}
