import type { TimeRange } from '../epoch/series';
import { DAY_MS, type UtcTime } from '../gnss/time';
import { distanceM } from '../gnss/geodesy';
import { Distribution } from '../statistics/distribution';
import { firstPassing } from '../statistics/search';
import type { EpochLog } from './epoch-log';
import { MeanPlace, placeOf, type Place } from './place';
import { MAX_STEP_MS, ReceiverClock } from '../gnss/receiver-clock';
import type { Span } from './span';

/** A run that lies further from its neighbours has a wrong date. */
const MAX_HOLE_MS = 31 * DAY_MS;

/** Consecutive epochs whose times do not jump. Epochs count from 0, in the order of the log. */
export interface Run extends TimeRange {
  firstEpoch: number;
  lastEpoch: number;
  fixCount: number;
  isDated: boolean;
  /** The part inside the user's time range. */
  chosen: TimeRange | null;
}

/** What a first reading of a log finds, and the second must know beforehand. */
export interface Survey {
  epochCount: number;
  /** The runs whose times can be believed, in rising time. */
  runs: Run[];
  isDated: boolean;
  /** The usual time from one epoch to the next. */
  periodMs: number | null;
  // These three keep to the user's time range.
  span: Span | null;
  mean: Place | null;
  /** How far the fixes get from the first of them. */
  reachM: number;
}

/**
 * The runs with the most fixes are believed first, and then each other that fits between them.
 * So a default date after a restart, or one wrong time, costs only its own epochs.
 */
function believable(runs: readonly Run[]): Run[] {
  const sizeOf = (run: Run): number => run.lastEpoch - run.firstEpoch;
  const follows = (earlier: Run, later: Run): boolean =>
    earlier.fromMs < later.fromMs &&
    earlier.toMs < later.toMs &&
    later.fromMs - earlier.toMs <= MAX_HOLE_MS;
  const kept: Run[] = [];
  for (const run of [...runs].sort((a, b) => b.fixCount - a.fixCount || sizeOf(b) - sizeOf(a))) {
    if (run.fixCount === 0 && kept.length > 0) break;
    const place = firstPassing(
      0,
      kept.length - 1,
      (at) => (kept[at]?.firstEpoch ?? 0) > run.firstEpoch,
    );
    const [before, after] = [kept[place - 1], kept[place]];
    if ((!before || follows(before, run)) && (!after || follows(run, after)))
      kept.splice(place, 0, run);
  }
  return kept;
}

export async function surveyOf(
  log: EpochLog,
  isInRange: (time: UtcTime) => boolean,
): Promise<Survey> {
  const clock = new ReceiverClock();
  const steps = new Distribution();
  const mean = new MeanPlace();
  const all: Run[] = [];
  let epochCount = 0;
  let first: Place | null = null;
  let reachM = 0;

  for await (const epochs of log.read('none')) {
    for (const epoch of epochs) {
      const number = epochCount++;
      const place = placeOf(epoch);
      const isChosen = isInRange(epoch);
      if (place !== null && isChosen) {
        mean.add(place);
        reachM = Math.max(reachM, distanceM((first ??= place), place));
      }
      const atMs = clock.timeOf(epoch, place !== null);
      if (atMs === null) continue;
      let run = all.at(-1);
      if (run?.lastEpoch === number - 1 && atMs > run.toMs) steps.add(atMs - run.toMs);
      if (run === undefined || Math.abs(atMs - run.toMs) > MAX_STEP_MS) {
        run = {
          firstEpoch: number,
          lastEpoch: number,
          fromMs: atMs,
          toMs: atMs,
          fixCount: 0,
          isDated: false,
          chosen: null,
        };
        all.push(run);
      }
      run.lastEpoch = number;
      run.toMs = atMs;
      run.isDated ||= epoch.utcDay !== null;
      if (place !== null) run.fixCount++;
      if (!isChosen) continue;
      run.chosen ??= { fromMs: atMs, toMs: atMs };
      run.chosen.fromMs = Math.min(run.chosen.fromMs, atMs);
      run.chosen.toMs = Math.max(run.chosen.toMs, atMs);
    }
  }

  const runs = believable(all);
  const isDated = runs.some((run) => run.isDated);
  const chosen = runs.flatMap((run) => run.chosen ?? []);
  const [fromMs, toMs] = [chosen[0]?.fromMs, chosen.at(-1)?.toMs];
  return {
    epochCount,
    runs,
    isDated,
    periodMs: steps.spread()?.p50 ?? null,
    span: fromMs === undefined || toMs === undefined ? null : { fromMs, toMs, isDated },
    mean: mean.value,
    reachM,
  };
}
