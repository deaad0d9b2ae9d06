import { counted } from '../../base/format';
import type { Proportion } from '../../statistics/proportion';
import type { Campaign } from '../campaign';
import type { Comparison, StartComparison } from '../comparison';
import { familyText, fixRateText } from '../family-facts';
import { formatSeconds, formatShift } from '../format';
import type { LengthUnit } from '../../base/length-unit';
import { judgeFirstFixes } from '../verdict/first-fixes';
import {
  REGRESSION_P,
  WITHIN_P,
  type FixedCountTests,
  type ShareTest,
} from '../verdict/fixed-count';
import {
  BET_NAMES,
  BETS,
  PAIRS_PER_EXTRA_LATE_START,
  progressOf,
  type PairedTests,
} from '../verdict/paired';
import { NO_VALUE } from './cells';
import { linkText, titleOf, type Fact } from './facts';
import { FIGURE_ROWS, type FigureText } from './figures';

// A comparison as the window, the terminal and the reports all show it: the baseline first.

type SideRow = [label: string, baseline: string, candidate: string];

/** A fact that is null on both sides is left out. */
const SIDE_FACTS: Record<string, (campaign: Campaign) => string | null> = {
  Campaign: (campaign) => titleOf(campaign) + (campaign.simulated ? ' (simulated)' : ''),
  Firmware: ({ firmware }) => firmware ?? 'Unknown',
  'Receiver-reported firmware': ({ firmware, polledFirmware }) =>
    firmware === polledFirmware ? null : polledFirmware,
  Receiver(campaign) {
    const parts = [familyText(campaign), linkText(campaign), fixRateText(campaign)];
    return parts.filter((part) => part !== null).join(', ');
  },
};

/** What was compared. */
export function sideRows({ baseline, candidate }: Comparison): SideRow[] {
  return Object.entries(SIDE_FACTS).flatMap(([label, text]): SideRow[] => {
    const [before, after] = [text(baseline), text(candidate)];
    return before === null && after === null
      ? []
      : [[label, before ?? NO_VALUE, after ?? NO_VALUE]];
  });
}

interface ComparedFigure {
  label: string;
  sides: [baseline: FigureText, candidate: FigureText];
  /** Candidate minus baseline. */
  difference: string;
  /** One side has too few trials for this figure. */
  isUnsupported: boolean;
}

export function comparedFigures(
  { baseline, candidate }: StartComparison,
  unit: LengthUnit,
): ComparedFigure[] {
  return FIGURE_ROWS.map((row) => {
    const before = row.text(baseline, unit);
    const after = row.text(candidate, unit);
    return {
      label: before.label,
      sides: [before, after],
      difference: row.difference(baseline, candidate, unit),
      isUnsupported: before.isUnsupported || after.isUnsupported,
    };
  });
}

/** A bare p-value is easily read as the chance that all is well, so the answer comes first. */
function answer(isShown: boolean, p: number): string {
  const size = p < 0.001 ? '< 0.001' : p > 0.99 ? '> 0.99' : `= ${p.toFixed(p < 0.1 ? 3 : 2)}`;
  return `${isShown ? 'shown' : 'not shown'} (p ${size})`;
}

function shareAnswer({ baseline, candidate, p }: ShareTest): string {
  const share = ({ hits, count }: Proportion): string => `${hits}/${count}`;
  return `${answer(p < REGRESSION_P, p)}; baseline ${share(baseline)}, candidate ${share(candidate)}`;
}

function fixedCountFacts(tests: FixedCountTests): Fact[] {
  const { shiftMs, marginMs, pSlow, pWithin } = tests;
  const { value, low, high } = shiftMs;
  const interval =
    low === null || high === null
      ? ''
      : ` (95% interval ${formatShift(low)} to ${formatShift(high)})`;
  return [
    ['Shift in TTFF', formatShift(value) + interval],
    ['Margin', formatSeconds(marginMs)],
    ['Slower than the baseline', answer(pSlow < REGRESSION_P, pSlow)],
    ['Within the margin', answer(pWithin < WITHIN_P, pWithin)],
    ['More failures', shareAnswer(tests.failures)],
    [`More late starts (> ${formatSeconds(tests.lateAfterMs)})`, shareAnswer(tests.lateStarts)],
  ];
}

/** Rounded down, so that only what is enough reads 100%. */
export function formatProgress(progress: number): string {
  return `${Math.floor(progress * 100)}%`;
}

function pairedFacts({ evidence, marginMs }: PairedTests): Fact[] {
  const { pairs, extraLateStarts } = evidence;
  const allowed = Math.floor(pairs / PAIRS_PER_EXTRA_LATE_START);
  return [
    ['Margin', marginMs === null ? '10%' : `10% (${formatSeconds(marginMs)})`],
    ...BETS.map((bet): Fact => [
      `Evidence: ${BET_NAMES[bet].toLowerCase()}`,
      `${formatProgress(progressOf(evidence, bet))} of what a verdict needs`,
    ]),
    ['Extra late starts', `${extraLateStarts} in ${counted(pairs, 'pair')}; ${allowed} allowed`],
  ];
}

/** The checks behind a verdict, each with its answer. */
export function checkFacts({ tests, paired, firstFixes }: StartComparison): Fact[] {
  const facts = (paired && pairedFacts(paired)) ?? (tests && fixedCountFacts(tests)) ?? [];
  if (firstFixes === null) return facts;
  const isWorse = judgeFirstFixes(firstFixes) !== null;
  return [...facts, ['First fixes far worse', isWorse ? answer(true, firstFixes.p) : 'not shown']];
}
