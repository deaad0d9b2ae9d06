import { formatLocalTime } from '../../../../shared/base/format';
import { PROTOCOL_NAMES } from '../../../../shared/protocol/port';
import type { Campaign } from '../../../../shared/ttff/campaign';
import type { Comparison, StartComparison } from '../../../../shared/ttff/comparison';
import { describeFixRule } from '../../../../shared/ttff/differences';
import { standingsIn } from '../../../../shared/ttff/failures';
import { formatFigure, formatSeconds } from '../../../../shared/ttff/format';
import { LIMIT_RESULT_NAMES, limitResultOf } from '../../../../shared/ttff/limits';
import { START_NAMES } from '../../../../shared/ttff/plan';
import { METRES } from '../../../../shared/base/length-unit';
import { summarise, type Summary } from '../../../../shared/ttff/summary';
import { checkFacts, comparedFigures, sideRows } from '../../../../shared/ttff/tables/comparison';
import { familyText } from '../../../../shared/ttff/family-facts';
import { cgeeText, predictionTitle } from '../../../../shared/ttff/tables/facts';
import { figuresOf, lossesOf, plannedText } from '../../../../shared/ttff/tables/figures';
import { resultText } from '../../../../shared/ttff/tables/trials';
import { FAULT_NAMES, type Measurement } from '../../../../shared/ttff/trial';
import {
  sentencesOf,
  VERDICT_NAMES,
  type Judgement,
} from '../../../../shared/ttff/verdict/verdict';
import { alignColumns, printable } from '../../table';

const optional = <Value>(
  value: Value | null | undefined,
  show: (value: Value) => string,
): string => (value === null || value === undefined ? '' : show(value));
const indented = (text: string): string => text.replace(/^/gm, '  ');
const titleOf = ({ name, simulated }: Campaign): string => name + (simulated ? ' (simulated)' : '');

/** `35.2 s`, `at most 2.10 s`, `time-out` or `error (Reset ignored)` */
export function formatResult({ outcome, ttffMs, upperBound, fault }: Measurement): string {
  if (ttffMs === null) return fault === null ? 'time-out' : `${outcome} (${FAULT_NAMES[fault]})`;
  return `${upperBound ? 'at most ' : ''}${formatSeconds(ttffMs)}`;
}

function figureTable(summary: Summary): string {
  const rows = figuresOf(summary, METRES).map(({ label, value, detail }) => [label, value, detail]);
  if (summary.cn0DbHz !== null)
    rows.push(['C/N0 at the fix', `${summary.cn0DbHz.toFixed(1)} dB-Hz`]);
  return alignColumns([['', '', '95% interval, or remark'], ...rows], [1]);
}

function describeSummary(summary: Summary): string {
  const { start, fixed, count, limits, notes } = summary;
  const tally = [`${fixed} fixed`, ...lossesOf(summary)].join(', ');
  const lines = [
    ...(count === 0 ? [] : [figureTable(summary)]),
    ...notes,
    ...limits.map((limit) => {
      const result = LIMIT_RESULT_NAMES[limitResultOf(limit)];
      return `${limit.met ? result : result.toUpperCase()}: ${limit.text}`;
    }),
  ];
  return [
    `${START_NAMES[start]} starts: ${tally} (${plannedText(summary)} planned)`,
    ...lines.map(indented),
  ].join('\n');
}

export function describeCampaign(campaign: Campaign): string {
  const { id, state, source, protocol, baud, firmware } = campaign;
  const port = PROTOCOL_NAMES[protocol] + optional(baud, (rate) => ` at ${rate} baud`);
  const cgee = optional(
    campaign.cgeeEnabled,
    () => `, ${predictionTitle(campaign)} ${cgeeText(campaign).toLowerCase()}`,
  );
  const head = [
    `Campaign ${id}: ${titleOf(campaign)}${state === 'complete' ? '' : `, ${state}`}`,
    `${source}, ${familyText(campaign)}, ${port}, firmware ${firmware ?? 'unknown'}${cgee}, seed ${campaign.seed}`,
    `Fix criteria: ${describeFixRule(campaign)}.`,
  ];
  return [head.map(printable).join('\n'), ...summarise(campaign).map(describeSummary)].join('\n\n');
}

export function trialTable(campaign: Campaign): string {
  const standingOf = standingsIn(campaign);
  const rows = campaign.trials.map((trial) => [
    String(trial.number),
    trial.start,
    resultText(trial, standingOf(trial), campaign),
    optional(trial.receiverTtffMs, formatSeconds),
    optional(trial.fix?.satellitesUsed, String),
    optional(trial.horizontalErrorM, (errorM) => `${errorM.toFixed(1)} m`),
    trial.note ?? '',
  ]);
  return alignColumns(
    [
      ['TRIAL', 'START', 'TTFF', 'RECEIVER-REPORTED TTFF', 'SATELLITES', 'HORIZ. ERROR', 'NOTE'],
      ...rows,
    ],
    [0, 2, 3, 4, 5],
  );
}

export function campaignTable(campaigns: readonly Campaign[]): string {
  const rows = campaigns.flatMap((campaign) =>
    summarise(campaign).map(({ start, fixed, count, p50, p95 }) => [
      String(campaign.id),
      formatLocalTime(campaign.startedAt),
      campaign.state,
      start,
      `${fixed}/${count}`,
      optional(p50, formatFigure),
      optional(p95, formatFigure),
      campaign.firmware ?? '',
      titleOf(campaign) + (campaign.isBaseline ? ' [baseline]' : ''),
    ]),
  );
  const head = ['ID', 'STARTED', 'STATE', 'START', 'FIXED', 'P50', 'P95', 'FIRMWARE', 'NAME'];
  return alignColumns([head, ...rows], [0, 4, 5, 6]);
}

export function describeVerdict(judgement: Judgement): string {
  return `${VERDICT_NAMES[judgement.verdict]}. ${sentencesOf(judgement).join('\n')}`;
}

function describeStart(own: StartComparison, hasOwnVerdict: boolean): string {
  const rows = comparedFigures(own, METRES).map(({ label, sides, difference }) => [
    `  ${label}`,
    ...sides.map(({ value }) => value),
    difference,
  ]);
  const head = [`${START_NAMES[own.start]} starts`, 'BASELINE', 'CANDIDATE', 'DIFFERENCE'];
  const rest = [alignColumns(checkFacts(own)), hasOwnVerdict ? describeVerdict(own) : ''];
  return [alignColumns([head, ...rows], [1, 2, 3]), ...rest.filter(Boolean).map(indented)].join(
    '\n\n',
  );
}

export function describeComparison(comparison: Comparison): string {
  const { starts } = comparison;
  return [
    alignColumns([['', 'BASELINE', 'CANDIDATE'], ...sideRows(comparison)]),
    ...starts
      .filter(({ tests }) => tests !== null)
      .map((own) => describeStart(own, starts.length > 1)),
    describeVerdict(comparison),
  ].join('\n\n');
}
