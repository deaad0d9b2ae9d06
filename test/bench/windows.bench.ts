import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openStore } from '../../main/store/store';
import { percentileOf } from '../../shared/statistics/percentile';
import { openAllWindows, openDesktop, RATE_HZ, UTC_READOUT, utcTextOf } from './desktop';
import { openFeeder, stampResult, systemMs } from './feeder';
import type { Bench, Benchmark } from './harness';
import { crowdedNmeaEpoch } from './inputs';

const FULL_HISTORY_EPOCHS = 1800;
const WARM_UP_S = 5;
const TIMED_S = 60;
const HOUR_EPOCHS = 3600 * RATE_HZ;
const HEAP_HOURS = [1, 6, 12, 18, 24];
/** Compiled code and caches settle a little later than data does. */
const FLAT_MB = 5;

type Desktop = Awaited<ReturnType<typeof openDesktop>>;

function withDesktop(run: (desktop: Desktop, bench: Bench) => Promise<void>) {
  return async (bench: Bench) => {
    const desktop = await openDesktop(bench);
    await run(desktop, bench).finally(desktop.close);
  };
}

/** Runs in the page. Notes each UTC shown, and each chart brought up to date, once its frame has been painted. */
function watchDrawing(readoutSelector: string) {
  const readout = document.querySelector(readoutSelector);
  const drawn = (globalThis.drawn = {});
  /** Called as a frame is made. The message comes once that frame has been painted. */
  function noteAfterPaint(what: string) {
    const utc = readout.textContent.trim();
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (drawn[what] ??= []).push({ utc, atMs: Date.now() });
    port2.postMessage(null);
  }
  const changes = { subtree: true, characterData: true, childList: true };
  const noteReadout = () => requestAnimationFrame(() => noteAfterPaint('readout'));
  new MutationObserver(noteReadout).observe(readout, changes);
  // A chart is busy from the arrival of new data until it draws them, which it does as a frame is made.
  for (const chart of document.querySelectorAll('.chart [role=img]')) {
    new MutationObserver(() => {
      if (!chart.hasAttribute('aria-busy')) noteAfterPaint(chart.getAttribute('aria-label'));
    }).observe(chart, { attributeFilter: ['aria-busy'] });
  }
}

async function latency(
  { page, write, feed, nextEpoch }: Desktop,
  { report }: Bench,
  rateHz: number,
) {
  const warmUpEpochs = WARM_UP_S * rateHz;
  await feed(FULL_HISTORY_EPOCHS);
  await page.evaluate(watchDrawing, UTC_READOUT);
  const sent = [];
  const startMs = Date.now();
  // As many again after the timed ones, so that the last of those is not drawn by an idle page.
  for (let n = 0; n < TIMED_S * rateHz + 2 * warmUpEpochs; n++) {
    const bytes = nextEpoch();
    await sleep(Math.max(startMs + (n * 1000) / rateHz - Date.now(), 0));
    sent.push({ utc: utcTextOf(FULL_HISTORY_EPOCHS + n), atMs: Date.now() });
    write(bytes);
  }
  const { readout, ...charts } = await page.evaluate(() => globalThis.drawn);

  /** An epoch that was overtaken counts until its successor shows. */
  const delaysMs = (drawings) =>
    sent
      .slice(warmUpEpochs, -warmUpEpochs)
      .map(({ utc, atMs }) => (drawings.find((one) => one.utc >= utc)?.atMs ?? Infinity) - atMs);
  const figures = (delays: number[]) =>
    [50, 99].map((percent) => `p${percent} ${percentileOf(delays, percent)} ms`).join(', ');
  report({
    work: `Byte arrival to drawn value, all windows open, OSP at ${rateHz} Hz`,
    measured: figures(delaysMs(readout)),
    target: 'p99 under 100 ms',
    isMet: percentileOf(delaysMs(readout), 99) < 100,
  });
  const chartDelaysMs = Object.values(charts).flatMap(delaysMs);
  report({
    work: `The same, to each of ${Object.keys(charts).length} charts`,
    measured: figures(chartDelaysMs),
    target: 'p99 under 100 ms',
    isMet: percentileOf(chartDelaysMs, 99) < 100,
  });
}

async function fastReceiver(bench: Bench) {
  const [rateHz, timedS] = [20, 30];
  const logPath = join(bench.folder, 'crowded.nmea');
  const length = FULL_HISTORY_EPOCHS + 10 * timedS * rateHz;
  const epochs = Array.from({ length }, (_, n) => crowdedNmeaEpoch(n / rateHz));
  writeFileSync(logPath, Buffer.concat(epochs));
  const bytesPerS = epochs[0].length * rateHz;
  const unpacedBytes = epochs[0].length * FULL_HISTORY_EPOCHS;
  // What a USB adapter gathers in 1 ms at this rate.
  const feeder = await openFeeder({
    logPath,
    portCount: 1,
    bytesPerS,
    bytesPerWrite: 92,
    unpacedBytes,
  });
  const { page, home, close } = await openAllWindows(bench, ['--baud=921600', ...feeder.paths]);
  let fromMs;
  try {
    feeder.start();
    const fullAtUtc = utcTextOf((FULL_HISTORY_EPOCHS / rateHz + WARM_UP_S) * RATE_HZ);
    await page.waitForFunction(
      ([selector, utc]) =>
        document.querySelector(selector)?.textContent.match(/[\d:.]{12}/)?.[0] >= utc,
      [UTC_READOUT, fullAtUtc],
    );
    await page.locator('[data-readout=Tracked]', { hasText: '60 of 60' }).waitFor();
    fromMs = systemMs();
    await sleep(timedS * 1000);
    const status = await page.getByLabel('Status', { exact: true }).innerText();
    if (!/Errors\s+0\b/.test(status)) throw new Error(`Frames were rejected: ${status}`);
    await feeder.stop();
    await sleep(1000);
  } finally {
    await close();
    feeder.close();
  }

  const store = openStore(join(home, 'firstfix.db'));
  // The session's start is known to 1 ms, so each delay is too.
  const startedAtMs = Date.parse(store.sessions.get(1).startedAt) + systemMs() - Date.now();
  const compared = feeder.compare(0, store.sessions.read(1), startedAtMs, fromMs);
  store.close();
  const share = Math.round((100 * bytesPerS) / 92_160);
  const work = `60 satellites at ${rateHz} Hz, filling ${share}% of 921600 baud, all windows open`;
  bench.report(stampResult(work, [compared]));
}

async function heap({ electron, page, feed }: Desktop, { report }: Bench) {
  const devTools = await page.context().newCDPSession(page);
  const heapsMb = { main: [], renderer: [] };
  const startMs = performance.now();
  for (const [index, hours] of HEAP_HOURS.entries()) {
    await feed((hours - (HEAP_HOURS[index - 1] ?? 0)) * HOUR_EPOCHS);
    // A pointer left on a chart has its tooltip made again with every drawing.
    await page.getByRole('img', { name: 'C/N0 history' }).hover();
    await sleep(2000);
    await devTools.send('HeapProfiler.collectGarbage');
    heapsMb.renderer.push((await devTools.send('Runtime.getHeapUsage')).usedSize / 1e6);
    const { heapUsed, external } = await electron.evaluate(() => {
      // Buffers are freed only by the collection after the one that finds them dead.
      globalThis.gc();
      globalThis.gc();
      return process.memoryUsage();
    });
    heapsMb.main.push((heapUsed + external) / 1e6);
  }
  const elapsedS = ((performance.now() - startMs) / 1000).toFixed(0);
  for (const [name, sizesMb] of Object.entries(heapsMb)) {
    report({
      work: `24 hours of OSP at 10 Hz, fed in ${elapsedS} s, all windows open: heap of ${name}`,
      measured: `${sizesMb.map((mb) => mb.toFixed(1)).join(', ')} MB after ${HEAP_HOURS.join(', ')} h`,
      target: `flat after 1 h (within ${FLAT_MB} MB)`,
      isMet: Math.max(...sizesMb) - sizesMb[0] < FLAT_MB,
    });
  }
}

export const benchmarks: Benchmark[] = [
  { name: 'latency', run: withDesktop((desktop, bench) => latency(desktop, bench, RATE_HZ)) },
  { name: 'latency-1hz', run: withDesktop((desktop, bench) => latency(desktop, bench, 1)) },
  { name: 'fast-receiver', needs: ['python3'], run: fastReceiver },
  { name: 'heap', run: withDesktop(heap) },
];
