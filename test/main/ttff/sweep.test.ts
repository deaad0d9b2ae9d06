import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, expect, test } from 'vitest';
import { parseAttenuatorSpec } from '../../../main/bench/spec';
import { connect } from '../../../main/receiver/connection';
import { sweepReport } from '../../../main/reports/sweep';
import { saveSession } from '../../../main/store/bundle';
import { importFile } from '../../../main/store/import';
import { startSweep } from '../../../main/ttff/sweep/sweep-run';
import { SweepStore } from '../../../main/ttff/sweep/sweep-store';
import { VirtualClock } from '../../../main/system/virtual-clock';
import { sweepJson } from '../../../shared/ttff/sweep/json';
import { levelsDbOf, parseSweepPlan } from '../../../shared/ttff/sweep/plan';
import { listen } from '../../support/servers';
import { virtualBench } from '../../support/ttff-bench';
import { openTestStore, scratchPath } from '../store/helpers';

const TRACKING = { test: 'tracking', fromDb: 20, toDb: 40, stepDb: 2, settleS: 5, dwellS: 30 };
const ACQUISITION = {
  test: 'acquisition',
  fromDb: 13,
  toDb: 30,
  stepDb: 3,
  trials: 2,
  delayMaxS: 2,
};

function begin({ clock, store }, connection, plan, attenuator = null) {
  const options = {
    sweeps: new SweepStore(store),
    attenuator,
    signal: new AbortController().signal,
  };
  return clock.runUntil(startSweep(connection, parseSweepPlan(plan), options));
}

async function simulated(settings, plan, during = undefined) {
  const bench = virtualBench();
  const connection = await bench.simulated(`sim:${settings}`);
  const run = await begin(bench, connection, plan);
  await during?.({ ...bench, run, transport: connection.receiver.transport });
  const sweep = await bench.clock.runUntil(run.finished);
  expect(connection.receiver.transport.bench.attenuationDb).toBe(0);
  expect(new SweepStore(bench.store).get(sweep.id)).toEqual(sweep);
  return { ...sweepJson(sweep), sweep };
}

describe('the plan', () => {
  test('skips no level, and goes no further than asked', () => {
    const levels = (fromDb, toDb, stepDb) =>
      levelsDbOf(parseSweepPlan({ ...TRACKING, fromDb, toDb, stepDb }));
    expect(levels(0, 0.3, 0.1)).toEqual([0, 0.1, 0.2, 0.3]);
    expect(levels(10, 17, 5)).toEqual([10, 15]);
  });

  test.each([
    [{ fromDb: 50 }, 'must not be below the first'],
    [{ stepDb: 0 }, 'The step must be'],
    [{ stepDb: 0.01 }, 'at most 1000 levels'],
    [{ limitDb: 41 }, 'could never be met'],
  ])('%o is refused', (change, message) => {
    expect(() => parseSweepPlan({ ...TRACKING, ...change })).toThrow(message);
  });
});

describe('on the simulator', () => {
  test.each(['', 'protocol=osp', 'family=ublox,protocol=ubx', 'coast=600,coast-marked=off'])(
    'tracking finds its threshold with "%s"',
    async (settings) => {
      const result = await simulated(settings, { ...TRACKING, levelAtZeroDbm: -130, limitDb: 30 });
      expect(result).toMatchObject({
        last_pass_db: 30,
        first_fail_db: 32,
        last_pass_dbm: -160,
        limit: 'met',
        warnings: [],
      });
      expect(result.levels.map((level) => Math.round(level.to_s - level.from_s))).toEqual(
        Array(7).fill(30),
      );
      expect(result.levels[0].cn0_dbhz).toBeCloseTo(24, -0.5);
    },
  );

  test('acquisition fails a level at which the receiver restarts again', async () => {
    const result = await simulated('second-restart', ACQUISITION);
    expect(result).toMatchObject({ last_pass_db: null, first_fail_db: 13 });
  });

  test('acquisition finds its own, and gives no dBm unasked', async () => {
    const result = await simulated('', { ...ACQUISITION, limitDb: 20 });
    expect(result).toMatchObject({
      last_pass_db: 19,
      first_fail_db: 22,
      last_pass_dbm: null,
      limit: 'missed',
    });
    expect(result.levels.at(-1).starts.map(({ outcome }) => outcome)).toEqual([
      'timeout',
      'timeout',
    ]);
    expect(result.levels.at(-1).satellites_used).toBe(0);
    expect(sweepReport(result.sweep).match(/<svg/g)).toHaveLength(3);
    expect(sweepReport(result.sweep)).toContain('at 20 dB, which the sweep skipped');
  });

  test('a C/N0 that does not fall is told, and meets no limit', async () => {
    const result = await simulated('excess-noise=35', { ...TRACKING, limitDb: 30 });
    expect(result).toMatchObject({
      last_pass_db: 40,
      first_fail_db: null,
      is_bound: true,
      limit: 'inconclusive',
    });
    expect(result.warnings).toEqual([expect.stringContaining('does not fall one for one')]);
  });

  test.each([
    ['unplug=60', TRACKING, undefined, 'link to the receiver was lost'],
    [
      '',
      TRACKING,
      ({ clock, transport }) => clock.after(50_000, () => transport.l50.pulseReset()),
      'restarted',
    ],
    [
      '',
      TRACKING,
      ({ clock, transport }) => clock.after(50_000, () => transport.l50.powerOff()),
      'silent',
    ],
    ['ignored-reset', { ...ACQUISITION, trials: 5 }, undefined, 'reset'],
  ])('trouble %# is no threshold', async (settings, plan, during, problem) => {
    const result = await simulated(settings, plan, during);
    expect(result).toMatchObject({ state: 'interrupted', last_pass_db: null, first_fail_db: null });
    expect(result.problem).toContain(problem);
  });

  test.each([TRACKING, ACQUISITION])(
    '$test tells the time left, and stops with no result',
    async (plan) => {
      const result = await simulated('', plan, async ({ clock, run }) => {
        await clock.advance(150_000);
        const { level, levelCount, remainingMs } = run.progress;
        expect(level).toBeGreaterThan(1);
        expect(remainingMs / (levelCount - level)).toBeGreaterThan(30_000);
        run.stop();
      });
      expect(result).toMatchObject({ state: 'stopped', last_pass_db: null });
    },
  );
});

describe('on a scripted receiver behind a Mini-Circuits attenuator', () => {
  async function sweepOf(plan, { stuckAtDb = Infinity, foundAtDb = 3 } = {}) {
    const bench = virtualBench();
    const settings = [{ db: foundAtDb, atMs: 0 }];
    const presentDb = () => settings.at(-1).db;
    const { port } = await listen((client) =>
      createInterface({ input: client })
        .on('error', () => undefined)
        .on('line', (line) => {
          const db = Number(/SETATT=(.+)/.exec(line)?.[1]);
          if (db <= stuckAtDb) settings.push({ db, atMs: bench.clock.monotonicMs() });
          client.write(`${{ ':MN?': 'MN=RCDAT-6000-60', ':ATT?': presentDb() }[line] ?? 1}\r\n`);
        }),
    );
    const connection = await bench.scripted({
      protocol: 'nmea',
      get initial() {
        return presentDb() <= 27 ? '3d' : 'deadReckoning';
      },
      get starts() {
        return [presentDb() <= 17 ? { fixMs: 4300 } : {}];
      },
    });
    const spec = parseAttenuatorSpec(`minicircuits:127.0.0.1:${port}`, 'commandLine');
    const run = await begin(bench, connection, plan, spec);
    const sweep = await bench.clock.runUntil(run.finished);
    return { ...sweepJson(sweep), sweep, settings };
  }

  test.each([1, 4.5])(
    'tracking holds each level once, for just its dwell of %d s',
    async (dwellS) => {
      const result = await sweepOf({ ...TRACKING, dwellS });
      expect(result).toMatchObject({ last_pass_db: 26, first_fail_db: 28 });
      const set = result.settings.filter(({ db }) => db <= 28);
      expect(set.map(({ db }) => db)).toEqual([3, 20, 22, 24, 26, 28, 3]);
      expect(set[4].atMs - set[3].atMs).toBeCloseTo(dwellS * 1000);
    },
  );

  test('tracking fails a first level that takes the fix away, without waiting for a new one', async () => {
    const result = await sweepOf({ ...TRACKING, fromDb: 30, limitDb: 32 });
    expect(result).toMatchObject({ last_pass_db: null, first_fail_db: 30, limit: 'missed' });
    expect(sweepReport(result.sweep)).toContain('Limit missed: it must pass at 32 dB.');
    expect(result.settings.at(-1).atMs).toBeLessThan(60_000);
  });

  test('tracking has no result from a receiver that never had a fix', async () => {
    const result = await sweepOf({ ...TRACKING, fromDb: 30 }, { foundAtDb: 60 });
    expect(result).toMatchObject({ state: 'interrupted', first_fail_db: null });
    expect(result.problem).toContain('did not settle');
  });

  test('acquisition finds the threshold', async () => {
    const result = await sweepOf({ ...ACQUISITION, timeoutS: 20 });
    expect(result).toMatchObject({ last_pass_db: 16, first_fail_db: 19 });
    expect(result.levels[0].starts.map((start) => start.ttff_s)).toEqual([4.3, 4.3]);
  });

  test('an attenuator that sticks is named and restored, and gives no result', async () => {
    const result = await sweepOf(TRACKING, { stuckAtDb: 24 });
    expect(result).toMatchObject({ state: 'interrupted', last_pass_db: null });
    expect(result.problem).toMatch(/minicircuits.*26 dB/);
    expect(result.settings.at(-1).db).toBe(3);
  });

  test('a sweep beyond its range does not begin', async () => {
    await expect(sweepOf({ ...TRACKING, toDb: 70 })).rejects.toThrow('range is 0 to 60 dB');
  });
});

test('a database of format 1 takes a sweep, which travels with its session and outlives it', async () => {
  const path = scratchPath();
  copyFileSync(join(import.meta.dirname, '../store/fixtures/format-1.db'), path);
  const [store, clock] = [openTestStore(path), new VirtualClock()];
  expect(existsSync(`${path}.format-1.backup`)).toBe(true);
  const connection = await clock.runUntil(connect('sim:', { clock, store }));
  const sweep = await clock.runUntil(
    (await begin({ clock, store }, connection, { ...TRACKING, fromDb: 30 })).finished,
  );
  await clock.runUntil(connection.close());
  expect(sweep.sessionId).toBe(4);

  const [saved, colleague] = [scratchPath(), openTestStore()];
  await saveSession(store, 4, saved);
  await importFile(colleague, saved);
  expect(new SweepStore(colleague).list()).toEqual([{ ...sweep, sessionId: 1 }]);
  await store.sessions.delete(4);
  expect(new SweepStore(store).list()).toEqual([{ ...sweep, sessionId: null }]);
});
