import { parseSettings } from '../../main/simulator/settings';
import { drawStart } from '../../main/simulator/start-model';
import { seededRandom, type Random } from '../../shared/base/random';
import { DEFAULT_MAX_PAIRS } from '../../shared/ttff/plan';
import { sampleOf } from '../../shared/ttff/sample';
import { judgeFixedCount, testSamples } from '../../shared/ttff/verdict/fixed-count';
import { DEFAULT_MARGIN } from '../../shared/ttff/verdict/margin';
import { judgePaired, testPairs } from '../../shared/ttff/verdict/paired';

export const TRIALS_EACH = 60;
const CONDITIONS = { timeoutMs: 120_000, periodMs: 1000, margin: DEFAULT_MARGIN };

/** Draws the TTFF of a reset at this point of the 30 s navigation frame. Infinity is a failure. */
export type Firmware = (frameTimeS: number, random: Random) => number;

/** Cold starts from the simulator's start model. Shares of them can be 30 s late, or fail. */
export function coldFirmware({ slower = 1, late = 0, failing = 0 } = {}): Firmware {
  const settings = parseSettings(`slower=${slower}`);
  return (frameTimeS, random) => {
    const { ttffMs } = drawStart(
      settings,
      { start: 'cold', hasPredictions: false, frameTimeS },
      random,
    );
    if (random.uniform(0, 1) < failing) return Infinity;
    return ttffMs + (random.uniform(0, 1) < late ? 30_000 : 0);
  };
}

/** A fix after `ttffS`, which shows in the next epoch of a 1 Hz output at a random phase. */
export function hotFirmware(ttffS: number): Firmware {
  return (_, random) => Math.round((ttffS + random.uniform(0, 1)) * 1000);
}

export function drawStartsMs(firmware: Firmware, count: number, seed: number) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => firmware(random.uniform(0, 30), random));
}

const noCounts = () => ({ regression: 0, no_regression: 0, inconclusive: 0 });

/** Cuts both lists into campaigns of 60, compares them one by one, and counts the verdicts. */
export function verdictCounts(baselineMs: number[], candidateMs: number[]) {
  const counts = noCounts();
  for (let from = 0; from < baselineMs.length; from += TRIALS_EACH) {
    const [baseline, candidate] = [baselineMs, candidateMs].map((all) =>
      sampleOf(all.slice(from, from + TRIALS_EACH), CONDITIONS.timeoutMs),
    );
    counts[judgeFixedCount(testSamples(baseline, candidate, CONDITIONS)).verdict]++;
  }
  return counts;
}

export function calibrateFixedCount(baseline: Firmware, candidate: Firmware, runs: number) {
  const count = runs * TRIALS_EACH;
  return verdictCounts(drawStartsMs(baseline, count, 1), drawStartsMs(candidate, count, 2));
}

/** Both receivers of a pair are reset at the same point of the frame. */
export function calibratePaired(baseline: Firmware, candidate: Firmware, runs: number) {
  const random = seededRandom(3);
  const counts = noCounts();
  let pairsRun = 0;
  for (let run = 0; run < runs; run++) {
    const pairs = Array.from({ length: DEFAULT_MAX_PAIRS }, () => {
      const frameTimeS = random.uniform(0, 30);
      return {
        baselineMs: baseline(frameTimeS, random),
        candidateMs: candidate(frameTimeS, random),
      };
    });
    const tests = testPairs(pairs, CONDITIONS.periodMs);
    counts[judgePaired(tests).verdict]++;
    pairsRun += tests.evidence.pairs;
  }
  return { ...counts, meanPairs: pairsRun / runs };
}
