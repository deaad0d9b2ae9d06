import { expect, it } from 'vitest';
import { OutputPeriod } from '../../../shared/ttff/measure/output-period';

it.each([
  ['uneven arrivals', 1000, [1300, 850, 850, 760, 1240], 1000],
  ['uneven arrivals without times', NaN, [1300, 850, 850], 1000],
  ['a clock that stands still', 0, [950, 1050, 950], 1000],
  ['a clock that runs at another pace', 1000, [210, 190, 200, 205], 200],
  ['2.5 Hz', 400, [400, 400, 400], 400],
  ['8 Hz', 125, [120, 131, 124, 126], 125],
  ['25 Hz', 40, [40, 42, 38, 41], 40],
  ['an odd period', 900, [900, 910, 890], 900],
  ['a long period', NaN, [4950], 5000],
])('learns the output period from %s', (_, stepMs, gapsMs, periodMs) => {
  const period = new OutputPeriod();
  let epoch = { atMs: 0, towS: null, timeOfDayMs: 0 };
  for (const gapMs of gapsMs) {
    const next = { ...epoch, atMs: epoch.atMs + gapMs, timeOfDayMs: epoch.timeOfDayMs + stepMs };
    period.add(epoch, next);
    epoch = next;
  }
  expect([period.isKnown, period.ms]).toEqual([true, periodMs]);
});
