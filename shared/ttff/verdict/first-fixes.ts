import { percentileOf } from '../../statistics/percentile';
import { mannWhitneyP } from '../../statistics/ranks';
import { fixErrorsM } from '../scatter';
import type { Subject } from '../subject';
import { regression, type Judgement } from './verdict';

const MAX_RATIO = 2;
const MAX_RISE_M = 5;
const REGRESSION_P = 0.001;

export interface FirstFixTest {
  baselineCep50M: number;
  candidateCep50M: number;
  /** Small when the candidate's first fixes are farther out. */
  p: number;
}

/** Null unless both sides have first fixes to compare. */
export function testFirstFixes(baseline: Subject, candidate: Subject): FirstFixTest | null {
  // An error from a reference cannot be set against a scatter around the mean.
  const hasReferences = [baseline, candidate].every(({ campaign }) => campaign.reference !== null);
  const errorsCm = ({ trials, campaign }: Subject): number[] =>
    fixErrorsM(trials, hasReferences ? campaign.reference : null).map((m) => Math.round(m * 100));
  const [before, after] = [errorsCm(baseline), errorsCm(candidate)];
  const [beforeCm, afterCm] = [percentileOf(before, 50), percentileOf(after, 50)];
  if (beforeCm === null || afterCm === null) return null;
  const p = mannWhitneyP(after, before);
  return { baselineCep50M: beforeCm / 100, candidateCep50M: afterCm / 100, p };
}

/** Null unless the candidate's first fixes are a regression. */
export function judgeFirstFixes(test: FirstFixTest): Judgement | null {
  const { baselineCep50M: beforeM, candidateCep50M: afterM, p } = test;
  const isWorse = afterM > MAX_RATIO * beforeM && afterM > beforeM + MAX_RISE_M && p < REGRESSION_P;
  const finding = `The candidate's first fixes are farther out: its CEP50 is ${afterM.toFixed(1)} m, and the baseline's ${beforeM.toFixed(1)} m.`;
  return isWorse ? regression('first_fixes', finding) : null;
}
