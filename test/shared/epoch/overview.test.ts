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
  expect(series.altitudeMslM).toEqual(
    expect.arrayContaining([
      [12_345_000, 9000],
      [40_001_000, -50],
      [77_777_000, null],
    ]),
  );
  expect(track.filter(({ longitudeDeg }) => longitudeDeg === 12)).toHaveLength(1);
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
