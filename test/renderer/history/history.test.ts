import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { saysNoFix } from '../../../shared/epoch/epoch';
import { thinned } from '../../../shared/epoch/series';
import { EpochHistory, RECENT_EPOCHS } from '../../../renderer/history/epoch-history';
import { latestReading } from '../../../renderer/history/freshness';
import { loneSamples, samplesOf, valueAt } from '../../../renderer/history/series';
import { MAX_TRAIL_POINTS, SkyHistory } from '../../../renderer/history/sky-history';
import { epochAt, fixAt, presentAt, satellite, upTo, viewAt } from '../epochs';

const batch = (items, reset = false) => ({ reset, items, droppedCount: 0 });

describe('the epoch history', () => {
  it('replaces a draft by its final form, and counts its satellites once', () => {
    const history = new EpochHistory();
    history.take(batch([viewAt(0, satellite(1, { cn0DbHz: 10 }))], true));
    history.take(batch([viewAt(0, satellite(1)), epochAt(1)]));
    expect(history.epochs.map(({ index }) => index)).toEqual([0, 1]);
    expect(history.sky.records.get('G01').signals.get(40)).toEqual({ sumDbHz: 40, count: 1 });
  });

  it('keeps only the newest, and forgets all at a seek', () => {
    const history = new EpochHistory();
    history.take(batch(upTo(5000).map((n) => viewAt(n, satellite(1)))));
    expect(history.epochs).toHaveLength(RECENT_EPOCHS);
    expect(history.epochs.at(-1).index).toBe(4999);
    history.take(batch([epochAt(3)], true));
    expect([history.epochs.length, history.sky.records.size]).toEqual([1, 0]);
  });
});

describe('sky trails', () => {
  const trailOf = (azimuthsDeg: number[]) => {
    const sky = new SkyHistory();
    for (const azimuthDeg of azimuthsDeg) sky.add([satellite(1, { azimuthDeg, elevationDeg: 0 })]);
    return sky.records.get('G01').trail.map(({ azimuthDeg }) => azimuthDeg);
  };

  it('run through north, and start again after a jump', () => {
    expect(trailOf([358, 358, 359, 0, 1])).toEqual([358, 359, 0, 1]);
    expect(trailOf([10, 11, 200, 201])).toEqual([200, 201]);
  });

  it('are bounded', () => {
    expect(trailOf(upTo(2000).map((n) => n % 360))).toHaveLength(MAX_TRAIL_POINTS);
  });
});

describe('staleness', () => {
  const staleFor = (epochs, present) =>
    latestReading(epochs, ({ hdop }) => hdop, present, saysNoFix).staleForMs;
  const everySecond = upTo(10).map((n) => fixAt(n, { hdop: 1 }));

  it('judges a value by its own rate', () => {
    expect(staleFor(everySecond, presentAt(11))).toBeNull();
    expect(staleFor(everySecond, presentAt(12))).toBe(3000);
    const everyTen = upTo(40).map((n) => fixAt(n, { hdop: n % 10 === 0 ? 1 : null }));
    expect(staleFor(everyTen, presentAt(39))).toBeNull();
    expect(staleFor(everyTen, presentAt(56))).toBe(26_000);
  });

  it('does not take one long gap for a slow rate', () => {
    expect(staleFor([...everySecond, fixAt(500, { hdop: 1 })], presentAt(504))).toBe(4000);
  });

  it('comes at once when the fix or the link is lost', () => {
    expect(staleFor([...everySecond, epochAt(10, { fixType: 'none' })], presentAt(10))).toBe(1000);
    expect(staleFor(everySecond, presentAt(9, true))).toBe(0);
  });

  it('leaves what was never reported unknown', () => {
    expect(latestReading(everySecond, ({ vdop }) => vdop, presentAt(9))).toBeNull();
  });
});

describe('series', () => {
  it('join a slow message’s values, and break at a silence', () => {
    const epochs = [0, 1, 2, 3, 4, 5, 6, 60].map((n) => epochAt(n));
    const samples = samplesOf(epochs, ({ index }) => (index % 2 === 0 ? index : undefined));
    expect(samples.map(([, value]) => value)).toEqual([0, 2, 4, 6, null, 60]);
    expect(loneSamples(samples)).toEqual([[60_000, 60]]);
    expect([3000, 30_000, 60_000, 61_000].map((atMs) => valueAt(samples, atMs))).toEqual([
      2,
      null,
      60,
      null,
    ]);
  });

  it('keep their spikes, their breaks and their order when thinned', async () => {
    const values = fc.array(fc.option(fc.integer({ min: -99, max: 99 })), {
      minLength: 1,
      maxLength: 500,
      size: 'max',
    });
    await fc.assert(
      fc.property(values, (all) => {
        const kept = thinned(
          all.map((value, n) => [n, value]),
          64,
        );
        const extremes = (some) => {
          const known = some.filter((value) => value !== null);
          return [Math.min(...known), Math.max(...known), some.includes(null)];
        };
        expect(extremes(kept.map(([, value]) => value))).toEqual(extremes(all));
        expect(kept).toEqual(kept.toSorted((a, b) => a[0] - b[0]));
        expect(kept.length).toBeLessThanOrEqual(3 * Math.ceil(all.length / 64) + 1);
      }),
    );
  });
});
