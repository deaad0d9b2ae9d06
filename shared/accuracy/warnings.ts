import { counted } from '../base/format';
import { countToEstimate } from '../statistics/percentile';
import type { Accuracy, Side } from './accuracy';
import { MAX_LAG_S } from './lag';
import type { Moment } from './moments';
import type { Place } from './place';
import { MAX_GAP_MS } from './reference-track';

/** A median error beyond this is a mistake of the user's sooner than of the receiver's. */
const MAX_LIKELY_ERROR_M = 1000;
const MIN_NOTABLE_LAG_S = 0.05;
const WALKING_MPS = 2;

const when = (isSo: boolean, warning: string): string[] => (isSo ? [warning] : []);

/** Watches a receiver that is meant to stand still for signs that its scatter means nothing. */
export class StandstillCheck {
  private fixCount = 0;
  private repeatedCount = 0;
  private movingCount = 0;
  private last: Place | null = null;

  add({ fix, epoch }: Moment): void {
    if (fix === null) return;
    const { last } = this;
    this.fixCount++;
    if (fix.latitudeDeg === last?.latitudeDeg && fix.longitudeDeg === last.longitudeDeg)
      this.repeatedCount++;
    if ((epoch.speedMps ?? 0) > WALKING_MPS) this.movingCount++;
    this.last = fix;
  }

  warnings(): string[] {
    const { fixCount, repeatedCount, movingCount } = this;
    return [
      ...when(
        repeatedCount > 0.9 * fixCount,
        'The position hardly ever changes. If the receiver holds it (static navigation), the scatter is too small.',
      ),
      ...when(
        movingCount > 0.1 * fixCount,
        `The receiver reports that it moves in ${movingCount} of ${counted(fixCount, 'fix', 'fixes')}, but is measured from one point.`,
      ),
    ];
  }
}

function timeWarnings({ name, availability: { untimedFixCount } }: Side): string[] {
  return when(
    untimedFixCount > 0,
    `${name} has ${counted(untimedFixCount, 'fix', 'fixes')} whose time is missing, repeated or out of order, left out of the pairing. After a cold start, wrong leap seconds can be the cause.`,
  );
}

function pairWarnings({ input, reference, datum }: Accuracy): string[] {
  if (reference === null) return [];
  const { lag, alongM } = reference;
  const lagS = Math.abs(lag?.seconds ?? 0);
  return [
    ...timeWarnings(input),
    ...timeWarnings(reference),
    ...when(
      datum === 'msl' || datum === 'mixed',
      `${datum === 'msl' ? 'Heights' : 'Some heights'} were compared above sea level, because a log gives no geoid separation. Receivers' geoids differ by metres.`,
    ),
    ...when(
      lagS >= MIN_NOTABLE_LAG_S,
      `${input.name} is ${lagS.toFixed(2)} s ${(lag?.seconds ?? 0) > 0 ? 'behind' : 'ahead of'} the reference. The errors include this lag.${lag?.isApartFromOffset === false ? ' The speed varied too little to tell it from an offset along the track.' : ''}`,
    ),
    ...when(
      lag === null && alongM !== null,
      `The lag is unknown: the reference moved too little, or the lag is over ${MAX_LAG_S} s.`,
    ),
  ];
}

/** Null when some fixes were compared. */
export function whyNothingCompared({ count, input, reference }: Accuracy): string | null {
  if (count > 0) return null;
  if (input.availability.fixCount === 0 || reference === null)
    return `${input.name} has no 2D or 3D fix to measure.`;
  return `No fix of ${input.name} has a reference: ${reference.name} needs a fix at the same time, or one on each side at most ${MAX_GAP_MS / 1000} s apart.`;
}

export function warningsOf(accuracy: Accuracy): string[] {
  const { kind, count, centre, horizontalM, verticalM } = accuracy;
  const reason = whyNothingCompared(accuracy);
  if (reason !== null) return [reason];
  const hasHeight = (centre?.altitudeMslM ?? centre?.altitudeEllipsoidM ?? null) !== null;
  return [
    ...when(
      count < countToEstimate(95),
      `With ${counted(count, 'fix', 'fixes')}, the 95% figure is only the largest error.`,
    ),
    ...when(
      kind !== 'precision' && (horizontalM?.p50 ?? 0) > MAX_LIKELY_ERROR_M,
      'Most fixes are over 1 km from the reference. Check that it is the right one.',
    ),
    ...when(
      verticalM === null && (kind === 'difference' || hasHeight),
      'There is no vertical error: the fixes are 2D, or their kind of height (sea level or ellipsoid) is not the reference’s.',
    ),
    ...pairWarnings(accuracy),
  ];
}
