import type { Campaign } from '../campaign';
import { START_NAMES } from '../plan';
import type { LengthUnit } from '../subject';
import { FAULT_NAMES, OUTCOME_NAMES, type Trial } from '../trial';
import { lengthCell, NO_VALUE, secondsCell, ttffCell } from './cells';

export interface TrialColumn {
  title: string;
  /** The title in full. */
  hint: string;
  isNumber: boolean;
  text(trial: Trial): string;
  /** Null sorts last. */
  order(trial: Trial): number | string | null;
}

export function outcomeText({ outcome, fault }: Trial): string {
  return fault === null ? OUTCOME_NAMES[outcome] : FAULT_NAMES[fault];
}

function words(title: string, hint: string, text: (trial: Trial) => string): TrialColumn {
  return { title, hint, isNumber: false, text, order: text };
}

function figure(
  title: string,
  hint: string,
  pick: (trial: Trial) => number | null | undefined,
  format: (value: number) => string,
): TrialColumn {
  const order = (trial: Trial): number | null => pick(trial) ?? null;
  const text = (trial: Trial): string => {
    const value = order(trial);
    return value === null ? NO_VALUE : format(value);
  };
  return { title, hint, isNumber: true, text, order };
}

export function trialColumns(
  campaign: Pick<Campaign, 'plan' | 'reference'>,
  unit: LengthUnit,
): TrialColumn[] {
  const length = (metres: number): string => lengthCell(metres, unit);
  const tenths = (value: number): string => value.toFixed(1);
  const errors = [
    figure(
      'H error',
      'Horizontal distance from the reference',
      (trial) => trial.horizontalErrorM,
      length,
    ),
    figure('V error', 'Height above the reference', (trial) => trial.verticalErrorM, length),
  ];
  return [
    figure('#', 'Trial number', (trial) => trial.number, String),
    words('Start', 'Kind of start', ({ start }) => START_NAMES[start]),
    words('Outcome', 'Outcome', outcomeText),
    {
      title: 'TTFF',
      hint: 'Time to first fix, as FirstFix measured it',
      isNumber: true,
      text: (trial) => ttffCell(trial, campaign),
      order: ({ outcome, ttffMs }) => (outcome === 'timeout' ? Infinity : ttffMs),
    },
    figure(
      "Receiver's",
      'Time to first fix, as the receiver reported it',
      (trial) => trial.receiverTtffMs,
      secondsCell,
    ),
    figure('Sats', 'Satellites used in the first fix', ({ fix }) => fix?.satellitesUsed, String),
    figure('HDOP', 'HDOP of the first fix', ({ fix }) => fix?.hdop, tenths),
    figure(
      'C/N0',
      'Mean of the four strongest signals at the fix, in dB-Hz',
      ({ fix }) => fix?.cn0DbHz,
      tenths,
    ),
    ...(campaign.reference === null ? [] : errors),
    figure('Delay', 'The random wait before the reset', (trial) => trial.delayMs, secondsCell),
  ];
}

/** Trials without a value come last in both directions. */
export function sortTrials(
  trials: readonly Trial[],
  column: TrialColumn,
  isDescending: boolean,
): Trial[] {
  return [...trials].sort((one, other) => {
    const [a, b] = [column.order(one), column.order(other)];
    if (a === b) return 0;
    if (a === null || b === null) return a === null ? 1 : -1;
    return a < b === isDescending ? 1 : -1;
  });
}
