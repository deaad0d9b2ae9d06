import { expect, it } from 'vitest';
import { connect } from '../../../main/receiver/connection';
import { VirtualClock } from '../../../main/system/virtual-clock';
import { restartCommand } from '../../../shared/families/sirf/commands';
import { fileWith, nmeaFixes, ospFix, sentence } from '../../support/logs';
import { startWorkbench } from '../../support/workbench';

async function overviewOf({ follow }, part?) {
  const overview = follow('sessions/overview', { sessionId: 1, part });
  await expect.poll(() => overview.latest?.fractionRead).toBe(1);
  return overview.latest;
}

async function marksOfLog(content: string, name: string) {
  const workbench = startWorkbench();
  await workbench.bench.open(fileWith(content, name));
  return (await overviewOf(workbench)).marks;
}

it('marks the reset command of a .gp2 log as a reset', async () => {
  const line = (bytes: Uint8Array, second: number) =>
    `15/06/2024 12:00:0${second}.000 (0) ${Buffer.from(bytes).toString('hex').toUpperCase().replace(/../g, '$& ')}\r\n`;
  const frames = [ospFix(0), ospFix(1), restartCommand('osp', 'cold'), ospFix(3), ospFix(4)];
  expect(await marksOfLog(frames.map(line).join(''), 'log.gp2')).toEqual([
    { kind: 'reset', text: 'cold start', atMs: 2000 },
  ]);
});

it('marks a restart that is only inferred as likely, and a tunnel as none', async () => {
  const noFix = (time: string) => sentence(`GPGGA,${time},,,,,0,00,,,M,,M,,0000`);
  const log =
    nmeaFixes('120000', '120001') +
    noFix('120002') +
    nmeaFixes('120003', '120004') +
    noFix('') +
    noFix('');
  const kinds = (await marksOfLog(log, 'log.nmea')).map(({ kind }) => kind);
  expect(kinds).toEqual(['fixLost', 'fixLost', 'likelyRestart']);
});

it('marks a reset that it sent once, and gives every epoch of a part', async () => {
  const workbench = startWorkbench();
  const clock = new VirtualClock(Date.UTC(2026, 0, 1));
  const store = workbench.bench.database.require();
  const connection = await clock.runUntil(connect('sim:', { clock, store }));
  await clock.advance(60_000);
  await clock.runUntil(connection.receiver.send(restartCommand('nmea', 'cold')));
  await clock.advance(2_400_000);
  await connection.close();

  const whole = await overviewOf(workbench);
  const restarts = whole.marks.filter(({ kind, atMs }) => kind !== 'fixLost' && atMs > 10_000);
  expect(restarts).toMatchObject([{ kind: 'reset', text: 'cold start' }]);
  expect(whole.stretchMs).toBe(4096);

  const part = await overviewOf(workbench, { fromMs: 1_000_000, toMs: 1_100_000 });
  expect(part.stretchMs).toBe(0);
  expect(part.series.vdop).toHaveLength(100);
  const inPart = whole.series.altitudeMslM.filter(([atMs]) => atMs > 1e6 && atMs < 1.1e6);
  expect(inPart.length).toBeLessThan(55);
  expect(part.series.altitudeMslM).toEqual(expect.arrayContaining(inPart));
});
