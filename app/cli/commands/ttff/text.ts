import { counted, formatLocalTime } from '../../../../shared/base/format';
import { PROTOCOL_NAMES } from '../../../../shared/protocol/port';
import type { Interval } from '../../../../shared/statistics/describe';
import type { Campaign } from '../../../../shared/ttff/campaign';
import type { Comparison } from '../../../../shared/ttff/comparison';
import { describeFixRule } from '../../../../shared/ttff/differences';
import {
  formatFigure,
  formatInterval,
  formatPercent,
  formatSeconds,
} from '../../../../shared/ttff/format';
import { START_NAMES } from '../../../../shared/ttff/plan';
import { summarise, type Summary } from '../../../../shared/ttff/summary';
import { cgeeText } from '../../../../shared/ttff/tables/facts';
import type { Measurement } from '../../../../shared/ttff/trial';
import { VERDICT_NAMES } from '../../../../shared/ttff/verdict';
import { alignColumns, printable } from '../../table';

const optional = <Value>(
  value: Value | null | undefined,
  show: (value: Value) => string,
): string => (value === null || value === undefined ? '' : show(value));
const indented = (text: string): string => text.replace(/^/gm, '  ');
const titleOf = ({ name, simulated }: Campaign): string => name + (simulated ? ' (simulated)' : '');

/** `35.2 s`, `at most 2.10 s`, `time-out` or `error` */
export function formatResult({ outcome, ttffMs, upperBound }: Measurement): string {
  if (ttffMs === null) return outcome === 'timeout' ? 'time-out' : 'error';
  return `${upperBound ? 'at most ' : ''}${formatSeconds(ttffMs)}`;
}

function figureRows(summary: Summary): string[][] {
  const between = (interval: Interval | null, show: (end: number) => string): string =>
    optional(interval, ({ low, high }) => `${show(low)} to ${show(high)}`);
  const metres = (value: number | null): string => optional(value, (own) => `${own.toFixed(1)} m`);
  const about = `about the ${summary.cepAbout}`;
  const rows = [
    [
      'success',
      optional(summary.successRate, formatPercent),
      between(summary.successInterval, formatPercent),
    ],
    ['min', optional(summary.min, formatFigure)],
    ...(['p50', 'p90', 'p95'] as const).map((name) => [
      name,
      optional(summary[name], formatFigure),
      optional(summary[name], formatInterval),
    ]),
    ['max', optional(summary.max, formatFigure)],
    ['mean', optional(summary.mean, formatFigure), between(summary.meanIntervalMs, formatSeconds)],
    [
      'deviation',
      optional(summary.deviation, formatFigure),
      between(summary.deviationIntervalMs, formatSeconds),
    ],
    ['resolution', optional(summary.resolutionMs, formatSeconds)],
    ['receiver’s own p50', optional(summary.receiverP50Ms, formatSeconds)],
    [`CEP50 ${about}`, metres(summary.cep50M)],
    [`CEP95 ${about}`, metres(summary.cep95M)],
    ['C/N0 at the fix', optional(summary.cn0DbHz, (level) => `${level.toFixed(1)} dB-Hz`)],
  ];
  return rows.filter(([, value]) => value !== '');
}

function describeSummary(summary: Summary): string {
  const { start, planned, fixed, timeouts, errors, count, limits, notes } = summary;
  const tally = `${fixed} fixed, ${counted(timeouts, 'time-out')}, ${counted(errors, 'error')}`;
  const lines = [
    ...(count === 0 ? [] : [alignColumns([['', '', '95% interval'], ...figureRows(summary)], [1])]),
    ...notes,
    ...limits.map(({ met, text }) => `${met ? 'Limit met' : 'LIMIT MISSED'}: ${text}`),
  ];
  return [
    `${START_NAMES[start]} starts: ${tally} (${planned} planned)`,
    ...lines.map(indented),
  ].join('\n');
}

export function describeCampaign(campaign: Campaign): string {
  const { id, state, source, protocol, baud, firmware, plan, reference } = campaign;
  const port = PROTOCOL_NAMES[protocol] + optional(baud, (rate) => ` at ${rate} baud`);
  const cgee = optional(campaign.cgeeEnabled, () => `, CGEE ${cgeeText(campaign).toLowerCase()}`);
  const head = [
    `Campaign ${id}: ${titleOf(campaign)}${state === 'complete' ? '' : `, ${state}`}`,
    `${source}, ${port}, firmware ${firmware ?? 'unknown'}${cgee}, seed ${campaign.seed}`,
    `A fix is ${describeFixRule(plan.fix, reference !== null)}.`,
  ];
  return [head.map(printable).join('\n'), ...summarise(campaign).map(describeSummary)].join('\n\n');
}

export function trialTable({ trials }: Campaign): string {
  const rows = trials.map((trial) => [
    String(trial.number),
    trial.start,
    formatResult(trial),
    optional(trial.receiverTtffMs, formatSeconds),
    optional(trial.fix?.satellitesUsed, String),
    optional(trial.horizontalErrorM, (errorM) => `${errorM.toFixed(1)} m`),
    trial.note ?? '',
  ]);
  return alignColumns(
    [['TRIAL', 'START', 'TTFF', 'RECEIVER’S', 'USED', 'ERROR', 'NOTE'], ...rows],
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

export function describeComparison(
  { verdict, sentence, starts }: Comparison,
  baseline: Campaign,
  candidate: Campaign,
): string {
  const sideRow = (
    label: string,
    campaign: Campaign,
    { fixed, count, p50, p95 }: Summary,
  ): string[] => [
    label,
    `${fixed}/${count}`,
    formatFigure(p50),
    formatFigure(p95),
    titleOf(campaign),
  ];
  const blocks = starts.map((own) => {
    const table = alignColumns(
      [
        [`${START_NAMES[own.start]} starts`, 'FIXED', 'P50', 'P95', ''],
        sideRow('  baseline', baseline, own.baseline),
        sideRow('  candidate', candidate, own.candidate),
      ],
      [1, 2, 3],
    );
    return starts.length > 1 ? `${table}\n  ${VERDICT_NAMES[own.verdict]}. ${own.sentence}` : table;
  });
  return [...blocks, `${VERDICT_NAMES[verdict]}. ${sentence}`].join('\n\n');
}
