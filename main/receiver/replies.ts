import { answerTo, signOf } from '../../shared/families/families';
import { decodeFrame, type DecodedMessage } from '../../shared/protocol/catalogue';
import type { CommandEffect } from '../../shared/protocol/definition';
import type { Frame } from '../../shared/protocol/frame';

/** More than the 32 of a full almanac. */
const MAX_REPLIES = 128;

/** Picks the answers to one command out of all that the receiver sends. */
export class Replies {
  readonly messages: DecodedMessage[] = [];
  verdict: 'accepted' | 'refused' | null = null;
  /** The receiver's own words for a refusal, where it gives any. */
  reason: string | undefined;
  isInProgress = false;
  hasRestarted = false;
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
    const [withoutSubId = ''] = frame.id.split('/');
    this.hasRestarted ||= signOf(frame)?.kind === 'restarted';
    const { replyIds = [], isReply = () => true } = this.effect;
    const isData = replyIds.some((id) => id === frame.id || id === withoutSubId) && isReply(frame);
    const answer = this.command === null ? null : answerTo(this.command, frame);
    if (!isData && answer === null) return;
    const message = decodeFrame(frame);
    this.messages.push(message);
    if (answer?.status === 'inProgress') this.isInProgress = true;
    else this.verdict = answer?.status ?? this.verdict;
    this.reason ??= answer?.reason;
    if (!isData) return;
    this.hasData = true;
    // GSV and TXT have these two, and can answer with a group of sentences.
    this.isDataComplete = message.fields.sentenceNumber === message.fields.sentenceCount;
  }
}
