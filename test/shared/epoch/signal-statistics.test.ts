import { expect, it } from 'vitest';
import { OverviewBuilder } from '../../../shared/epoch/overview';
import { gga, ofSentences } from './sentences';

it('sums up each satellite’s C/N0 in each band, over the reports that give one', () => {
  const builder = new OverviewBuilder();
  const sky = (level: string, signalId = 1) => `GPGSV,1,1,01,03,10,020,${level},${signalId}`;
  const epochs = ofSentences(
    ...[gga('100000'), sky('30'), sky('25', 8)],
    gga('100001'),
    ...[gga('100002'), sky('')],
    ...[gga('100003'), sky('34')],
    ...[gga('100004'), sky('38')],
  );
  for (const epoch of epochs) builder.addEpoch(epoch);
  expect(builder.overview().signals).toMatchObject([
    { prn: 3, band: 'L1', count: 3, meanDbHz: 34, minDbHz: 30, maxDbHz: 38, deviationDb: 4 },
    { prn: 3, band: 'L5', count: 1, meanDbHz: 25, deviationDb: null },
  ]);
});
