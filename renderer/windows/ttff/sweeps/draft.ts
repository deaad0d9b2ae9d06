import * as v from 'valibot';
import { parseNumber, parseSeconds } from '../../../../shared/input/quantities';
import {
  levelsDbOf,
  parseSweepPlan,
  sweepPlanSchema,
  type SweepPlan,
} from '../../../../shared/ttff/sweep/plan';

// A sweep's plan as its form holds it: numbers are text, so that a half-typed one is not lost.

interface Field {
  key: Exclude<keyof SweepPlan, 'test' | 'name'>;
  label: string;
  /** The only test that uses it. */
  test?: SweepPlan['test'];
  /** What it means to leave it empty. */
  placeholder?: string;
}

const FIELDS: readonly Field[] = [
  { key: 'fromDb', label: 'From (dB)' },
  { key: 'toDb', label: 'To (dB)' },
  { key: 'stepDb', label: 'Step (dB)' },
  { key: 'settleS', label: 'Settling time (s)', test: 'tracking' },
  { key: 'dwellS', label: 'Dwell at each level (s)', test: 'tracking' },
  { key: 'trials', label: 'Cold starts at each level', test: 'acquisition' },
  { key: 'timeoutS', label: 'Time-out for a fix (s)' },
  { key: 'delayMinS', label: 'Shortest delay (s)', test: 'acquisition' },
  { key: 'delayMaxS', label: 'Longest delay (s)', test: 'acquisition' },
  { key: 'levelAtZeroDbm', label: 'Level at 0 dB (dBm)', placeholder: 'not calibrated' },
  { key: 'limitDb', label: 'Must pass at (dB)', placeholder: 'no limit' },
];

export interface SweepDraft extends Pick<SweepPlan, 'test' | 'name'> {
  numbers: Record<string, string>;
}

export function fieldsOf({ test }: SweepDraft): Field[] {
  return FIELDS.filter((field) => (field.test ?? test) === test);
}

export function sweepDraftOf(plan: SweepPlan): SweepDraft {
  const numbers = Object.fromEntries(FIELDS.map(({ key }) => [key, String(plan[key] ?? '')]));
  return { test: plan.test, name: '', numbers };
}

/** A tracking limit is some 10 dB beyond any cold start, so a limit does not carry over. */
export function withTest(draft: SweepDraft, test: SweepPlan['test']): SweepDraft {
  return { ...draft, test, numbers: { ...draft.numbers, limitDb: '' } };
}

function settingsOf(draft: SweepDraft): object {
  const numbers = fieldsOf(draft).map(({ key, placeholder }): [string, number | null] => {
    const text = draft.numbers[key]?.trim() ?? '';
    if (text === '' && placeholder !== undefined) return [key, null];
    return [key, key.endsWith('S') ? parseSeconds(text) : parseNumber(text)];
  });
  return { test: draft.test, name: draft.name.trim(), ...Object.fromEntries(numbers) };
}

/** Throws an `InputError` that names each problem. */
export function sweepPlanOf(draft: SweepDraft): SweepPlan {
  return parseSweepPlan(settingsOf(draft));
}

/** The fields that are wrong by themselves, whatever the others hold. */
export function faultyKeysOf(draft: SweepDraft): string[] {
  const { issues = [] } = v.safeParse(sweepPlanSchema, settingsOf(draft));
  return issues.flatMap((issue) => v.getDotPath(issue) ?? []);
}

/** If no level fails, and each cold start takes its whole time-out. */
export function longestMsOf(plan: SweepPlan): number {
  const { test, settleS, dwellS, trials, timeoutS, delayMinS, delayMaxS } = plan;
  const levelS = test === 'tracking' ? dwellS : trials * (timeoutS + (delayMinS + delayMaxS) / 2);
  return ((test === 'tracking' ? settleS : 0) + levelsDbOf(plan).length * levelS) * 1000;
}
