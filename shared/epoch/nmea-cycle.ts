import type { Frame } from '../protocol/frame';
import type { NmeaReports } from './nmea-reports';
import { isSameAddress, type Untimed } from './nmea-sentences';

type UntimedType = Untimed['type'];

/** The untimed sentences between the timed ones of two epochs. */
export interface Run {
  sentences: Untimed[];
  /** How many of them came before the pause between the epochs, where stamps show it. */
  pauseAt: number | null;
}

/** Evidence counts in whole votes, so that any of it outweighs a guess. */
const GUESS = 0.25;
const MAX_VOTES = 3;
/** A pause is this many times any other gap around it, and at least this part of the period. */
const PAUSE_RATIO = 3;
const MIN_PAUSE_FRACTION = 0.25;
/** GGA and GSA may give HDOP with different decimals. */
const HDOP_TOLERANCE = 0.051;

const [GSA, VTG, GSV] = [0, 1, 2];
const slotOf = (type: UntimedType): number => (type === 'GSV' ? GSV : type === 'GSA' ? GSA : VTG);

/** How badly the sentences of this type fit the fix: 0 is perfectly. Null if there are none. */
function misfit(sentences: readonly Untimed[], type: UntimedType, fix: NmeaReports): number | null {
  let saysFix: boolean | null = null;
  let hdop: number | null = null;
  let used = 0;
  for (const sentence of sentences) {
    if (sentence.type !== type) continue;
    saysFix ??= false;
    if (sentence.type === 'GSA') {
      saysFix ||= (sentence.values.fixType ?? 0) >= 2;
      hdop ??= sentence.values.hdop;
      used += sentence.values.prns.length;
    } else if (sentence.type === 'VTG') {
      saysFix ||= sentence.values.mode !== 'N' && sentence.values.speedMps !== null;
    }
  }
  if (saysFix === null) return null;
  const counted = type === 'GSA' ? (fix.gns ?? fix.gga)?.values : undefined;
  const isHdopOff = Math.abs((hdop ?? NaN) - (counted?.hdop ?? NaN)) > HDOP_TOLERANCE;
  const isCountOff = used !== (counted?.satellitesUsed ?? used);
  return (saysFix === (fix.position !== null) ? 0 : 4) + (isHdopOff ? 2 : 0) + (isCountOff ? 1 : 0);
}

/** False where a log was cut inside the first sentences' group, as `whole` or a number shows. */
function startsWhole(head: readonly Untimed[], whole: readonly Untimed[]): boolean {
  const [first] = head;
  if (first === undefined) return false;
  if (first.type === 'GSV' && (first.values.sentenceNumber ?? 1) > 1) return false;
  const ofHead = head.filter(({ type }) => type === first.type);
  const ofWhole = whole.filter(({ type }) => type === first.type);
  if (first.type === 'GSA' && ofHead.length < ofWhole.length) return false;
  const ahead = ofWhole.findIndex(({ frame }) => isSameAddress(frame, first.frame));
  return ahead <= 0;
}

/**
 * Learns where a receiver's cycle begins: whether its VTG, GSA and GSV lead the position that they
 * describe, or trail it. The pause between two bursts tells best. Without stamps, their agreement
 * with the fixes on either side tells, and until that differs, how the stream began.
 */
export class NmeaCycle {
  /** Above 0 the type leads, and below 0 it trails. */
  private readonly votes = new Float64Array(3);

  /** How many of the run's sentences belong to the epoch before it. */
  trailingCount({ sentences, pauseAt }: Run): number {
    if (pauseAt !== null) return pauseAt;
    let count = sentences.length;
    if (!this.doesAnyLead) return count;
    let sum = 0;
    let bestSum = 0;
    for (let at = count - 1; at >= 0; at--) {
      const type = sentences[at]?.type;
      if (type === undefined || (at > 0 && sentences[at - 1]?.type === type)) continue;
      sum += this.votesFor(type);
      if (sum <= bestSum) continue;
      bestSum = sum;
      count = at;
    }
    return count;
  }

  /** This type came between two timed sentences of one epoch. */
  noteInside(type: UntimedType): void {
    if (this.votesFor(type) <= GUESS) this.votes[slotOf(type)] = -GUESS;
  }

  /** The run lies between `last`, of the epoch that began with `first`, and the next epoch. */
  learnFromPause(run: Run, first: Frame, last: Frame, next: Frame): void {
    const { sentences } = run;
    const periodMs = next.atMs - first.atMs;
    if (periodMs <= 0 || sentences.length === 0) return;
    let [pauseAt, pauseMs, otherMs, fromMs] = [0, 0, 0, last.atMs];
    for (let at = 0; at <= sentences.length; at++) {
      const { atMs } = sentences[at]?.frame ?? next;
      const gapMs = atMs - fromMs;
      otherMs = Math.max(otherMs, Math.min(gapMs, pauseMs));
      if (gapMs > pauseMs) [pauseAt, pauseMs] = [at, gapMs];
      fromMs = atMs;
    }
    if (pauseMs < PAUSE_RATIO * otherMs || pauseMs < MIN_PAUSE_FRACTION * periodMs) return;
    // Stamps in whole seconds step in the middle of a burst too.
    const isCoarse = pauseMs % 1000 === 0;
    if (!isCoarse) run.pauseAt = pauseAt;
    sentences.forEach(({ type }, at) => {
      if (sentences[at - 1]?.type === type) return;
      if (!isCoarse) this.vote(type, at >= pauseAt ? 1 : -1);
      else if (type === 'GSA' && at >= pauseAt) this.votes[GSA] ||= GUESS;
    });
  }

  /** Compares a fix with the runs on either side of it, or one run with the fixes around it. */
  learnFromFix(previous: NmeaReports | null, before: Run, fix: NmeaReports, after: Run): void {
    if (before.sentences.length === 0 || after.pauseAt !== null) return;
    // Where the fixes take turns, as RMC and GGA can, the one that says less would always fit.
    const isAlike = previous !== null && (previous.gga === null) === (fix.gga === null);
    this.compare('GSA', isAlike ? previous : null, before, fix, after);
    this.compare('VTG', isAlike ? previous : null, before, fix, after);
  }

  /** A stream is likeliest to begin where the cycle does. */
  guessFromStart(head: Run, after: Run): void {
    if (!startsWhole(head.sentences, after.sentences)) return;
    for (const { type } of head.sentences) this.votes[slotOf(type)] ||= GUESS;
  }

  /** Like `trailingCount`. A type that nothing else is known of stays on the side where it fell. */
  split(run: Run): number {
    const count = this.trailingCount(run);
    let at = 0;
    for (const { type } of run.sentences) {
      const guess = at++ < count ? -GUESS : GUESS;
      if (Math.abs(this.votesFor(type)) <= GUESS) this.votes[slotOf(type)] = guess;
    }
    return count;
  }

  private get doesAnyLead(): boolean {
    return this.votesFor('GSA') > 0 || this.votesFor('VTG') > 0 || this.votesFor('GSV') > 0;
  }

  private votesFor(type: UntimedType): number {
    return this.votes[slotOf(type)] ?? 0;
  }

  private compare(
    type: UntimedType,
    previous: NmeaReports | null,
    before: Run,
    fix: NmeaReports,
    after: Run,
  ): void {
    const ifLeading = misfit(before.sentences, type, fix);
    if (ifLeading === null) return;
    const ifTrailing =
      misfit(after.sentences, type, fix) ??
      (previous === null ? null : misfit(before.sentences, type, previous));
    if (ifTrailing !== null && ifTrailing !== ifLeading)
      this.vote(type, ifLeading < ifTrailing ? 1 : -1);
  }

  private vote(type: UntimedType, vote: number): void {
    const { votes } = this;
    // The stream began in the middle of a cycle, so the other guesses are wrong too.
    if (vote < 0 && this.votesFor(type) === GUESS)
      votes.set(votes.map((each) => (each === GUESS ? -GUESS : each)));
    const sum = Math.max(-MAX_VOTES, Math.min(MAX_VOTES, Math.trunc(this.votesFor(type)) + vote));
    votes[slotOf(type)] = sum || vote * GUESS;
  }
}
