import { parseSettings } from '../../main/simulator/settings';
import { drawStart } from '../../main/simulator/start-model';
import { seededRandom } from '../../shared/base/random';
import { sampleOf } from '../../shared/ttff/summary';
import { judgeSamples } from '../../shared/ttff/verdict';
import { trialOf } from './campaigns';

export const TRIALS_A_SIDE = 60;
const TIMEOUT_MS = 120_000;

/** Cold starts from the simulator's start model, each at a random point of the navigation frame. */
export function modelStartsMs(settings: string, count: number, seed: number) {
  const random = seededRandom(seed);
  const parsed = parseSettings(settings);
  return Array.from({ length: count }, () => {
    const conditions = {
      start: 'cold' as const,
      hasPredictions: false,
      frameTimeS: random.uniform(0, 30),
    };
    return drawStart(parsed, conditions, random).ttffMs;
  });
}

/** Cuts both lists into campaigns of 60, compares them pair by pair, and counts the verdicts. */
export function verdictCounts(baselineMs: number[], candidateMs: number[]) {
  const counts = { regression: 0, no_regression: 0, inconclusive: 0 };
  for (let from = 0; from < baselineMs.length; from += TRIALS_A_SIDE) {
    const [baseline, candidate] = [baselineMs, candidateMs].map((all) =>
      sampleOf(
        all.slice(from, from + TRIALS_A_SIDE).map((ms) => trialOf(ms / 1000)),
        TIMEOUT_MS,
      ),
    );
    counts[judgeSamples(baseline, candidate, TIMEOUT_MS).verdict]++;
  }
  return counts;
}

export function calibrate(slower: number, comparisons: number) {
  const count = comparisons * TRIALS_A_SIDE;
  return verdictCounts(modelStartsMs('', count, 1), modelStartsMs(`slower=${slower}`, count, 2));
}
