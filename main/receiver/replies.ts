import type { Family } from '../../shared/families/family';
import { decodeFrame, type DecodedMessage } from '../../shared/protocol/catalogue';
import type { CommandEffect } from '../../shared/protocol/definition';
import type { Frame } from '../../shared/protocol/frame';

/** More than the 32 of a full almanac. */
const MAX_REPLIES = 128;

/** Picks the answers to one command out of all that the receiver sends. */
export class Replies {
  readonly messages: DecodedMessage[] = [];
  verdict: 'accepted' | 'refused' | null = null;
  hasData = false;
  private isDataComplete = false;

  constructor(
    private readonly family: Family,
    private readonly command: Frame | null,
    private readonly effect: CommandEffect,
  ) {}

  get isAnswered(): boolean {
    return this.verdict !== null || (this.effect.completion === 'reply' && this.isDataComplete);
  }

  offer(frame: Frame): void {
    if (this.messages.length >= MAX_REPLIES) return;
    const [withoutSubId = ''] = frame.id.split('/');
    const isData = this.effect.replyIds?.some((id) => id === frame.id || id === withoutSubId);
    const verdict = this.command === null ? null : this.family.answerTo(this.command, frame);
    if (isData !== true && verdict === null) return;
    const message = decodeFrame(frame);
    this.messages.push(message);
    this.verdict = verdict ?? this.verdict;
    if (isData !== true) return;
    this.hasData = true;
    // Only GSV has these two, and it answers with a group of sentences.
    this.isDataComplete = message.fields.sentenceNumber === message.fields.sentenceCount;
  }
}
