import { EpochAssembler } from '../../shared/epoch/assembler';
import type { Epoch } from '../../shared/epoch/epoch';
import { Echoes } from '../../shared/link/echoes';
import type { Piece } from '../../shared/protocol/frame';
import { Framer, splitIntoPieces } from '../../shared/protocol/framer';
import type { CancelTimer, Clock } from '../system/clock';

/** Longer than the pauses inside a burst, which USB adapters stretch to some tens of ms. */
const IDLE_MS = 60;

interface InboundListener {
  onPiece(piece: Piece): void;
  onEpoch(epoch: Epoch): void;
  /** The line has gone quiet, with this much of a frame still waiting for its rest. */
  onIdle(heldByteCount: number): void;
  /** Null when nobody watches, which spares the work. */
  previewListener(): ((epoch: Epoch) => void) | null;
}

/**
 * The framer and epoch assembly of a live line. No silence ends a frame or an epoch: its rest may
 * only be late, and the stored session would then give other epochs than were seen live.
 */
export class Inbound {
  private readonly assembler: EpochAssembler;
  private readonly framer: Framer;
  private readonly echoes = new Echoes();
  private cancelTimer: CancelTimer | null = null;

  constructor(
    private readonly clock: Clock,
    private readonly listener: InboundListener,
  ) {
    this.assembler = new EpochAssembler((epoch) => listener.onEpoch(epoch));
    this.framer = new Framer((framed) => {
      const piece = this.echoes.screen(framed);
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

  expectEcho(bytes: Uint8Array, atMs: number): void {
    for (const piece of splitIntoPieces(bytes, atMs)) this.echoes.noteSent(piece);
  }

  /** What comes next does not continue what came before. */
  flush(): void {
    this.cancelTimer?.();
    this.framer.flush();
    this.assembler.flush();
  }

  private readonly onIdle = (): void => {
    this.framer.releaseIdle();
    this.listener.onIdle(this.framer.heldByteCount);
    this.preview(true);
  };

  private preview(isLineIdle: boolean): void {
    const show = this.listener.previewListener();
    const epoch = show === null ? null : this.assembler.preview(isLineIdle);
    if (epoch !== null) show?.(epoch);
  }
}
