import { sweepCharts } from '../../shared/ttff/sweep/charts';
import { resultOf } from '../../shared/ttff/sweep/result';
import type { Sweep } from '../../shared/ttff/sweep/sweep';
import {
  levelTable,
  limitText,
  resultText,
  ruleText,
  sweepFacts,
  sweepTitle,
  TEST_NAMES,
} from '../../shared/ttff/sweep/text';
import { markup } from '../export/markup';
import { factList, heading, list, reportPage, simulatedBox, table, utcText } from './shell';
import { chartFigure } from './svg';

const METHOD = [
  'The sweep raises the attenuation step by step, and stops at the first level that fails. The sensitivity lies between the last pass and that level.',
  'Attenuation is the instrument’s setting, without its insertion loss. A level in dBm is only as good as the level at 0 dB that was given.',
  'C/N0 is the mean of the four strongest satellites, once the step has taken effect. Its fall is fitted over the satellites that neighbouring levels share. Satellites are the most at one time.',
];

export function sweepReport(sweep: Sweep): string {
  const { id, plan, simulated, startedAt, toolVersion, state, problem } = sweep;
  const result = resultOf(sweep);
  const limit = limitText(sweep, result);
  const warnings = [
    ...(state === 'complete' && problem !== null ? [problem] : []),
    ...result.warnings,
  ];
  const headline = sweepTitle(sweep);
  const kind = `${plan.name === '' ? 'Sweep' : `${TEST_NAMES[plan.test]}, sweep`} ${id}`;
  const charts = sweepCharts(sweep).map((chart) =>
    chartFigure(chart.title, (frame) => chart.option(frame, sweep)),
  );
  return reportPage(
    { title: `Sensitivity report: ${headline}`, kind, headline, simulated },
    markup`${simulated && simulatedBox('These results come')}
<p class="${state !== 'complete' && 'box bad'}"><b>${resultText(sweep, result)}</b><br>${ruleText(plan)}</p>
${limit !== null && markup`<p class="box ${result.limit === 'met' ? 'good' : 'bad'}"><b>${limit}</b></p>`}
${warnings.length > 0 && markup`<div class="box"><b>Warnings</b>${list(warnings)}</div>`}
<div class="whole">${heading('Charts', sweep)}<div class="pair">${charts}</div></div>
${heading('Levels', sweep)}${table(levelTable(sweep))}
${heading('Conditions', sweep)}
${factList([['Started', utcText(startedAt)], ...sweepFacts(sweep, result), ['FirstFix', toolVersion]])}
<div class="whole"><h2>Method</h2>${list(METHOD)}</div>`,
  );
}
