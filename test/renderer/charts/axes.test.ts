import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatTick, roundScale } from '../../../renderer/charts/axes';
import { rangeShown, zoomAfter } from '../../../renderer/charts/time-zoom';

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
