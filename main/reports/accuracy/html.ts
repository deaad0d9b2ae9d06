import type { Accuracy } from '../../../shared/accuracy/accuracy';
import { cn0Chart, errorChart, scatterChart } from '../../../shared/accuracy/charts';
import type { PlottedError } from '../../../shared/accuracy/error-plots';
import type { LimitCheck } from '../../../shared/accuracy/limits';
import {
  cn0Table,
  errorTable,
  KIND_TITLES,
  resultFacts,
  sourceFacts,
} from '../../../shared/accuracy/tables';
import { METRES } from '../../../shared/base/length-unit';
import { markup, type Markup } from '../../export/markup';
import { factList, heading, list, reportPage, simulatedBox, table } from '../shell';
import { chartFigure } from '../svg';

const METHOD = [
  'Only 2D and 3D fixes count, and a held altitude is left out. Percentiles, RMS and the maximum are of the size of the error; the mean and the standard deviation keep its sign. No distribution is assumed.',
  'Availability is the share of the time with a fix. Time without any output counts as time without a fix.',
  'Errors of successive epochs are correlated, so a short log says little about another day.',
];

const METHOD_OF_KIND = {
  precision: [
    'Precision is the scatter around the mean of the fixes themselves. It cannot show a bias, so it is not accuracy.',
  ],
  accuracy: ['Every sign is the fix minus the reference position.'],
  difference: [
    'Every sign is the input minus the reference. Ahead and right are positive, and a positive lag means that the input is late. The lag is never removed from the errors.',
    "Epochs are paired by the receivers' UTC. The reference is interpolated over gaps of at most 2 s. Along track and cross track need it to move at 0.5 m/s or more.",
    'A difference is an error only if the reference is much better than the input. It includes the distance between the two antennas.',
  ],
};

function limitsBox(limits: readonly LimitCheck[]): Markup | false {
  const allMet = limits.every(({ met }) => met);
  const lines = limits.map(({ met, text }) => `${met ? 'Met' : 'Missed'}: ${text}`);
  return (
    limits.length > 0 &&
    markup`<div class="box ${allMet ? 'good' : 'bad'}"><b>${allMet ? 'All limits met' : 'Limit missed'}</b>${list(lines)}</div>`
  );
}

function charts(accuracy: Accuracy): Markup {
  const { verticalM, reference } = accuracy;
  const overTime = (...names: PlottedError[]): Markup =>
    chartFigure('Errors over time', (frame) => errorChart(frame, accuracy, names, METRES));
  return markup`<div class="whole">${heading('Charts', accuracy)}<div class="pair">
${chartFigure('Scatter of the fixes', (frame) => scatterChart(frame, accuracy, METRES))}
${overTime('horizontalM')}
${verticalM && overTime('upM')}
${reference?.alongM ? overTime('alongM', 'crossM') : null}</div></div>`;
}

export function accuracyReport(accuracy: Accuracy, limits: readonly LimitCheck[]): string {
  const { kind, input, reference, simulated, warnings } = accuracy;
  const headline = reference === null ? input.name : `${input.name} against ${reference.name}`;
  const page = {
    title: `Accuracy report: ${headline}`,
    kind: KIND_TITLES[kind],
    headline,
    simulated,
  };
  const cn0 = reference?.cn0 ?? null;
  return reportPage(
    page,
    markup`${simulated && simulatedBox(input.simulated ? 'These results come' : 'The reference comes')}
${limitsBox(limits)}
${warnings.length > 0 && markup`<div class="box"><b>Warnings</b>${list(warnings)}</div>`}
${heading('Results', accuracy)}
${factList([...sourceFacts(accuracy), ...resultFacts(accuracy, METRES)])}
${accuracy.count > 0 && markup`<h3>Position</h3>${table(errorTable(accuracy, METRES))}${charts(accuracy)}`}
${cn0 && markup`${heading('Signal levels', accuracy)}${chartFigure('C/N0 of each signal', (frame) => cn0Chart(frame, accuracy), 2)}${table(cn0Table(cn0))}`}
<div class="whole"><h2>Method</h2>${list([...METHOD_OF_KIND[kind], ...METHOD])}</div>`,
  );
}
