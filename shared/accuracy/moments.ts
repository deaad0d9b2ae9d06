import type { Epoch, SkyDetail } from '../epoch/epoch';
import type { EpochLog } from './epoch-log';
import { placeOf, type Place } from './place';
import { ReceiverClock } from '../gnss/receiver-clock';
import type { Survey } from './survey';

/** An epoch, laid on the time line that a survey found. */
export interface Moment {
  epoch: Epoch;
  fix: Place | null;
  /** Null where the time is unknown or out of order. From fix to fix, it rises. */
  atMs: number | null;
  /** `atMs`, or else a guess from the epochs that have passed. */
  aboutMs: number | null;
}

/** Reads the log again, no further than the survey did. `shiftMs` is added to every time. */
export async function* momentsOf(
  log: EpochLog,
  { runs, epochCount, periodMs }: Survey,
  skyDetail: SkyDetail,
  shiftMs = 0,
): AsyncGenerator<Moment[], void> {
  const clock = new ReceiverClock();
  let number = -1;
  let runIndex = 0;
  let lastFixMs = -Infinity;
  let knownNumber = runs[0]?.firstEpoch ?? 0;
  let knownMs = runs[0] === undefined ? null : runs[0].fromMs + shiftMs;

  function momentOf(epoch: Epoch): Moment {
    if (++number > (runs[runIndex]?.lastEpoch ?? Infinity)) runIndex++;
    const fix = placeOf(epoch);
    const ownMs = clock.timeOf(epoch, fix !== null);
    const isBelieved = ownMs !== null && number >= (runs[runIndex]?.firstEpoch ?? Infinity);
    if (!isBelieved || ownMs <= lastFixMs) {
      const sinceMs = (number - knownNumber) * (periodMs ?? 0);
      return { epoch, fix, atMs: null, aboutMs: knownMs === null ? null : knownMs + sinceMs };
    }
    if (fix !== null) lastFixMs = ownMs;
    knownNumber = number;
    knownMs = ownMs + shiftMs;
    return { epoch, fix, atMs: knownMs, aboutMs: knownMs };
  }

  for await (const epochs of log.read(skyDetail))
    yield epochs.slice(0, epochCount - number - 1).map(momentOf);
}
