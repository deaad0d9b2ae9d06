import { expect, it } from 'vitest';
import { emptyEpoch } from '../../../shared/epoch/epoch';
import { OverviewBuilder } from '../../../shared/epoch/overview';

const fixAt = (second: number, changes = {}) => ({
  ...emptyEpoch('nmea', second * 1000, 0),
  fixType: '3d',
  latitudeDeg: 48,
  longitudeDeg: 11,
  altitudeMslM: 500 + (second % 7),
  ...changes,
});
const noFixAt = (second: number) => ({ ...emptyEpoch('nmea', second * 1000, 0), fixType: 'none' });

it('thins a long session and keeps each spike and drop-out', () => {
  const builder = new OverviewBuilder();
  const odd = {
    12_345: fixAt(12_345, { altitudeMslM: 9000 }),
    40_001: fixAt(40_001, { altitudeMslM: -50, longitudeDeg: 12 }),
    77_777: noFixAt(77_777),
  };
  for (let second = 0; second < 100_000; second++) builder.addEpoch(odd[second] ?? fixAt(second));
  const { series, track, marks } = builder.overview();
  expect(series.altitudeMslM.length).toBeLessThan(2000);
  expect(track.breaksAtMs).toHaveLength(1);
  expect(series.altitudeMslM).toEqual(
    expect.arrayContaining([
      [12_345_000, 9000],
      [40_001_000, -50],
      [77_777_000, null],
    ]),
  );
  expect(track.points.filter(({ longitudeDeg }) => longitudeDeg === 12)).toHaveLength(1);
  expect(marks).toEqual([{ kind: 'fixLost', text: 'Fix lost', atMs: 77_777_000 }]);
});

it('bounds its marks without losing a rare kind', () => {
  const builder = new OverviewBuilder();
  builder.addMark({ kind: 'gap', text: 'Unplugged', atMs: 5000 });
  for (let second = 0; second < 20_000; second++)
    builder.addEpoch(second % 2 ? noFixAt(second) : fixAt(second));
  const { marks } = builder.overview();
  expect(marks.length).toBeLessThanOrEqual(2000);
  expect(marks.filter(({ kind }) => kind === 'gap')).toHaveLength(1);
});

function overviewOf(epochs, area?) {
  const builder = new OverviewBuilder(area);
  for (const epoch of epochs) builder.addEpoch(epoch);
  return builder.overview();
}
const seconds = (count: number, from = 0) => Array.from({ length: count }, (_, n) => from + n);

it('joins a value that only some epochs give, and none across a silence', () => {
  const { series, stretchMs } = overviewOf(
    [...seconds(11), 100].map((second) => fixAt(second, { pdop: second % 5 ? null : 2 })),
  );
  expect(stretchMs).toBe(0);
  expect(series.pdop).toEqual([
    [0, 2],
    [5000, 2],
    [10_000, 2],
    [10_001, null],
    [100_000, 2],
  ]);
});

it('keeps the break before a silence, though its stretch holds an earlier one', () => {
  const epochs = [...seconds(5000), ...seconds(10, 100_000)].map((second) =>
    second === 4990 ? noFixAt(second) : fixAt(second, { altitudeMslM: second }),
  );
  const beforeSilence = overviewOf(epochs).series.altitudeMslM.findLast(([atMs]) => atMs < 1e8);
  expect(beforeSilence).toEqual([4_999_001, null]);
});

it('leaves out the DOP that a receiver sends while it has no fix', () => {
  const { series } = overviewOf([fixAt(0, { hdop: 1 }), { ...noFixAt(1), hdop: 50 }]);
  expect(series.hdop).toEqual([
    [0, 1],
    [1000, null],
  ]);
});

it('keeps all of the track in an area, and does not join one visit to the next', () => {
  // Out and back along a meridian, 11.1 m a second.
  const epochs = seconds(20_001).map((second) =>
    fixAt(second, { latitudeDeg: 49 - Math.abs(second - 10_000) / 10_000 }),
  );
  const { track } = overviewOf(epochs, { latitudeDeg: 48.5, longitudeDeg: 11, radiusM: 30 });
  expect(track.points.map(({ atMs }) => atMs / 1000)).toEqual([
    ...seconds(7, 4997),
    ...seconds(7, 14_997),
  ]);
  expect(track).toMatchObject({ breaksAtMs: [5_003_000], isThinned: false });
});

it('keeps each satellite’s C/N0 from the first epoch on, with its dips and its losses', () => {
  const { satelliteSeries } = overviewOf(
    seconds(9000).map((second) => {
      const levels = [second === 77 ? 12 : 40, second < 4000 ? 35 : null];
      const satellites = levels.map((cn0DbHz, prn) => ({
        system: 'GPS',
        prn,
        cn0DbHz,
        signals: [],
      }));
      return fixAt(second, { satellites, satellitesFresh: true });
    }),
  );
  const [steady, lost] = satelliteSeries.map(({ samples }) => samples);
  expect(steady.length).toBeLessThan(500);
  expect(steady).toEqual(
    expect.arrayContaining([
      [0, 40],
      [77_000, 12],
      [8_999_000, 40],
    ]),
  );
  expect(lost.at(-1)).toEqual([4_000_000, null]);
});
