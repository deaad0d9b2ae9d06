import { counted } from '../../base/format';
import { formatSeconds } from '../format';
import { cleared, inconclusive, regression, type Judgement } from './verdict';

// The rule for two receivers that run in step until the verdict. See docs/verdict.md.
//
// Each kind of evidence is the winnings of a bet that starts at 1. A fair bet ever reaches x with
// a probability of at most 1/x (Ville's inequality), so it may be looked at after every pair.

/** The winnings that decide, for each bet: W, A and L of the manual. */
const GOALS = { within: 20, slower: 80, late: 80 } as const;
const MAX_STAKE = 0.8;
export const PAIRS_PER_EXTRA_LATE_START = 60;
const MARGIN_PERCENT = 10;

export const BETS = ['within', 'slower', 'late'] as const;

type Bet = (typeof BETS)[number];

export const BET_NAMES: Readonly<Record<Bet, string>> = {
  within: 'Within the margin',
  slower: 'Slower',
  late: 'More late starts',
};

/** One step's times. A failure is Infinity. */
export interface Pair {
  baselineMs: number;
  candidateMs: number;
}

export interface Evidence extends Record<Bet, number> {
  pairs: number;
  /** Y: the sum of the stakes on `within`. Below zero, the slowing exceeds the margin. */
  slack: number;
  /** K: how many more pairs had the candidate late than the baseline. */
  extraLateStarts: number;
}

export interface PairedTests {
  /** After the pair that decided, or else after the last. */
  evidence: Evidence;
  /** After each pair up to then. */
  history: Evidence[];
  decision: Bet | null;
  /** Null until the baseline has had a fix. */
  marginMs: number | null;
  /** How many more of those starts the candidate failed than the baseline. */
  extraFailures: number;
}

const clip = (stake: number): number => Math.max(-MAX_STAKE, Math.min(MAX_STAKE, stake));

function afterBets(
  before: Evidence,
  { baselineMs, candidateMs }: Pair,
  meanMs: number,
  periodMs: number,
): Evidence {
  // In whole numbers first, so that a slowing of exactly the margin stakes exactly nothing.
  const spare = clip(((100 + MARGIN_PERCENT) * baselineMs - 100 * candidateMs) / (100 * meanMs));
  const slowingMs = candidateMs - baselineMs;
  const lateness = Math.abs(slowingMs) > 0.6 * meanMs + periodMs ? Math.sign(slowingMs) : 0;
  return {
    pairs: before.pairs,
    within: before.within * (1 + spare),
    slack: before.slack + spare,
    slower: before.slower * (1 + clip((3 * slowingMs) / meanMs)),
    late: before.late * (1 + MAX_STAKE * lateness),
    extraLateStarts: before.extraLateStarts + lateness,
  };
}

function hasFewLateStarts({ extraLateStarts, pairs }: Evidence): boolean {
  return PAIRS_PER_EXTRA_LATE_START * extraLateStarts <= pairs;
}

function decisionOn(evidence: Evidence): Bet | null {
  if (evidence.slower >= GOALS.slower && evidence.slack < 0) return 'slower';
  if (evidence.late >= GOALS.late) return 'late';
  return evidence.within >= GOALS.within && hasFewLateStarts(evidence) ? 'within' : null;
}

/** Takes the pairs in order, and stops at the first that decides. */
export function testPairs(pairs: readonly Pair[], periodMs: number): PairedTests {
  let evidence: Evidence = {
    pairs: 0,
    within: 1,
    slower: 1,
    late: 1,
    slack: 0,
    extraLateStarts: 0,
  };
  let decision: Bet | null = null;
  const history: Evidence[] = [];
  let extraFailures = 0;
  const fixes = { count: 0, totalMs: 0 };
  for (const pair of pairs) {
    evidence = { ...evidence, pairs: evidence.pairs + 1 };
    if (fixes.totalMs > 0 && Math.min(pair.baselineMs, pair.candidateMs) < Infinity) {
      evidence = afterBets(evidence, pair, fixes.totalMs / fixes.count, periodMs);
    }
    if (pair.baselineMs < Infinity) {
      fixes.count++;
      fixes.totalMs += pair.baselineMs;
    }
    extraFailures += Number(pair.candidateMs === Infinity) - Number(pair.baselineMs === Infinity);
    history.push(evidence);
    decision = decisionOn(evidence);
    if (decision !== null) break;
  }
  const marginMs =
    fixes.count === 0 ? null : Math.round((fixes.totalMs * MARGIN_PERCENT) / 100 / fixes.count);
  return { evidence, history, decision, marginMs, extraFailures };
}

/** How far a bet has come, from 0 to the 1 that decides. Each pair adds to the logarithm. */
export function progressOf(evidence: Evidence, bet: Bet): number {
  return Math.max(0, Math.min(1, Math.log(evidence[bet]) / Math.log(GOALS[bet])));
}

export function judgePaired({
  evidence,
  decision,
  marginMs,
  extraFailures,
}: PairedTests): Judgement {
  const after = `After ${counted(evidence.pairs, 'pair')} of starts`;
  const size = marginMs === null ? '' : ` (${formatSeconds(marginMs)})`;
  const margin = `the margin of ${MARGIN_PERCENT}%${size}`;
  const extra = `${counted(evidence.extraLateStarts, 'more late or failed start')} than the baseline`;
  const failures =
    extraFailures > 0
      ? ` It has ${counted(extraFailures, 'more failure')} than the baseline, and a failure counts as the slowest of starts.`
      : '';
  const runMore = 'run both again, with a higher limit on the number of trials';
  switch (decision) {
    case 'slower':
      return regression(
        'slower',
        `${after}, the candidate is slower, beyond ${margin}.${failures}`,
      );
    case 'late':
      return regression('late_starts', `${after}, the candidate has ${extra}: more than chance.`);
    case 'within':
      return cleared(
        `${after}, any slowing of the candidate is within ${margin}.`,
        `a smaller slowing, or a late start that is too rare to show in ${counted(evidence.pairs, 'pair')}`,
      );
    case null:
      if (!hasFewLateStarts(evidence)) {
        const finding = `${after}, the candidate has ${extra}, which may be chance.`;
        return inconclusive('late_starts', finding, 'more late starts', runMore);
      }
      return inconclusive(
        'within_margin',
        `${after}, the evidence is not enough for either verdict.`,
        `a slowing beyond ${margin}`,
        runMore,
      );
  }
}
