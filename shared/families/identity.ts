import { definitionFor } from '../protocol/catalogue';
import type { Frame, Piece } from '../protocol/frame';
import { FAMILIES, signOf } from './families';
import type { LastReply } from './family';
import { FAMILY_NAMES, type FamilyName } from './names';

/** A receiver has far fewer kinds of message. Noise must not fill the memory. */
const MAX_KEPT_FRAMES = 256;

/** What a receiver's own output has told of it: its family, firmware, prediction and its last replies. */
export class Identity {
  /** Null until the stream names one. */
  family: FamilyName | null;
  isSure: boolean;
  /** It uses a talker other than `GP`, as no L50 does. */
  hasOtherTalkers = false;
  /** The state of orbit prediction, once it has been reported, or set and confirmed. */
  isPredicting: boolean | null = null;
  private readonly versions: { chip?: string; module?: string } = {};
  private readonly lastFrames = new Map<string, Frame>();

  /** A `given` family stands, whatever is heard. */
  constructor(private readonly given: FamilyName | null = null) {
    this.family = given;
    this.isSure = given !== null;
  }

  /** The chip's, then the module maker's where that has its own. */
  get firmware(): string | null {
    return [this.versions.chip, this.versions.module].filter(Boolean).join(', ') || null;
  }

  readonly lastReply: LastReply = (id) => this.lastFrames.get(id);

  push(piece: Piece): void {
    if (piece.kind === 'rejected') {
      if (piece.reason === 'casic') this.takeClue('casic', true);
      return;
    }
    const sign = signOf(piece);
    if (sign?.kind === 'firmware') this.versions[sign.part] = sign.version;
    if (sign?.kind === 'prediction') this.isPredicting = sign.isEnabled;
    if (piece.quoted || !piece.checked) return;
    this.hasOtherTalkers ||= piece.talker !== '' && piece.talker !== 'GP';
    if (this.lastFrames.size < MAX_KEPT_FRAMES) this.lastFrames.set(piece.id, piece);
    for (const { name, recognises } of FAMILIES) {
      const certainty = name === this.family && this.isSure ? null : recognises(piece);
      // A log can hold the commands that a host tried, which say nothing of the receiver.
      if (certainty !== null && definitionFor(piece)?.direction !== 'in')
        this.takeClue(name, certainty === 'surely');
    }
  }

  /** Takes a command that the receiver has accepted. */
  takeConfirmed(command: Frame): void {
    const sign = signOf(command);
    if (sign?.kind === 'prediction') this.isPredicting = sign.isEnabled;
  }

  /** The latest sure clue wins, as the receiver may have been changed. Of weak ones, the first by name. */
  private takeClue(name: FamilyName, isSure: boolean): void {
    const isEarlier =
      this.family === null || FAMILY_NAMES.indexOf(name) < FAMILY_NAMES.indexOf(this.family);
    if (this.given !== null || !(isSure || (!this.isSure && isEarlier))) return;
    this.family = name;
    this.isSure = isSure;
  }
}
