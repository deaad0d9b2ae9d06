import type { TrialKind } from '../../../shared/ttff/plan';

const ONSETS: Partial<Record<TrialKind, string>> = {
  power: 'power-on',
  reacquire: 'signal return',
};

/** The event from which this kind of start is timed. */
export const onsetOf = (start: TrialKind): string => ONSETS[start] ?? 'reset';
