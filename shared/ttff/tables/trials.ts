import type { Campaign } from '../campaign';
import { standingsIn, timeMsOf, type Standing } from '../failures';
import { formatResolution } from '../format';
import { START_NAMES } from '../plan';
import type { LengthUnit } from '../../base/length-unit';
import { FAULT_NAMES, MILESTONES, OUTCOME_NAMES, type Trial } from '../trial';
import { lengthCell, NO_VALUE, secondsCell, ttffCell } from './cells';
import type { Fact } from './facts';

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

/** The TTFF, or else what kept the trial from having one. */
export function resultText(trial: Trial, standing: Standing, campaign: Campaign): string {
  return trial.outcome === 'error' ? outcomeText(trial) : ttffCell(trial, standing, campaign);
}

/** The milestones that the trial passed, each with its own resolution. */
export function milestoneFacts({ milestones, milestoneResolutionsMs }: Trial): Fact[] {
  return MILESTONES.filter(({ key }) => milestones[key] !== null).map(({ key, name }) => {
    const ms = milestoneResolutionsMs[key];
    const resolution = ms === null ? '' : ` (resolution ${formatResolution(ms)})`;
    return [name, secondsCell(milestones[key]) + resolution];
  });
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

export function trialColumns(campaign: Campaign, unit: LengthUnit): TrialColumn[] {
  const standingOf = standingsIn(campaign);
  const length = (metres: number): string => lengthCell(metres, unit);
  const tenths = (value: number): string => value.toFixed(1);
  const errors = [
    figure(
      'Horiz. error',
      'Horizontal distance from the reference',
      (trial) => trial.horizontalErrorM,
      length,
    ),
    figure('Vert. error', 'Height above the reference', (trial) => trial.verticalErrorM, length),
  ];
  return [
    figure('#', 'Trial number', (trial) => trial.number, String),
    words('Start', 'Kind of start', ({ start }) => START_NAMES[start]),
    words('Outcome', 'Outcome', outcomeText),
    {
      title: 'TTFF',
      hint: 'Time to first fix, as FirstFix measured it',
      isNumber: true,
      text: (trial) => ttffCell(trial, standingOf(trial), campaign),
      order: (trial) => (standingOf(trial) === 'bench_error' ? null : timeMsOf(trial)),
    },
    figure(
      'Receiver-reported TTFF',
      'Time to first fix, as the receiver reported it',
      (trial) => trial.receiverTtffMs,
      secondsCell,
    ),
    figure(
      'Satellites',
      'Satellites used in the first fix',
      ({ fix }) => fix?.satellitesUsed,
      String,
    ),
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
