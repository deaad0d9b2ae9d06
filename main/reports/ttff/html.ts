import type { Campaign } from '../../../shared/ttff/campaign';
import { CHARTS } from '../../../shared/ttff/charts/catalogue';
import { compareCampaigns, type Comparison } from '../../../shared/ttff/comparison';
import { limitsMet } from '../../../shared/ttff/limits';
import { START_NAMES } from '../../../shared/ttff/plan';
import { METRES, subjectOf, type Subject } from '../../../shared/ttff/subject';
import type { Summary } from '../../../shared/ttff/summary';
import {
  benchFacts,
  planFacts,
  STATE_NAMES,
  testFacts,
  titleOf,
} from '../../../shared/ttff/tables/facts';
import { figuresOf } from '../../../shared/ttff/tables/figures';
import { trialColumns } from '../../../shared/ttff/tables/trials';
import { VERDICT_NAMES } from '../../../shared/ttff/verdict';
import { markup, type Markup } from '../../export/markup';
import { factList, heading, list, reportPage, simulatedBox, utcText } from '../shell';
import { chartFigure } from '../svg';

const VERDICT_TONES = { regression: 'bad', no_regression: 'good', inconclusive: '' } as const;

function circumstances(campaign: Campaign): Markup {
  return markup`<div class="pair">${factList(benchFacts(campaign, utcText))}${factList(planFacts(campaign))}</div>
${campaign.notes !== '' && markup`<h3>Notes</h3><p class="notes">${campaign.notes}</p>`}`;
}

function cautions(campaign: Campaign, baseline: Campaign | null): Markup {
  const simulated = campaign.simulated
    ? 'These results come'
    : baseline?.simulated && 'The baseline comes';
  const { state, problem } = campaign;
  return markup`${typeof simulated === 'string' && simulatedBox(simulated)}
${state !== 'complete' && markup`<p class="box"><b>${STATE_NAMES[state]}.</b> The campaign has not run its whole plan. ${problem}</p>`}`;
}

function limitsBox(summaries: readonly Summary[]): Markup | null {
  const met = limitsMet(summaries);
  if (met === null) return null;
  const lines = summaries.flatMap(({ start, limits }) =>
    limits.map(
      (limit) => `${START_NAMES[start]} starts, ${limit.met ? 'met' : 'missed'}: ${limit.text}`,
    ),
  );
  return markup`<div class="box ${met ? 'good' : 'bad'}"><b>${met ? 'All limits met' : 'Limit missed'}</b>${list(lines)}</div>`;
}

function verdictBox({ verdict, sentence, warnings }: Comparison, baseline: Campaign): Markup {
  return markup`<div class="box ${VERDICT_TONES[verdict]}"><b>${VERDICT_NAMES[verdict]}</b> against the baseline, ${titleOf(baseline)}.
<p>${sentence}</p>${list(warnings)}</div>`;
}

function figureTable(summary: Summary, baseline: Summary | undefined): Markup {
  const sides = [summary, baseline ?? []].flat().map((side) => figuresOf(side, METRES));
  const rows = sides[0]?.map(({ label }, index) => {
    const cells = sides
      .flatMap((figures) => figures[index] ?? [])
      .map(
        ({ value, detail, isUnsupported }) =>
          markup`<td class="number ${isUnsupported && 'unsupported'}">${value}</td><td class="muted">${detail}</td>`,
      );
    return markup`<tr><th scope="row">${label}</th>${cells}</tr>\n`;
  });
  const heads = ['This campaign', 'Baseline']
    .slice(0, sides.length)
    .map((name) => markup`<th class="number">${name}</th><th>95% interval, or remark</th>`);
  return markup`<table><thead><tr><th>Figure</th>${heads}</tr></thead><tbody>${rows ?? null}</tbody></table>`;
}

function startSection(
  subject: Subject,
  baseline: Subject | null,
  comparison: Comparison | null,
): Markup {
  const { summary, campaign } = subject;
  const name = `${START_NAMES[summary.start]} starts`;
  const judged = comparison?.starts.find(({ start }) => start === summary.start);
  const trend = baseline?.campaign.simulated === campaign.simulated ? [baseline, subject] : [];
  const input = { subject, baseline, trend, chosen: null, unit: METRES };
  const figures = Object.values(CHARTS)
    .filter((chart) => subject.trials.length > 0 && (chart !== CHARTS.trend || trend.length > 0))
    .map((chart) => chartFigure(`${name}: ${chart.title}`, (frame) => chart.option(frame, input)));
  return markup`<section><div class="whole">${heading(name, campaign)}
${figureTable(summary, baseline?.summary)}
<div class="muted">${list(summary.notes)}</div></div>
${judged?.tests ? markup`<div class="whole"><h3>Against the baseline: ${VERDICT_NAMES[judged.verdict].toLowerCase()}</h3><div class="pair">${factList(testFacts(judged.tests))}<span>${judged.sentence}</span></div></div>` : null}
${figures.length > 0 && markup`<div class="whole">${heading(`${name}: charts`, campaign)}<div class="pair">${figures}</div></div>`}</section>\n`;
}

function trialTable(campaign: Campaign): Markup {
  const columns = trialColumns(campaign, METRES);
  const heads = columns.map(
    ({ title, isNumber }) => markup`<th class="${isNumber && 'number'}">${title}</th>`,
  );
  const rows = campaign.trials.map((trial) => {
    const cells = columns.map(
      (column) => markup`<td class="${column.isNumber && 'number'}">${column.text(trial)}</td>`,
    );
    const remark =
      trial.note !== null &&
      markup`<tr class="remark"><td></td><td colspan="${columns.length - 1}">${trial.note}</td></tr>`;
    return markup`<tr class="${trial.outcome}">${cells}</tr>${remark}\n`;
  });
  return markup`${heading('Trials', campaign)}
<p class="muted">“Receiver's” is the TTFF that the receiver itself reported. C/N0 is the mean of the four strongest signals, in dB-Hz. A dash is an unknown value.</p>
<table class="trials"><thead><tr>${heads}</tr></thead><tbody>${rows}</tbody></table>`;
}

function method(hasBaseline: boolean): Markup {
  const points = [
    "TTFF runs on the computer's monotonic clock, from the reset command leaving the port to the arrival of the first qualifying fix. Fixes from before the restart, coarse fixes and dead reckoning do not count. The resolution is the receiver's output period. “≤” marks a time that is only an upper bound.",
    'A time-out stays in the sample as a censored value, shown as “>” and its limit. Errors of the bench are counted and left out.',
    'Percentiles are sample values, never interpolated. Intervals are two-sided at 95%: by ranks for percentiles, Clopper–Pearson for the success rate, and assuming a normal population for the mean and the deviation.',
  ];
  const verdict =
    "A regression is a shift beyond the margin (10% of the baseline's median, at least 1 s) that a one-sided Mann–Whitney test confirms, or more time-outs by Fisher's exact test, each at p < 0.025. No regression takes 20 trials a side, a slowing shown to be within the margin at p < 0.05, and time-outs up by at most 5 points. All else is inconclusive.";
  return markup`<div class="whole"><h2>Method</h2>${list(hasBaseline ? [...points, verdict] : points)}
<p>This report describes these trials under these conditions. It is not a certification, and claims conformance to no standard.</p></div>`;
}

export function htmlReport(campaign: Campaign, baseline: Campaign | null): string {
  const comparison = baseline && compareCampaigns(baseline, campaign);
  const subjects = campaign.plan.starts.flatMap(({ start }) => subjectOf(campaign, start) ?? []);
  const page = {
    title: `TTFF report: ${titleOf(campaign)}`,
    kind: `Time to first fix · campaign ${campaign.id}`,
    headline: campaign.name || 'TTFF report',
    simulated: campaign.simulated,
  };
  return reportPage(
    page,
    markup`${cautions(campaign, baseline)}
${comparison && verdictBox(comparison, baseline)}
${limitsBox(subjects.map(({ summary }) => summary))}
${heading('Receiver and plan', campaign)}
${circumstances(campaign)}
${subjects.map((subject) => startSection(subject, subjectOf(baseline, subject.summary.start), comparison))}
${baseline && markup`<div class="whole">${heading(`Baseline: ${titleOf(baseline)}`, baseline)}${circumstances(baseline)}</div>`}
${method(baseline !== null)}
${trialTable(campaign)}`,
  );
}
