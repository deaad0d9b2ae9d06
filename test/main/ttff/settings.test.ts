import { describe, expect, it } from 'vitest';
import { sleep } from '../../../main/system/clock';
import { parseRawCommand } from '../../../shared/commands/raw';
import { virtualBench } from '../../support/ttff-bench';

/** How many of each message come in the next minute. */
async function outputOf({ clock }, { receiver }) {
  const counts = {};
  await clock.runUntil(sleep(clock, 2500));
  const unsubscribe = receiver.onPiece.on(({ piece: { id, checked } }) => {
    const key = checked ? id : `${id} unchecked`;
    counts[key] = (counts[key] ?? 0) + 1;
  });
  await clock.runUntil(sleep(clock, 60_000));
  unsubscribe();
  return counts;
}

async function configured(source, commands = []) {
  const bench = virtualBench();
  const connection = await bench.simulated(source);
  await bench.clock.runUntil(connection.receiver.whenReady());
  for (const text of commands) {
    await bench.clock.runUntil(connection.receiver.send(parseRawCommand(text)));
  }
  return { bench, connection };
}

describe('a factory trial', () => {
  it.each([
    ['NMEA', 'sim:', ['$PSRF103,02,00,00,01', '$PSRF103,03,00,02,01', '$PSRF103,05,00,01,00']],
    ['NMEA at 38400 baud', 'sim:baud=38400', ['$PSRF103,03,00,01,01', '$PSRF103,08,00,01,01']],
    ['OSP', 'sim:protocol=osp', ['A600040500000000', 'A600090000000000', 'A600340100000000']],
    ['OSP at 5 Hz', 'sim:protocol=osp,rate=5', []],
    ['NMEA at 5 Hz', 'sim:rate=5', []],
  ])('gives back the message rates of %s', async (_, source, commands) => {
    const { bench, connection } = await configured(source, commands);
    const before = await outputOf(bench, connection);
    const [{ trials }] = await bench.finish(
      bench.start([connection], { start: 'factory', trials: 2 }),
    );
    expect(trials).toMatchObject(Array(2).fill({ outcome: 'fixed', resolutionMs: 1000 }));
    const after = await outputOf(bench, connection);
    expect(Object.keys(after).sort()).toEqual(Object.keys(before).sort());
    // The number of GSV sentences follows the satellites in view.
    for (const id in before)
      expect(after[id] / before[id], id).toBeCloseTo(1, id === 'GSV' ? 0 : 1);
  });

  it('leaves the next trial with the user’s slow period as its resolution', async () => {
    const slow = ['00', '02', '04'].map((sentence) => `$PSRF103,${sentence},00,05,01`);
    const { bench, connection } = await configured('sim:', slow);
    await outputOf(bench, connection);
    const [{ trials }] = await bench.finish(bench.start([connection], { start: 'factory,cold' }));
    expect(trials[1]).toMatchObject({ outcome: 'fixed', resolutionMs: 5000 });
  });
});

describe('CGEE in a plan', () => {
  async function warmStarts(source, flags) {
    const { bench, connection } = await configured(source);
    const [{ id }] = await bench.finish(
      bench.start([connection], { start: 'warm', settle: 60, ...flags }),
    );
    const campaign = bench.campaigns.get(id);
    return { ...campaign, ttffMs: campaign.trials.at(-1).ttffMs };
  }

  it('is set over OSP, and again after a factory reset', async () => {
    const on = await warmStarts('sim:protocol=osp', { cgee: 'on' });
    expect(on).toMatchObject({ cgeeEnabled: true, cgeeConfirmed: true });
    expect(on.ttffMs).toBeLessThan(17_000);
    const off = await warmStarts('sim:protocol=osp', { cgee: 'off', start: 'factory,warm' });
    expect(off).toMatchObject({ cgeeEnabled: false, cgeeConfirmed: true });
    expect(off.ttffMs).toBeGreaterThan(17_000);
  });

  it.each(['sim:', 'sim:protocol=osp,extras=off'])('is only recorded on %s', async (source) => {
    expect(await warmStarts(source, { cgee: 'off' })).toMatchObject({
      cgeeEnabled: false,
      cgeeConfirmed: false,
    });
  });
});
