import type { StartKind } from '../../shared/protocol/definition';
import type { Random } from '../../shared/base/random';
import type { SimulatorSettings } from './settings';

export const CHANNEL_COUNT = 12;
export const SATELLITES_FOR_3D = 4;

const FRAME_S = 30;
const SUBFRAME_S = 6;
/** Subframes 1 to 3 carry the ephemeris. */
const EPHEMERIS_SUBFRAMES = 3;
/** The mean of `ephemerisCompleteS` less the lock time, over every phase of the frame. */
const MEAN_EPHEMERIS_WAIT_S = 29.4;
const MEAN_SOLVE_S = 0.6;
/** A shorter mean leaves no time to search, so the whole start, frame included, runs faster. */
const SHORTEST_REAL_MEAN_S = 32;

/** Weaker signals take longer to find. */
const STRONG_SIGNAL_DB_HZ = 40;

/** Milliseconds after the reset, Infinity for never. Lists run from the highest satellite down. */
export interface StartTimeline {
  lockedMs: readonly number[];
  usableMs: readonly number[];
  timeKnownMs: number;
  /** To the first 3D fix. */
  ttffMs: number;
}

export interface StartConditions {
  start: StartKind;
  /** CGEE is on and has predictions, so a warm start need not wait for the broadcast. */
  hasPredictions: boolean;
  /** When the reset came, on a scale where a navigation frame began at 0. */
  frameTimeS: number;
}

/** A subframe counts only if heard from its first bit, and the three may come in any order. */
function ephemerisCompleteS(lockedS: number): number {
  const firstWhole = Math.ceil(lockedS / SUBFRAME_S);
  const perFrame = FRAME_S / SUBFRAME_S;
  const place = firstWhole % perFrame;
  const isMidway = place > 0 && place < EPHEMERIS_SUBFRAMES;
  const count = isMidway ? perFrame : ((perFrame - place) % perFrame) + EPHEMERIS_SUBFRAMES;
  return (firstWhole + count) * SUBFRAME_S;
}

/** Satellites are found one after another. The fourth is found at 1, on average. */
function drawSearch(random: Random): number[] {
  let total = 0;
  return Array.from(
    { length: CHANNEL_COUNT },
    () => (total += random.uniform(0.3, 1.7) / SATELLITES_FOR_3D),
  );
}

function meanStartS(
  settings: SimulatorSettings,
  { start, hasPredictions }: StartConditions,
): number {
  const { cold } = settings;
  const hot = settings.hot ?? Math.min(1.5, cold / 2);
  if (start === 'hot') return hot;
  if (start === 'warm') return settings.warm ?? hot + (cold - hot) * (hasPredictions ? 0.25 : 0.91);
  return start === 'cold' ? cold : cold * 1.1;
}

/** Draws one start. It knows nothing of the date or the sky, so a seed always repeats it. */
export function drawStart(
  settings: SimulatorSettings,
  conditions: StartConditions,
  random: Random,
): StartTimeline {
  const { start, hasPredictions, frameTimeS } = conditions;
  const meanS = meanStartS(settings, conditions);
  const weakness = 10 ** (Math.max(0, STRONG_SIGNAL_DB_HZ - settings.signal) / 15);
  const search = drawSearch(random).map((share) =>
    settings.signal < settings.trackingLimit ? Infinity : share * weakness,
  );
  const solveS = MEAN_SOLVE_S * random.uniform(0.3, 1.7);

  const timeline = (
    scale: number,
    lockedS: number[],
    usableS: number[],
    timeS: number,
  ): StartTimeline => {
    const toMs = (seconds: number): number => Math.round(seconds * scale * settings.slower * 1000);
    const usableMs = usableS.map(toMs);
    return {
      lockedMs: lockedS.map(toMs),
      usableMs,
      timeKnownMs: start === 'hot' || start === 'warm' ? 0 : toMs(timeS),
      ttffMs: usableMs[SATELLITES_FOR_3D - 1] ?? Infinity,
    };
  };

  if (start === 'hot' || (start === 'warm' && hasPredictions)) {
    const lockedS = search.map((share) => 0.1 + 0.6 * share);
    return timeline(
      meanS,
      lockedS,
      lockedS.map((atS) => atS + 0.3),
      0,
    );
  }

  const scale = Math.min(1, meanS / SHORTEST_REAL_MEAN_S);
  const meanSearchS = meanS / scale - MEAN_EPHEMERIS_WAIT_S - MEAN_SOLVE_S;
  const resetS = (frameTimeS / scale) % FRAME_S;
  const lockedS = search.map((share) => share * meanSearchS);
  if (settings.signal < settings.acquisitionLimit) {
    return timeline(
      scale,
      lockedS,
      lockedS.map(() => Infinity),
      Infinity,
    );
  }
  const usableS = lockedS.map((atS) => ephemerisCompleteS(resetS + atS) - resetS + solveS);
  // Every subframe gives the time.
  const firstSubframe = Math.ceil((resetS + Math.min(...lockedS)) / SUBFRAME_S);
  return timeline(scale, lockedS, usableS, (firstSubframe + 1) * SUBFRAME_S - resetS);
}

/** The search begins `searchMs` later, and the satellites become usable a further `fixMs` later. */
export function delayed(timeline: StartTimeline, searchMs: number, fixMs = 0): StartTimeline {
  return {
    lockedMs: timeline.lockedMs.map((atMs) => atMs + searchMs),
    usableMs: timeline.usableMs.map((atMs) => atMs + searchMs + fixMs),
    timeKnownMs: timeline.timeKnownMs + searchMs,
    ttffMs: timeline.ttffMs + searchMs + fixMs,
  };
}

/** Four satellites are in use for the last `phaseMs` before the 3D fix, which comes no sooner. */
export function with2dPhase(timeline: StartTimeline, phaseMs: number): StartTimeline {
  const fromMs = timeline.ttffMs - phaseMs;
  const inTime = (atMs: number, rank: number): number =>
    rank < SATELLITES_FOR_3D ? Math.min(atMs, fromMs) : atMs;
  return {
    ...timeline,
    lockedMs: timeline.lockedMs.map(inTime),
    usableMs: timeline.usableMs.map(inTime),
    timeKnownMs: Math.min(timeline.timeKnownMs, fromMs),
  };
}

/** A start that finds three satellites and gets no further. */
export function withoutFix(timeline: StartTimeline): StartTimeline {
  return {
    ...timeline,
    lockedMs: timeline.lockedMs.map((atMs, rank) =>
      rank < SATELLITES_FOR_3D - 1 ? atMs : Infinity,
    ),
    usableMs: timeline.usableMs.map(() => Infinity),
    ttffMs: Infinity,
  };
}
