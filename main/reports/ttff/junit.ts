import type { Campaign } from '../../../shared/ttff/campaign';
import type { Comparison } from '../../../shared/ttff/comparison';
import { standingsIn, type Standing } from '../../../shared/ttff/failures';
import { formatSeconds } from '../../../shared/ttff/format';
import { START_NAMES } from '../../../shared/ttff/plan';
import { METRES } from '../../../shared/base/length-unit';
import { summarise, type Summary } from '../../../shared/ttff/summary';
import { checkFacts, comparedFigures, sideRows } from '../../../shared/ttff/tables/comparison';
import type { Trial } from '../../../shared/ttff/trial';
import { sentencesOf } from '../../../shared/ttff/verdict/verdict';
import { escapeXml, XML_DECLARATION } from '../../export/xml';

// Only what would fail `ttff run` or `ttff compare` fails here, so that the two never disagree.

interface TestCase {
  group: string;
  name: string;
  result: 'passed' | 'failure' | 'error' | 'skipped';
  text: string;
  /** Several lines, where `text` is one. */
  details?: string;
  timeMs?: number;
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeXml(String(value))}"`)
    .join('');
}

function trialCase(trial: Trial, standing: Standing, summary: Summary): TestCase {
  const named = { group: trial.start, name: `Trial ${trial.number}` };
  const note = trial.note ?? '';
  if (standing === 'bench_error') {
    return { ...named, result: summary.count === 0 ? 'error' : 'skipped', text: note };
  }
  const timeMs = trial.ttffMs ?? summary.timeoutMs;
  const text = `${trial.ttffMs === null ? 'No fix within' : 'Fixed after'} ${formatSeconds(timeMs)}. ${note}`;
  const missesLimit = trial.ttffMs === null && summary.limits.some(({ met }) => !met);
  const ifFailed = missesLimit ? 'failure' : 'skipped';
  return {
    ...named,
    result: trial.ttffMs === null ? ifFailed : 'passed',
    text: text.trim(),
    timeMs,
  };
}

function startCases(summary: Summary, campaign: Campaign): TestCase[] {
  const standingOf = standingsIn(campaign);
  const { start: group, limits } = summary;
  return [
    ...limits.map(({ name, met, text }): TestCase => ({
      group,
      name,
      result: met ? 'passed' : 'failure',
      text,
    })),
    ...campaign.trials
      .filter(({ start }) => start === group)
      .map((trial) => trialCase(trial, standingOf(trial), summary)),
  ];
}

function comparisonText(comparison: Comparison): string {
  const line = (label: string, baseline: string, candidate: string): string =>
    `${label}: baseline ${baseline}, candidate ${candidate}`;
  const blocks = comparison.starts.map((own) => [
    `\n${START_NAMES[own.start]} starts`,
    ...comparedFigures(own, METRES).map(
      ({ label, sides: [before, after], difference }) =>
        `${line(label, before.value, after.value)}, difference ${difference}`,
    ),
    ...checkFacts(own).map((fact) => fact.join(': ')),
  ]);
  return [...sideRows(comparison).map((row) => line(...row)), ...blocks.flat()].join('\n');
}

function campaignCases(campaign: Campaign, comparison: Comparison | null): TestCase[] {
  const cases: TestCase[] = [];
  const group = 'campaign';
  if (campaign.state !== 'complete') {
    const text = `The campaign is ${campaign.state}. ${campaign.problem ?? ''}`.trim();
    cases.push({ group, name: 'Every trial ran', result: 'error', text });
  }
  if (comparison !== null) {
    const { verdict, warnings } = comparison;
    const result = (
      { regression: 'failure', no_regression: 'passed', inconclusive: 'error' } as const
    )[verdict];
    const text = [...sentencesOf(comparison), ...warnings].join(' ');
    cases.push({ group, name: 'No regression', result, text, details: comparisonText(comparison) });
  }
  return cases;
}

function caseXml({ group, name, result, text, details, timeMs = 0 }: TestCase): string {
  const output = [result === 'passed' ? text : [], details ?? []].flat().join('\n\n');
  const body =
    (result === 'passed' ? '' : `<${result}${attributes({ message: text })}/>`) +
    (output === '' ? '' : `<system-out>${escapeXml(output)}</system-out>`);
  return `    <testcase${attributes({ classname: `ttff.${group}`, name, time: timeMs / 1000 })}>${body}</testcase>\n`;
}

export function junitReport(campaign: Campaign, comparison: Comparison | null): string {
  const { id, source, simulated, firmware, protocol, baud, seed, toolVersion } = campaign;
  const cases = [
    ...campaignCases(campaign, comparison),
    ...summarise(campaign).flatMap((summary) => startCases(summary, campaign)),
  ];
  const count = (wanted: TestCase['result']): number =>
    cases.filter(({ result }) => result === wanted).length;
  const totals = {
    name: campaign.name + (simulated ? ' (simulated)' : ''),
    tests: cases.length,
    failures: count('failure'),
    errors: count('error'),
    time: cases.reduce((sum, { timeMs = 0 }) => sum + timeMs, 0) / 1000,
  };
  const properties = Object.entries({
    id,
    source,
    simulated,
    firmware,
    baseline_firmware: comparison?.baseline.firmware ?? null,
    protocol,
    baud,
    seed,
    tool_version: toolVersion,
  })
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `      <property${attributes({ name, value: String(value) })}/>\n`);
  const suite = {
    ...totals,
    skipped: count('skipped'),
    timestamp: campaign.startedAt.slice(0, 19),
  };
  return (
    `${XML_DECLARATION}<testsuites${attributes(totals)}>\n  <testsuite${attributes(suite)}>\n` +
    `    <properties>\n${properties.join('')}    </properties>\n` +
    `${cases.map(caseXml).join('')}  </testsuite>\n</testsuites>\n`
  );
}
