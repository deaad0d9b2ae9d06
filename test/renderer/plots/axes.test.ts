import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { Area } from '../../../renderer/plots/area';
import { timeCursor } from '../../../renderer/plots/time-lines';
import { formatTick, roundScale, steppedAxis, timeAxis } from '../../../renderer/plots/axes';
import { rangeShown, zoomAfter } from '../../../renderer/plots/time-zoom';

const box = { left: 50, top: 0, width: 1000, height: 100 };
const all = { fromMs: 0, toMs: 100_000 };
const zoomAt = (factor: number, xPx: number) => ({ kind: 'zoom', factor, xPx, yPx: 0 });

it('gives a scale that holds every value', async () => {
  const hundredths = fc.integer({ min: -1e7, max: 1e7 }).map((n) => n / 100);
  await fc.assert(
    fc.property(fc.array(hundredths, { minLength: 1 }), (values) => {
      const { min, max, interval } = roundScale(values, 3, 0.01);
      expect(min).toBeLessThanOrEqual(Math.min(...values) + 1e-9);
      expect(max).toBeGreaterThanOrEqual(Math.max(...values) - 1e-9);
      expect(Math.round((max - min) / interval)).toBeOneOf([1, 2, 3, 4]);
    }),
  );
  expect(roundScale([12, 12], 3, 1)).toEqual({ min: 11, max: 13, interval: 1 });
});

it('labels ticks without rounding noise', () => {
  expect([0.1 + 0.2, -1e-17, -0.5].map((value) => formatTick(value, 0.1))).toEqual([
    '0.3',
    '0.0',
    '−0.5',
  ]);
});

it('has a tick at each end of a round scale, whatever the rounding', async () => {
  await fc.assert(
    fc.property(
      fc.integer({ min: -1e6, max: 1e6 }),
      fc.constantFrom(0.001, 0.02, 0.1, 5),
      (n, step) => {
        expect(steppedAxis(n * step, (n + 3) * step, step).ticks).toHaveLength(4);
      },
    ),
  );
});

it('puts UTC ticks on round times, and the date at midnight', () => {
  const anchors = [{ atMs: 0, utcMs: Date.UTC(2024, 5, 15, 23, 59, 47, 250), isDated: true }];
  const { ticks } = timeAxis({ fromMs: 0, toMs: 30_000 }, { width: 300 }, 11, anchors);
  expect(ticks).toEqual([
    { at: 2750, text: '23:59:50Z' },
    { at: 12_750, text: '2024-06-16' },
    { at: 22_750, text: '00:00:10Z' },
  ]);
});

it('places values by the axes, breaks a line at an unknown one, and shows no symbol outside', () => {
  const area = new Area(box, steppedAxis(0, 10, 5), steppedAxis(-1, 1, 1));
  // prettier-ignore
  const values = [[0, -1], [2, null], [5, 0.5], [11, 1]];
  // prettier-ignore
  expect(area.line(values, {}).points).toEqual([[50, 100], null, [550, 25], [1150, 0]]);
  // prettier-ignore
  expect(area.symbols(values, {}).centres).toEqual([[50, 100], [550, 25]]);
});

it('stops the cursor once at each moment that has a value in view', () => {
  // prettier-ignore
  const drawn = [[[-5, 1], [50_000, 2], [60_000, null]], [[10_000, 1], [50_000, 3]]];
  const spots = timeCursor(box, all, drawn, (atMs) => ['At', `${atMs}`]).spots();
  expect(spots.map(({ at, text }) => [at[0], text()])).toEqual([
    [150, 'At\n10000'],
    [550, 'At\n50000'],
  ]);
});

it('zooms time about the pointer, and stays there as data comes', () => {
  const zoom = zoomAfter(zoomAt(4, 250), null, all, box);
  expect(rangeShown(zoom, { fromMs: 0, toMs: 200_000 })).toEqual({ fromMs: 15_000, toMs: 40_000 });
  expect(zoomAfter(zoomAt(0.1, 250), zoom, all, box)).toBeNull();
});

it('follows new data once the view reaches the end, and never leaves the data', () => {
  const zoom = zoomAfter(zoomAt(4, 250), null, all, box);
  const panned = (rightPx) => zoomAfter({ kind: 'pan', rightPx, downPx: 0 }, zoom, all, box);
  expect(rangeShown(panned(-9000), { fromMs: 0, toMs: 200_000 })).toEqual({
    fromMs: 175_000,
    toMs: 200_000,
  });
  expect(rangeShown(panned(9000), all)).toEqual({ fromMs: 0, toMs: 25_000 });
});
