import { decodeFrame, type DecodedMessage } from '../../shared/protocol/catalogue';
import type { CommandEffect } from '../../shared/protocol/definition';
import type { Frame } from '../../shared/protocol/frame';
import {
  ack,
  fullPowerReply,
  nack,
  sessionRejection,
  sessionReply,
} from '../../shared/protocol/messages';
import { parseOspId } from '../../shared/protocol/osp/packet';

const ACKNOWLEDGEMENTS = new Set([ack, nack, sessionReply, sessionRejection].map(({ id }) => id));
/** More than the 32 of a full almanac. */
const MAX_REPLIES = 128;

/** Picks the answers to one command out of all that the receiver sends. */
export class Replies {
  readonly messages: DecodedMessage[] = [];
  verdict: 'accepted' | 'refused' | null = null;
  hasData = false;
  private isDataComplete = false;

  constructor(
    private readonly command: Frame | null,
    private readonly effect: CommandEffect,
  ) {}

  get isAnswered(): boolean {
    return this.verdict !== null || (this.effect.completion === 'reply' && this.isDataComplete);
  }

  offer(frame: Frame): void {
    if (this.messages.length >= MAX_REPLIES) return;
    const [family = ''] = frame.id.split('/');
    if (this.effect.replyIds?.some((id) => id === frame.id || id === family) === true) {
      this.takeData(decodeFrame(frame));
    } else if (frame.kind === 'osp' && ACKNOWLEDGEMENTS.has(frame.id)) {
      this.takeAcknowledgement(decodeFrame(frame));
    }
  }

  private takeData(message: DecodedMessage): void {
    const { fields } = message;
    this.messages.push(message);
    this.hasData = true;
    // Only GSV has these two, and it answers with a group of sentences.
    this.isDataComplete = fields.sentenceNumber === fields.sentenceCount;
    if (message.id === fullPowerReply.id && Number(fields.result) > 1) this.verdict = 'refused';
  }

  /** There is no sequence number: the MID must match, and the sub-ID if the reply has one. */
  private takeAcknowledgement(message: DecodedMessage): void {
    if (this.command?.kind !== 'osp') return;
    const { mid, sid } = parseOspId(this.command.id);
    const { commandMid, commandSid = 0, result = 0 } = message.fields;
    if (commandMid !== mid || (sid !== undefined && commandSid !== 0 && commandSid !== sid)) return;
    this.messages.push(message);
    const isRefusal = message.id === nack.id || message.id === sessionRejection.id || result !== 0;
    this.verdict = isRefusal ? 'refused' : 'accepted';
  }
}
