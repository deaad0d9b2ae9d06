import type { Campaign } from '../../../shared/ttff/campaign';
import { CHARTS } from '../../../shared/ttff/charts/catalogue';
import type { Comparison, StartComparison } from '../../../shared/ttff/comparison';
import { LIMIT_RESULT_NAMES, worstLimitResult } from '../../../shared/ttff/limits';
import { START_NAMES } from '../../../shared/ttff/plan';
import { METRES } from '../../../shared/base/length-unit';
import { subjectOf, type Subject } from '../../../shared/ttff/subject';
import type { Summary } from '../../../shared/ttff/summary';
import { benchFacts, planFacts, STATE_NAMES, titleOf } from '../../../shared/ttff/tables/facts';
import { checkFacts, comparedFigures, sideRows } from '../../../shared/ttff/tables/comparison';
import { figuresOf, type FigureText } from '../../../shared/ttff/tables/figures';
import { trialColumns } from '../../../shared/ttff/tables/trials';
import { sentencesOf, VERDICT_NAMES } from '../../../shared/ttff/verdict/verdict';
import { markup, type Markup } from '../../export/markup';
import { factList, heading, list, reportPage, simulatedBox, utcText } from '../shell';
import { chartFigure } from '../svg';

const VERDICT_TONES = { regression: 'bad', no_regression: 'good', inconclusive: '' } as const;
const LIMIT_TONES = { missed: 'bad', met: 'good', too_few: '' } as const;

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

function limitsBox(summaries: readonly Summary[], { state }: Campaign): Markup | null {
  const worst = worstLimitResult(summaries);
  if (worst === null) return null;
  const lines = summaries.flatMap(({ start, limits }) =>
    limits.map(
      (limit) => `${START_NAMES[start]} starts, ${limit.met ? 'met' : 'missed'}: ${limit.text}`,
    ),
  );
  const title = worst === 'met' ? 'All limits met' : LIMIT_RESULT_NAMES[worst];
  // Part of a plan neither passes nor fails.
  const isComplete = state === 'complete';
  return markup`<div class="box ${isComplete && LIMIT_TONES[worst]}"><b>${title}${!isComplete && ' so far'}</b>${list(lines)}</div>`;
}

function verdictBox(comparison: Comparison): Markup {
  const { verdict, warnings, baseline } = comparison;
  const rows = sideRows(comparison).map(
    ([label, ...sides]) =>
      markup`<tr><th scope="row">${label}</th>${sides.map((text) => markup`<td>${text}</td>`)}</tr>`,
  );
  return markup`<div class="box ${VERDICT_TONES[verdict]}"><b>${VERDICT_NAMES[verdict]}</b> against the baseline, ${titleOf(baseline)}.
${sentencesOf(comparison).map((sentence) => markup`<p>${sentence}</p>`)}${list(warnings)}</div>
<table><thead><tr><th></th><th>Baseline</th><th>Candidate</th></tr></thead><tbody>${rows}</tbody></table>`;
}

function figureTable(summary: Summary, judged: StartComparison | undefined): Markup {
  const cells = ({ value, detail, isUnsupported }: FigureText): Markup =>
    markup`<td class="number ${isUnsupported && 'unsupported'}">${value}</td><td class="muted">${detail}</td>`;
  const row = (label: string, rest: Markup): Markup =>
    markup`<tr><th scope="row">${label}</th>${rest}</tr>\n`;
  const rows = judged
    ? comparedFigures(judged, METRES).map(({ label, sides, difference, isUnsupported }) =>
        row(
          label,
          markup`${sides.map(cells)}<td class="number ${isUnsupported && 'unsupported'}">${difference}</td>`,
        ),
      )
    : figuresOf(summary, METRES).map((figure) => row(figure.label, cells(figure)));
  const heads = (judged ? ['Baseline', 'Candidate'] : ['Value']).map(
    (name) => markup`<th class="number">${name}</th><th>95% interval, or remark</th>`,
  );
  return markup`<table><thead><tr><th>Figure</th>${heads}${judged ? markup`<th class="number">Difference</th>` : null}</tr></thead><tbody>${rows}</tbody></table>`;
}

function checksOf(judged: StartComparison, isOneOfSeveral: boolean): Markup {
  return markup`<div class="whole"><h3>Against the baseline: ${VERDICT_NAMES[judged.verdict].toLowerCase()}</h3>${isOneOfSeveral && markup`<p>${sentencesOf(judged).join(' ')}</p>`}${factList(checkFacts(judged))}</div>`;
}

function startSection(subject: Subject, comparison: Comparison | null): Markup {
  const { summary, campaign } = subject;
  const name = `${START_NAMES[summary.start]} starts`;
  const baseline = subjectOf(comparison?.baseline ?? null, summary.start);
  const judged = comparison?.starts.find(({ start }) => start === summary.start);
  const trend = baseline?.campaign.simulated === campaign.simulated ? [baseline, subject] : [];
  const paired = judged?.paired ?? null;
  const input = { subject, baseline, trend, paired, chosen: null, unit: METRES };
  const figures = Object.values(CHARTS)
    .filter((chart) => subject.trials.length > 0 && (chart !== CHARTS.trend || trend.length > 0))
    .filter((chart) => chart !== CHARTS.evidence || paired !== null)
    .map((chart) => chartFigure(`${name}: ${chart.title}`, (frame) => chart.option(frame, input)));
  return markup`<section><div class="whole">${heading(name, campaign)}
${figureTable(summary, judged)}
<div class="muted">${list(summary.notes)}</div></div>
${judged ? checksOf(judged, comparison?.starts.length !== 1) : null}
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
<p class="muted">C/N0 is the mean of the four strongest signals, in dB-Hz. A dash is an unknown value.</p>
<table class="trials"><thead><tr>${heads}</tr></thead><tbody>${rows}</tbody></table>`;
}

function method(comparison: Comparison | null): Markup {
  const points = [
    "TTFF runs on the computer's monotonic clock, from the reset command leaving the port to the arrival of the first qualifying fix. Fixes from before the restart, coarse fixes and dead reckoning do not count. The resolution is the receiver's output period. “≤” marks a time that is only an upper bound.",
    'A failure of the receiver (a time-out, an ignored or refused reset, a second restart) stays in the sample as a censored value, shown as “>” and the time-out. Bench errors are counted and left out.',
    'Percentiles are sample values, never interpolated. Intervals are two-sided at 95%: by ranks for percentiles, Clopper–Pearson for the success rate, and assuming a normal population for the mean and the standard deviation.',
  ];
  const rule = comparison?.starts.some(({ paired }) => paired !== null)
    ? 'Both receivers were reset together, and each pair of starts added to the evidence until it was enough (a sequential test by betting). A false alarm has a chance of at most 2.5%, and a false pass at the margin of 10% at most 5%. Differences between the two units look like firmware: swap the firmware and repeat.'
    : "A regression is a shift beyond the margin that a one-sided Mann–Whitney test confirms, or more failures or more late starts by Fisher's exact test, each at p < 0.025. A start is late if it fails or takes over 1.5 times the baseline's median plus one output period. No regression takes 20 trials in each campaign, a slowing shown to be within the margin at p < 0.05, and failures and late starts up by at most 2.5 points. All else is inconclusive.";
  const firstFixes =
    "First fixes are a regression if their CEP50 is over twice the baseline's and over 5 m more, at p < 0.001.";
  return markup`<div class="whole"><h2>Method</h2>${list(comparison ? [...points, rule, firstFixes] : points)}
<p>This report describes these trials under these conditions. It is not a certification, and claims conformance to no standard.</p></div>`;
}

export function htmlReport(campaign: Campaign, comparison: Comparison | null): string {
  const baseline = comparison?.baseline ?? null;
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
${comparison && verdictBox(comparison)}
${limitsBox(
  subjects.map(({ summary }) => summary),
  campaign,
)}
${heading('Receiver and plan', campaign)}
${circumstances(campaign)}
${subjects.map((subject) => startSection(subject, comparison))}
${baseline && markup`<div class="whole">${heading(`Baseline: ${titleOf(baseline)}`, baseline)}${circumstances(baseline)}</div>`}
${method(comparison)}
${trialTable(campaign)}`,
  );
}
