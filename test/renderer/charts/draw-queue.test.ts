import { afterEach, expect, it, vi } from 'vitest';

const FRAME_MS = 16;
const CHARTS = [0, 1, 2, 3, 4, 5];

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** On a made-up clock. Gives, for each epoch, the charts that were drawn before the next. */
async function drawnPerEpoch(periodMs: number, drawingMs: number) {
  vi.resetModules();
  vi.useFakeTimers();
  const startMs = Date.now();
  let busyMs = 0;
  vi.stubGlobal('window', globalThis);
  vi.stubGlobal('performance', { now: () => Date.now() - startMs + busyMs });
  vi.stubGlobal('requestAnimationFrame', (run) => setTimeout(run, FRAME_MS));
  const { requestDraw } = await import('../../../renderer/charts/draw-queue');
  const epochs = [];
  const draws = CHARTS.map((chart) => () => {
    busyMs += drawingMs;
    epochs.at(-1).push(chart);
  });
  for (let n = 0; n < 100; n++) {
    epochs.push([]);
    draws.forEach(requestDraw);
    const busyBeforeMs = busyMs;
    vi.advanceTimersByTime(2 * FRAME_MS);
    vi.advanceTimersByTime(Math.max(periodMs - 2 * FRAME_MS - (busyMs - busyBeforeMs), 0));
  }
  return epochs;
}

it('draws every chart once for every epoch while there is time', async () => {
  expect(await drawnPerEpoch(1000, 4)).toEqual(Array(100).fill(CHARTS));
});

it('leaves time to the readouts when there is not, and starves no chart', async () => {
  const epochs = await drawnPerEpoch(100, 12);
  expect(epochs.flat().length * 12).toBeLessThan(performance.now() * 0.51);
  for (let n = 0; n + 3 <= epochs.length; n++) {
    expect(new Set(epochs.slice(n, n + 3).flat())).toEqual(new Set(CHARTS));
  }
});
