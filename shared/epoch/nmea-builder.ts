import type { Frame } from '../protocol/frame';
import { gga, gll, gns, gsa, gsv, pqgsa, pqgsv, rmc, vtg } from '../protocol/messages';
import { unreadableFields } from '../protocol/nmea/scan';
import type { EpochBuilder, EpochSink } from './builder';
import type { Epoch, SkyDetail } from './epoch';
import { NmeaComposer, type EpochSentences } from './nmea-composer';
import { NmeaCycle, type Run } from './nmea-cycle';
import { NmeaReports } from './nmea-reports';
import {
  isRepeatOf,
  isSameAddress,
  isSilenceBetween,
  kindOf,
  type Timed,
  type Untimed,
} from './nmea-sentences';

/** Far more than any receiver sends in an epoch. */
const MAX_SENTENCES = 128;

const NO_SENTENCES: readonly Untimed[] = [];

const emptyRun = (): Run => ({ sentences: [], pauseAt: null });

/**
 * An epoch is a run of GGA, GNS, RMC and GLL with one time. The sentences without a time that lie
 * among these join it, and `NmeaCycle` shares out those that lie between two epochs.
 */
export class NmeaEpochBuilder implements EpochBuilder {
  private readonly cycle = new NmeaCycle();
  private readonly composer: NmeaComposer;
  /** Null at the start and after a break. */
  private previous: NmeaReports | null = null;
  private reports: NmeaReports | null = null;
  /** The untimed sentences before, among and after the timed ones of the epoch in progress. */
  private before = emptyRun();
  private inside = NO_SENTENCES;
  private after = emptyRun();
  /** The last frame that bore the epoch's time. */
  private anchor: Frame | null = null;
  /** The timed sentence that begins the cycle, as last seen while the time was known. */
  private opener: Frame | null = null;
  private unreadableCount = 0;

  constructor(
    private readonly onEpoch: EpochSink,
    skyDetail: SkyDetail,
  ) {
    this.composer = new NmeaComposer(skyDetail);
  }

  get kinds(): number {
    const sentences = this.soFar();
    return sentences === null ? 0 : kindsOf(sentences);
  }

  takes({ id }: Frame): boolean {
    // prettier-ignore
    return (
      id === 'GSV' || id === 'GSA' || id === 'GGA' || id === 'RMC' || id === 'VTG' ||
      id === 'GLL' || id === 'ZDA' || id === 'GNS' || id === 'GST' || id === 'PSRFEPE' ||
      id === 'PQGSV' || id === 'PQGSA'
    );
  }

  push(frame: Frame): void {
    unreadableFields.count = 0;
    const sentence = this.read(frame);
    const { count } = unreadableFields;
    if (sentence !== null) {
      const { type } = sentence;
      if (type === 'GSV' || type === 'GSA' || type === 'VTG') this.addUntimed(sentence);
      else this.addTimed(sentence);
    }
    this.unreadableCount += count;
  }

  preview(): Epoch | null {
    const sentences = this.soFar();
    return sentences === null ? null : this.composer.compose(sentences, false);
  }

  flush(): void {
    this.close(null);
    this.emitAlone(this.after.sentences);
    this.after = emptyRun();
    this.composer.breakOff();
  }

  forgetSky(): void {
    this.composer.forgetSky();
  }

  /** Null for a sentence that is dealt with here, because it joins an epoch by its time alone. */
  private read(frame: Frame): Timed | Untimed | null {
    const { id } = frame;
    if (id === 'GSV') return sentenceOf('GSV', frame, gsv.decode(frame));
    if (id === 'GSA') return sentenceOf('GSA', frame, gsa.decode(frame));
    if (id === 'GGA') return sentenceOf('GGA', frame, gga.decode(frame));
    if (id === 'RMC') return sentenceOf('RMC', frame, rmc.decode(frame));
    if (id === 'VTG') return sentenceOf('VTG', frame, vtg.decode(frame));
    if (id === 'GNS') return sentenceOf('GNS', frame, gns.decode(frame));
    if (id === 'PQGSV') return sentenceOf('GSV', frame, pqgsv.decode(frame));
    if (id === 'PQGSA') return sentenceOf('GSA', frame, pqgsa.decode(frame));
    if (id === 'GLL') {
      const values = gll.decode(frame);
      // Before NMEA 2.0, GLL had neither a time nor a status.
      return values?.utcTime === null && values.status === null
        ? null
        : sentenceOf('GLL', frame, values);
    }
    const utcTime = id === 'ZDA' ? this.composer.readDate(frame) : this.composer.readErrors(frame);
    if (utcTime !== null && utcTime === this.reports?.clock.values.utcTime) this.anchorAt(frame);
    return null;
  }

  private addTimed(sentence: Timed): void {
    const { frame } = sentence;
    const { reports, opener } = this;
    const { utcTime } = sentence.values;
    const ownTime = reports?.clock.values.utcTime ?? null;
    const opens =
      utcTime === null && ownTime === null && opener !== null && isSameAddress(opener, frame);
    if (
      reports !== null &&
      !opens &&
      reports.all.length < MAX_SENTENCES &&
      reports.admits(sentence)
    ) {
      reports.add(sentence);
      this.anchorAt(frame);
      return;
    }
    if (reports === null) this.dropTailBefore(frame);
    else if (utcTime !== null && isSameAddress(reports.first.frame, frame)) this.opener = frame;
    this.close(frame);
    this.before = this.after;
    this.after = emptyRun();
    this.reports = new NmeaReports(sentence);
    this.anchor = frame;
  }

  private anchorAt(frame: Frame): void {
    this.anchor = frame;
    const { sentences } = this.after;
    if (sentences.length === 0 || this.inside.length >= MAX_SENTENCES) return;
    for (const { type } of sentences) this.cycle.noteInside(type);
    this.inside = joined(this.inside, sentences);
    this.after.sentences = [];
  }

  private addUntimed(sentence: Untimed): void {
    if (this.beginsAnotherCycle(sentence)) {
      this.close(null);
      this.emitAlone(this.after.sentences);
      this.after = emptyRun();
    }
    this.after.sentences.push(sentence);
  }

  /** True where the timed sentences between two cycles were lost, or are switched off. */
  private beginsAnotherCycle(sentence: Untimed): boolean {
    const { sentences } = this.after;
    if (sentences.length >= MAX_SENTENCES) return true;
    const first = this.reports === null ? sentences[0] : undefined;
    if (first !== undefined && isRepeatOf(first, sentence)) {
      // Some receivers send an empty GSA for each system.
      if (sentence.type !== 'GSA' || sentence.values.prns.length > 0) return true;
    }
    const last = sentences.at(-1)?.frame ?? this.anchor;
    if (last === null || !isSilenceBetween(last, sentence.frame)) return false;
    return [...this.inside, ...sentences].some((earlier) => isRepeatOf(earlier, sentence));
  }

  /** What came before a silence is the tail of an epoch whose start was missed. */
  private dropTailBefore(frame: Frame): void {
    const { sentences } = this.after;
    this.emitAlone(sentences.splice(0, lastSilenceAt(sentences, frame)));
  }

  /** Hands on the epoch in progress. `next` begins another, or is null at a break. */
  private close(next: Frame | null): void {
    const { cycle, reports, before, after, anchor } = this;
    if (reports === null || anchor === null) return;
    if (this.previous === null) cycle.guessFromStart(before, after);
    if (next !== null) cycle.learnFromPause(after, reports.first.frame, anchor, next);
    cycle.learnFromFix(this.previous, before, reports, after);
    const leadFrom = cycle.trailingCount(before);
    const trailingCount = cycle.split(after);
    if (this.previous === null) this.emitAlone(before.sentences.slice(0, leadFrom));
    this.emit(this.gather(reports, leadFrom, trailingCount));
    if (next === null) after.sentences.splice(0, trailingCount);
    this.previous = next === null ? null : reports;
    this.reports = this.anchor = null;
    this.inside = NO_SENTENCES;
  }

  private soFar(): EpochSentences | null {
    const { cycle, reports, before, after } = this;
    if (reports === null) return alone(after.sentences);
    return this.gather(reports, cycle.trailingCount(before), cycle.trailingCount(after));
  }

  private gather(reports: NmeaReports, leadFrom: number, trailingCount: number): EpochSentences {
    const leading = part(this.before.sentences, leadFrom, this.before.sentences.length);
    const timed = reports.first.frame;
    const first =
      leading.length === 0 ? timed : (leading[lastSilenceAt(leading, timed)]?.frame ?? timed);
    const untimed = joined(
      joined(leading, this.inside),
      part(this.after.sentences, 0, trailingCount),
    );
    return { first, reports, untimed };
  }

  private emitAlone(untimed: readonly Untimed[]): void {
    const sentences = alone(untimed);
    if (sentences !== null) this.emit(sentences);
  }

  private emit(sentences: EpochSentences): void {
    const epoch = this.composer.compose(sentences, true);
    epoch.unreadableFields = this.unreadableCount;
    this.unreadableCount = 0;
    this.onEpoch(epoch, kindsOf(sentences));
  }
}

function sentenceOf<Type, Values>(
  type: Type,
  frame: Frame,
  values: Values | null,
): { type: Type; frame: Frame; values: Values } | null {
  return values === null ? null : { type, frame, values };
}

// In most epochs all untimed sentences lie in one list, which these two then pass on uncopied.

function part(sentences: readonly Untimed[], start: number, end: number): readonly Untimed[] {
  if (start >= end) return NO_SENTENCES;
  return end - start === sentences.length ? sentences : sentences.slice(start, end);
}

function joined(a: readonly Untimed[], b: readonly Untimed[]): readonly Untimed[] {
  if (a.length === 0) return b;
  return b.length === 0 ? a : [...a, ...b];
}

function alone(untimed: readonly Untimed[]): EpochSentences | null {
  const [first] = untimed;
  return first === undefined ? null : { first: first.frame, reports: null, untimed };
}

function kindsOf({ reports, untimed }: EpochSentences): number {
  let kinds = 0;
  for (const sentence of untimed) kinds |= kindOf(sentence);
  if (reports !== null) for (const sentence of reports.all) kinds |= kindOf(sentence);
  return kinds;
}

/** How many of the sentences came before the last silence on the way to `next`. */
function lastSilenceAt(sentences: readonly Untimed[], next: Frame): number {
  let later = next;
  for (let count = sentences.length; count > 0; count--) {
    const earlier = sentences[count - 1]?.frame ?? later;
    if (isSilenceBetween(earlier, later)) return count;
    later = earlier;
  }
  return 0;
}
