import type { Campaign } from '../../../shared/ttff/campaign';
import { compareCampaigns } from '../../../shared/ttff/comparison';
import { formatSeconds } from '../../../shared/ttff/format';
import { summarise, type Summary } from '../../../shared/ttff/summary';
import type { Trial } from '../../../shared/ttff/trial';
import { escapeXml, XML_DECLARATION } from '../../export/xml';

// Only what would fail `ttff run` or `ttff compare` fails here, so that the two never disagree.

interface TestCase {
  group: string;
  name: string;
  result: 'passed' | 'failure' | 'error' | 'skipped';
  text: string;
  timeMs?: number;
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escapeXml(String(value))}"`)
    .join('');
}

function trialCase(trial: Trial, summary: Summary): TestCase {
  const named = { group: trial.start, name: `Trial ${trial.number}` };
  const note = trial.note ?? '';
  if (trial.outcome === 'error') {
    return { ...named, result: summary.count === 0 ? 'error' : 'skipped', text: note };
  }
  const timeMs = trial.ttffMs ?? summary.timeoutMs;
  const text = `${trial.ttffMs === null ? 'No fix within' : 'Fixed after'} ${formatSeconds(timeMs)}. ${note}`;
  const missesLimit = trial.ttffMs === null && summary.limits.some(({ met }) => !met);
  const ifTimedOut = missesLimit ? 'failure' : 'skipped';
  return {
    ...named,
    result: trial.ttffMs === null ? ifTimedOut : 'passed',
    text: text.trim(),
    timeMs,
  };
}

function startCases(summary: Summary, trials: readonly Trial[]): TestCase[] {
  const { start: group, limits } = summary;
  return [
    ...limits.map(({ name, met, text }): TestCase => ({
      group,
      name,
      result: met ? 'passed' : 'failure',
      text,
    })),
    ...trials.filter(({ start }) => start === group).map((trial) => trialCase(trial, summary)),
  ];
}

function campaignCases(campaign: Campaign, baseline: Campaign | null): TestCase[] {
  const cases: TestCase[] = [];
  const group = 'campaign';
  if (campaign.state !== 'complete') {
    const text = `The campaign is ${campaign.state}. ${campaign.problem ?? ''}`.trim();
    cases.push({ group, name: 'Every trial ran', result: 'error', text });
  }
  if (baseline !== null) {
    const { verdict, sentence, warnings } = compareCampaigns(baseline, campaign);
    const result = (
      { regression: 'failure', no_regression: 'passed', inconclusive: 'error' } as const
    )[verdict];
    cases.push({ group, name: 'No regression', result, text: [sentence, ...warnings].join(' ') });
  }
  return cases;
}

function caseXml({ group, name, result, text, timeMs = 0 }: TestCase): string {
  const body =
    result === 'passed'
      ? `<system-out>${escapeXml(text)}</system-out>`
      : `<${result}${attributes({ message: text })}/>`;
  return `    <testcase${attributes({ classname: `ttff.${group}`, name, time: timeMs / 1000 })}>${body}</testcase>\n`;
}

export function junitReport(campaign: Campaign, baseline: Campaign | null): string {
  const { id, source, simulated, firmware, protocol, baud, seed, toolVersion } = campaign;
  const cases = [
    ...campaignCases(campaign, baseline),
    ...summarise(campaign).flatMap((summary) => startCases(summary, campaign.trials)),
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
