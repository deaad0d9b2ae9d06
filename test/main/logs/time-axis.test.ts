import { describe, expect, it } from 'vitest';
import { openLog } from '../../../main/logs/log-file';
import { importFile } from '../../../main/store/import';
import { scanStarts } from '../../../main/ttff/scan-log';
import { DEFAULT_FIX_RULE } from '../../../shared/ttff/plan';
import { fileWith, gga, rmc, sentence } from '../../support/logs';
import { lacksShared, sharedPath } from '../../support/needs';
import { startWorkbench } from '../../support/workbench';
import { openTestStore } from '../store/helpers';

// A script is a list of [true second, text]. Second 0 is 2024-06-15T12:00:00Z.

const HOUR_S = 3600;
const iso = (second) => new Date(Date.UTC(2024, 5, 15, 12) + second * 1000).toISOString();
const timeAt = (second) => iso(second).slice(11, 19).replaceAll(':', '');
const dateAt = (second) => iso(second).replace(/^20(..)-(..)-(..).*/, '$3$2$1');
const span = (fromS, count, text) =>
  Array.from({ length: count }, (_, n) => [fromS + n, text(fromS + n, n)]);
const fixes = (fromS, count) =>
  span(fromS, count, (s) => gga(timeAt(s)) + rmc(timeAt(s), dateAt(s)));
const noFix = (time, date) =>
  sentence(`GPGGA,${time},,,,,0,00,,,M,,M,,`) + sentence(`GPRMC,${time},V,,,,,,,${date},,,N`);

const CLOCKS = {
  'keeps the time': (second) => noFix(timeAt(second), dateAt(second)),
  'gives no time': () => noFix('', ''),
  'counts from midnight': (_second, n) => noFix(timeAt(12 * HOUR_S + n), '060180'),
};

/** A start of 30 s. */
const start = (atS, clock) => [
  [atS, sentence('PSRF150,1')],
  ...span(atS + 1, 29, CLOCKS[clock]),
  ...fixes(atS + 30, 20),
];

const plain = (script) => script.map(([, text]) => text).join('');
const stamped = (script, stampS = (second) => second, format = iso) =>
  script
    .map(([second, text]) => text.replaceAll('$', () => `[${format(stampS(second))}] $`))
    .join('');

async function read(text) {
  const path = fileWith(text);
  const starts = await scanStarts(
    'The log',
    (await openLog(path)).timedChunks(),
    DEFAULT_FIX_RULE,
    null,
  );
  return { ...(await imported(path)), ttffsS: starts.map(({ ttffMs }) => ttffMs / 1000) };
}

async function imported(path) {
  const store = openTestStore();
  const { summary } = await importFile(store, path);
  const marks = store.sessions.marks(1).map(({ atMs }) => atMs / 1000);
  return {
    lengthS: store.sessions.get(1).durationMs / 1000,
    marks,
    notes: summary.notes.join(' '),
  };
}

describe.each(Object.keys(CLOCKS))('a receiver that %s in a start', (clock) => {
  it.each([45, 4 * HOUR_S, 30 * HOUR_S])(
    'is off for %i s: the log keeps that, and the start does not',
    async (offS) => {
      const script = [...fixes(0, 10), ...start(9 + offS, clock)];
      for (const text of [plain(script), stamped(script)]) {
        expect(await read(text)).toMatchObject({
          lengthS: offS + 58,
          marks: [9, 9 + offS],
          ttffsS: [30],
        });
      }
    },
  );

  it.each([4 * HOUR_S, -4 * HOUR_S, -HOUR_S, 217, -217])(
    'while the computer’s clock is set by %i s',
    async (setS) => {
      const timeOfDay = (second) => iso(second).slice(11, 23);
      const script = [...fixes(0, 10), ...start(11, clock)];
      for (const format of [iso, timeOfDay]) {
        const text = stamped(script, (second) => second + (second > 20 ? setS : 0), format);
        expect(await read(text)).toMatchObject({
          lengthS: 60,
          marks: [],
          ttffsS: [30],
          notes: expect.stringContaining('setting its clock'),
        });
      }
    },
  );

  it.each([4 * HOUR_S, -4 * HOUR_S])(
    'with no fix before, while the clock is set by %i s',
    async (setS) => {
      for (const afterS of [0, 10, 29]) {
        const text = stamped(start(0, clock), (second) => second + (second > afterS ? setS : 0));
        expect((await read(text)).ttffsS).toEqual([30]);
      }
    },
  );

  it('is first off for 5 h, and then the clock is set by 4 h', async () => {
    const script = [...fixes(0, 10), ...start(5 * HOUR_S, clock)];
    const text = stamped(script, (second) => second + (second > 5 * HOUR_S + 9 ? 4 * HOUR_S : 0));
    expect(await read(text)).toMatchObject({ lengthS: 5 * HOUR_S + 49, ttffsS: [30] });
  });

  it('is unheard for 4 h of it', async () => {
    const script = [
      ...fixes(0, 10),
      ...start(11, clock).slice(0, 9),
      ...start(4 * HOUR_S + 11, clock).slice(9),
    ];
    expect(await read(stamped(script))).toMatchObject({
      lengthS: 4 * HOUR_S + 60,
      marks: [19, 4 * HOUR_S + 20],
    });
  });
});

describe('the time axis', () => {
  it('puts each of two holes in a search where it was', async () => {
    const search = [10, 200, 900].flatMap((fromS) => span(fromS, 5, CLOCKS['keeps the time']));
    expect((await read(plain([...fixes(0, 10), ...search, ...fixes(905, 2)]))).marks).toEqual([
      14, 200, 204, 900,
    ]);
  });

  it('keeps a hole after the last fix', async () => {
    expect(
      (await read(plain([...fixes(0, 10), ...span(500, 5, CLOCKS['keeps the time'])]))).lengthS,
    ).toBe(504);
  });

  it('keeps the stamps of a logger that stalled and caught up', async () => {
    const text = stamped(fixes(0, 90), (second) => (second > 10 && second < 50 ? 50 : second));
    expect((await read(text)).lengthS).toBe(89);
  });

  it('marks no hole between the epochs of a slow receiver', async () => {
    const script = [0, 30, 60, 90, 400, 430].flatMap((second) => fixes(second, 1));
    for (const text of [plain(script), stamped(script)])
      expect((await read(text)).marks).toEqual([90, 400]);
  });

  it.skipIf(lacksShared())('of gt31.sbn is 22:06, with its four holes', async () => {
    const { lengthS, marks } = await imported(sharedPath('captures/gt31.sbn'));
    expect(lengthS).toBe(22 * 60 + 6);
    expect([0, 2, 4, 6].map((at) => marks[at + 1] - marks[at])).toEqual([17, 24, 253, 108]);
  });

  it.each([0, 40_000_000])('is replayed past a hole of a day, from %i ms', async (seekToMs) => {
    const { bench } = startWorkbench();
    const replay = bench.receivers.replay(
      await bench.open(fileWith(plain([...fixes(0, 4), ...fixes(24 * HOUR_S, 4)]))),
    );
    await replay.control({ seekToMs, playing: true, speed: 50 });
    await expect.poll(() => replay.nowMs).toBe((24 * HOUR_S + 3) * 1000);
  });
});
