import { definitionOf } from '../protocol/catalogue';
import { timeOfDayMsOfText } from '../protocol/nmea/time-fields';
import { MIN_EPOCH_PERIOD_MS } from './builder';
import { isSameAddress, isSilenceBetween, isValid, type Timed } from './nmea-sentences';

type TimedOf<Type> = Extract<Timed, { type: Type }>;

/** Of the valid sentences, the one that ranks lowest gives the position. */
const rankOf = ({ type }: Timed): number =>
  type === 'GGA' ? 0 : type === 'GNS' ? 1 : type === 'RMC' ? 2 : 3;

/** Any other talker is an instrument that repeats the receiver. */
const isOfOneSystem = (talker: string): boolean =>
  talker.startsWith('G') || talker === 'BD' || talker === 'QZ';

/** SiRFstarV sends a GGA for each system, each counting its own satellites. */
function addedCount(
  total: number | null,
  { frame, values }: TimedOf<'GGA' | 'GNS'>,
): number | null {
  const count = values.satellitesUsed;
  if (total === null || count === null) return total ?? count;
  return isOfOneSystem(frame.talker) ? total + count : total;
}

/** The value of the last digit of the sentence's time. */
function timeStepMs({ frame }: Timed): number {
  const readings = definitionOf(frame.id)?.inspect(frame) ?? [];
  const { start = 0, end = 0 } = readings.find(({ name }) => name === 'utcTime') ?? {};
  const text = String.fromCharCode(
    ...frame.buffer.subarray(frame.start + start, frame.start + end),
  );
  return 1000 / 10 ** Math.min(3, /\.(\d*)/.exec(text)?.[1]?.length ?? 0);
}

/** Whether one time is the other, cut or rounded to fewer decimals. */
function isSameTimeRounded(a: Timed, aMs: number, b: Timed, bMs: number): boolean {
  if (Math.abs(aMs - bMs) >= 1000) return false;
  const [aStepMs, bStepMs] = [timeStepMs(a), timeStepMs(b)];
  const stepMs = Math.max(aStepMs, bStepMs);
  const lostMs = aStepMs < bStepMs ? aMs - bMs : bMs - aMs;
  return aStepMs !== bStepMs && lostMs >= -stepMs / 2 && lostMs < stepMs;
}

/** Of several sentences of a type, the first with a fix is kept. */
function better<Sentence extends Timed>(kept: Sentence | null, other: Sentence): Sentence {
  return kept !== null && isValid(kept) ? kept : other;
}

/** The timed sentences of one epoch. */
export class NmeaReports {
  gga: TimedOf<'GGA'> | null = null;
  gns: TimedOf<'GNS'> | null = null;
  rmc: TimedOf<'RMC'> | null = null;
  gll: TimedOf<'GLL'> | null = null;
  /** The valid one that gives the epoch its position. */
  position: Timed | null = null;
  /** The one that gives the time with the most decimals. */
  clock: Timed;
  readonly all: Timed[];

  constructor(readonly first: Timed) {
    this.clock = first;
    this.all = [first];
    this.take(first);
  }

  add(sentence: Timed): void {
    for (const earlier of this.all) if (isSameAddress(earlier.frame, sentence.frame)) return;
    this.all.push(sentence);
    this.take(sentence);
  }

  /** Whether the sentence speaks of the same moment. */
  admits(sentence: Timed): boolean {
    const { frame, values } = sentence;
    const ownTime = this.clock.values.utcTime;
    for (const earlier of this.all) {
      if (!isSameAddress(earlier.frame, frame)) continue;
      // Only a copy of a fix, as some loggers make, is no new epoch.
      return (
        values.utcTime !== null &&
        values.utcTime === earlier.values.utcTime &&
        values.latitudeDeg === earlier.values.latitudeDeg &&
        values.longitudeDeg === earlier.values.longitudeDeg &&
        frame.atMs - earlier.frame.atMs < MIN_EPOCH_PERIOD_MS &&
        isValid(sentence) &&
        isValid(earlier)
      );
    }
    if (values.utcTime === null || ownTime === null) {
      const last = this.all.at(-1) ?? this.first;
      return isValid(sentence) === (this.position !== null) && !isSilenceBetween(last.frame, frame);
    }
    if (values.utcTime === ownTime) return true;
    const timeMs = timeOfDayMsOfText(values.utcTime);
    return isSameTimeRounded(this.clock, timeOfDayMsOfText(ownTime), sentence, timeMs);
  }

  /** The larger of GGA's count and GNS's: some receivers count only GPS in GGA. */
  get satellitesUsed(): number | null {
    const byGga = this.usedBy('GGA');
    const byGns = this.gns === null ? null : this.usedBy('GNS');
    return byGns === null ? byGga : Math.max(byGga ?? 0, byGns);
  }

  private take(sentence: Timed): void {
    if (sentence.type === 'GGA') this.gga = better(this.gga, sentence);
    else if (sentence.type === 'RMC') this.rmc = better(this.rmc, sentence);
    else if (sentence.type === 'GNS') this.gns = better(this.gns, sentence);
    else this.gll = better(this.gll, sentence);
    const { position } = this;
    if ((position === null || rankOf(sentence) < rankOf(position)) && isValid(sentence))
      this.position = sentence;
    const { utcTime } = sentence.values;
    const ownTime = this.clock.values.utcTime;
    if (utcTime === null || utcTime === ownTime) return;
    if (ownTime === null || timeStepMs(sentence) < timeStepMs(this.clock)) this.clock = sentence;
  }

  private usedBy(type: 'GGA' | 'GNS'): number | null {
    let total: number | null = null;
    for (const sentence of this.all) {
      if (sentence.type !== type) continue;
      const isOfAll = sentence.frame.talker === 'GN' && sentence.values.satellitesUsed !== null;
      if (isOfAll) return sentence.values.satellitesUsed;
      total = addedCount(total, sentence);
    }
    return total;
  }
}
