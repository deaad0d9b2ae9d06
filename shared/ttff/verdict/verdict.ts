export const VERDICT_NAMES = {
  regression: 'Regression',
  no_regression: 'No regression',
  inconclusive: 'Inconclusive',
} as const;

export type Verdict = keyof typeof VERDICT_NAMES;

/** What settled a verdict. JSON gives these names as `decided_by`. */
export type Check =
  | 'slower'
  | 'failures'
  | 'late_starts'
  | 'first_fixes'
  | 'within_margin'
  | 'too_few_trials'
  | 'not_complete'
  | 'missing_start'
  | 'fix_rules'
  | 'unmeasured_steps'
  | 'simulated_and_real';

export interface Judgement {
  verdict: Verdict;
  decidedBy: Check;
  /** What that check found, as a sentence. */
  finding: string;
  /** What may be true all the same: "a slowing of up to 3.5 s". */
  notExcluded: string;
  /** What to do about it: "run both again". Null unless it is inconclusive. */
  nextStep: string | null;
}

export function regression(decidedBy: Check, finding: string): Judgement {
  return {
    verdict: 'regression',
    decidedBy,
    finding,
    notExcluded: 'a cause other than the firmware, such as the unit, its antenna or the sky',
    nextStep: null,
  };
}

export function cleared(finding: string, notExcluded: string): Judgement {
  return {
    verdict: 'no_regression',
    decidedBy: 'within_margin',
    finding,
    notExcluded,
    nextStep: null,
  };
}

export function inconclusive(
  decidedBy: Check,
  finding: string,
  notExcluded: string,
  nextStep: string,
): Judgement {
  return { verdict: 'inconclusive', decidedBy, finding, notExcluded, nextStep };
}

/** The first regression, or else the first that is inconclusive, or else the first. */
export function worstOf<Own extends Pick<Judgement, 'verdict'>>(
  judgements: readonly Own[],
): Own | undefined {
  const first = (wanted: Verdict): Own | undefined =>
    judgements.find(({ verdict }) => verdict === wanted);
  return first('regression') ?? first('inconclusive') ?? judgements[0];
}

/** A judgement in plain words, a sentence for each part. */
export function sentencesOf({ finding, notExcluded, nextStep }: Judgement): string[] {
  const next = nextStep === null ? [] : [`Next step: ${nextStep}.`];
  return [finding, `Not excluded: ${notExcluded}.`, ...next];
}
