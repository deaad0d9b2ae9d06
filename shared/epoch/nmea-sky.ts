import type { Satellite } from './epoch';
import type { GsvSentence, Untimed } from './nmea-sentences';
import { signalLevelOfGsv, talkerOf, viewOf } from './nmea-view';
import { withUsedFlags } from './satellite-ids';
import type { SignalLevel } from './signal-level';

/** For a talker whose turn has come only once, where the talkers take turns. */
const MAX_ROUNDS_PER_TURN = 6;
const MAX_TALKERS = 16;
const MAX_GROUP_SENTENCES = 32;

const NONE: readonly GsvSentence[] = [];

interface TalkerSky {
  talker: string;
  /** The group being received: its sentences so far, its length if stated, and what comes next. */
  partial: GsvSentence[];
  sentenceCount: number | null;
  nextNumber: number;
  complete: readonly GsvSentence[];
  /** A round is an epoch that completes any group. These are the last two that completed its own. */
  round: number;
  previousRound: number;
  /** A part of a group has come since, so the talker has not fallen silent. */
  isUnderWay: boolean;
}

/** Assembles GSV groups, from any number of talkers and signals, into one view. */
export class NmeaSky {
  /** The last epoch that was added completed a group. */
  isFresh = false;
  /** The sentences of the view. What is made of them is undefined until someone asks for it. */
  private sentences = NONE;
  private satellites: readonly Satellite[] | undefined;
  private level: SignalLevel | null | undefined;
  private talkers: TalkerSky[] = [];
  private round = 0;

  get view(): readonly Satellite[] {
    return (this.satellites ??= viewOf(this.sentences));
  }

  get signal(): SignalLevel | null {
    if (this.level === undefined) this.level = signalLevelOfGsv(this.sentences, this);
    return this.level;
  }

  copy(): NmeaSky {
    const talkers = this.talkers.map((sky) => ({ ...sky, partial: [...sky.partial] }));
    const { sentences, satellites, level, round } = this;
    return Object.assign(new NmeaSky(), { sentences, satellites, level, round, talkers });
  }

  addEpoch(sentences: readonly Untimed[]): void {
    const { round } = this;
    this.isFresh = false;
    for (const sentence of sentences) if (sentence.type === 'GSV') this.add(sentence);
    for (const sky of this.talkers) this.completeIfUncounted(sky);
    if (this.round !== round) this.show(this.merged());
  }

  markUsed(isUsed: (satellite: Satellite) => boolean): void {
    this.satellites = withUsedFlags(this.view, isUsed);
  }

  /** No group from before this joins a later view. */
  breakOff(): void {
    this.talkers = [];
  }

  forget(): void {
    this.breakOff();
    this.show(NONE);
  }

  private show(sentences: readonly GsvSentence[]): void {
    this.sentences = sentences;
    this.satellites = this.level = undefined;
  }

  private add(sentence: GsvSentence): void {
    const { values } = sentence;
    const sky = this.skyOf(talkerOf(sentence));
    sky.isUnderWay = true;
    const number = values.sentenceNumber ?? sky.nextNumber;
    if (number <= 1) {
      this.completeIfUncounted(sky);
      sky.partial = [];
      sky.sentenceCount = null;
    } else if (number !== sky.nextNumber || number > MAX_GROUP_SENTENCES) {
      sky.nextNumber = 1;
      return;
    }
    sky.partial.push(sentence);
    sky.sentenceCount = values.sentenceCount ?? sky.sentenceCount;
    sky.nextNumber = Math.max(number, 1) + 1;
    if (number >= (sky.sentenceCount ?? Infinity)) this.completeGroup(sky);
  }

  /** A group that never states its length ends with its epoch, or where the next one begins. */
  private completeIfUncounted(sky: TalkerSky): void {
    if (sky.sentenceCount === null && sky.nextNumber > 1) this.completeGroup(sky);
  }

  private completeGroup(sky: TalkerSky): void {
    if (!this.isFresh) this.round++;
    this.isFresh = true;
    // A second group in one epoch is another signal of the same satellites.
    sky.complete = sky.round === this.round ? [...sky.complete, ...sky.partial] : sky.partial;
    if (sky.round !== this.round) sky.previousRound = sky.round;
    sky.round = this.round;
    sky.isUnderWay = false;
    sky.nextNumber = 1;
  }

  private merged(): readonly GsvSentence[] {
    let all = NONE;
    for (const sky of this.talkers) {
      if (this.hasFallenSilent(sky)) sky.complete = NONE;
      all = all.length === 0 ? sky.complete : [...all, ...sky.complete];
    }
    return all;
  }

  /** Many receivers leave out the GSV of a system while they see none of its satellites. */
  private hasFallenSilent({ round, previousRound, isUnderWay }: TalkerSky): boolean {
    const missed = this.round - round;
    if (missed === 0 || (missed <= 2 && isUnderWay)) return false;
    const period = round - previousRound;
    if (period > 1 && period < Infinity) return missed > 2 * Math.min(period, MAX_ROUNDS_PER_TURN);
    const wasWithOthers = this.talkers.some((other) => other.previousRound === round);
    return wasWithOthers || missed > MAX_ROUNDS_PER_TURN;
  }

  private skyOf(talker: string): TalkerSky {
    for (const sky of this.talkers) if (sky.talker === talker) return sky;
    const sky = {
      talker,
      partial: [],
      sentenceCount: null,
      nextNumber: 1,
      complete: NONE,
      round: -Infinity,
      previousRound: -Infinity,
      isUnderWay: false,
    };
    this.talkers = [...this.talkers.slice(1 - MAX_TALKERS), sky];
    return sky;
  }
}
