import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ChecksumMender } from '../../../main/logs/checksum-mender';
import { describeSummary } from '../../../shared/epoch/summary';
import { runCli, scratchFolder } from '../../support/cli';
import { exportOf, fileWith, gga, nmeaFixes, rmc, rowsOf } from '../../support/logs';

const TIMES = ['120000', '120001', '120002'];
const spoilt = (text) => text.replace(/\*../, '*FF');
const LOG = TIMES.map((time) => gga(time) + spoilt(rmc(time))).join('');
const ADVICE = /Every GPRMC has a wrong checksum \(3 sentences\)\.\s.*--accept-checksums GPRMC/;

it('names a kind of sentence that is always wrong, and accepts it on request', async () => {
  const log = fileWith(LOG);
  const run = (...args) => runCli([...args, '--db', join(scratchFolder(), 'own.db')]);
  const commands = [['export'], ['decode'], ['import'], ['ttff', 'scan']];
  for (const { stderr } of await Promise.all(commands.map((args) => run(...args, log)))) {
    expect(stderr).toMatch(ADVICE);
  }
  const accepted = await Promise.all(
    commands.map((args) => run(...args, log, '--accept-checksums', 'rmc')),
  );
  for (const { stderr } of accepted) {
    expect(stderr).toContain('Accepted despite a wrong checksum: 3 RMC sentences');
    expect(stderr).not.toContain('Every');
  }
  expect(rowsOf(accepted[0].stdout)[0].time_utc).toBe('2024-06-15T12:00:00.000Z');
});

it('does not name a kind that is only sometimes wrong', async () => {
  const { summary } = await exportOf(nmeaFixes('115958', '115959') + LOG);
  expect(describeSummary(summary)).not.toContain('GPRMC');
});

it('does not name the stump that lost bytes leave of an address', async () => {
  const { summary } = await exportOf(nmeaFixes(...TIMES) + '$GPN,00000.0000,E,0*5C\r\n'.repeat(3));
  expect(describeSummary(summary)).not.toContain('Every');
});

it('reads a log that has no other kind', async () => {
  const log = TIMES.map((time) => spoilt(rmc(time))).join('');
  await expect(exportOf(log)).rejects.toThrow('--accept-checksums GPRMC');
  expect((await exportOf(log, { acceptChecksums: ['GPRMC'] })).summary.fixes).toBe(3);
});

it('mends only the kinds asked for, wherever the bytes are cut', () => {
  const untouched = `${spoilt(gga('120003'))}${rmc('120004').slice(0, 30)}\r\n`;
  const mender = new ChecksumMender(['$GPRMC']);
  const mended = [...Buffer.from(untouched + LOG)].map(
    (byte) => mender.mend({ direction: 'out', bytes: Uint8Array.of(byte), atMs: 0 }).bytes,
  );
  expect(Buffer.concat(mended).toString()).toBe(untouched + nmeaFixes(...TIMES));
});
