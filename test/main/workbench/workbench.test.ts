import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { connect } from '../../../main/receiver/connection';
import { VirtualClock } from '../../../main/system/virtual-clock';
import { gga, rmc } from '../../../shared/protocol/messages';
import { DAY_MS, formatDate, formatUtc, ROLLOVER_DAYS } from '../../../shared/gnss/time';
import { scratchFolder } from '../../support/cli';
import { lacksShared, ROOT, sharedPath } from '../../support/needs';
import { listen } from '../../support/servers';
import { startWorkbench } from '../../support/workbench';

describe('a live receiver', () => {
  it('is watched, commanded, logged and exported', async () => {
    const { bench, client, follow, folder } = startWorkbench();
    const { receiverId } = await client.call('receiver/open', {
      source: 'sim:protocol=osp,baud=115200',
      baud: 115200,
    });
    const epochs = follow('receiver/epochs', { receiverId });
    await expect.poll(() => epochs.latest?.fixType).toBe('3d');

    const send = (request) => client.call('receiver/send', { receiverId, request });
    expect(await send({ kind: 'pollVersion' })).toMatchObject({ status: 'confirmed' });
    await expect(
      send({ kind: 'form', id: '139', values: { trackingMaskDeg: 91 } }),
    ).rejects.toThrow(/trackingMaskDeg must be/);
    expect(await send({ kind: 'sbasOn' })).toMatchObject({ status: 'confirmed' });

    // A window that opens only now still gets all of it.
    const lines = follow('receiver/console', { receiverId });
    const commands = follow('receiver/commands', { receiverId });
    const sentIds = () =>
      lines.items.filter(({ direction }) => direction === 'in').map(({ id }) => id);
    await expect.poll(sentIds).toEqual(['132', '133', '138', '170']);
    await expect.poll(() => commands.latest?.length).toBe(4);

    const path = join(folder, 'live.csv');
    const jobs = follow('jobs');
    // An export holds what has reached the database.
    const sessions = follow('sessions');
    const { bytesReceived } = bench.receivers.views()[0].link;
    await expect
      .poll(() => sessions.latest?.[0].bytesReceived)
      .toBeGreaterThanOrEqual(bytesReceived);
    await client.call('sessions/export', { sessionId: 1, path, options: { format: 'csv' } });
    await expect.poll(() => jobs.latest?.[0]?.state).toBe('done');
    expect(readFileSync(path, 'utf8')).toContain(
      formatUtc(epochs.items.find(({ fixType }) => fixType === '3d')),
    );
  });

  it('has a rolled-over date flagged, and corrected only when asked', async () => {
    const today = Math.floor(Date.now() / DAY_MS);
    const fix = { utcTime: '10:00:00.000', latitudeDeg: 1, longitudeDeg: 2 };
    const { address } = await listen((socket) => {
      socket.write(gga.encode({ ...fix, quality: 1 }));
      socket.write(rmc.encode({ ...fix, status: 'A', utcDate: formatDate(today - ROLLOVER_DAYS) }));
    });
    const { client, follow } = startWorkbench();
    const { receiverId } = await client.call('receiver/open', { source: address });
    const receivers = follow('receivers');
    const epochs = follow('receiver/epochs', { receiverId });
    await expect.poll(() => receivers.latest?.[0].link.rolloversBehind).toBe(1);
    await expect.poll(() => epochs.latest?.utcDay).toBe(today - ROLLOVER_DAYS);
    await client.call('receiver/correctRollover', { receiverId, enabled: true });
    await expect.poll(() => epochs.latest.utcDay).toBe(today);

    await client.call('receiver/close', { receiverId });
    await client.call('replay/open', { sessionId: 1, atMs: 60_000 });
    await expect.poll(() => receivers.latest[0]?.replay?.playing).toBe(false);
    expect(receivers.latest[0]).toMatchObject({
      link: { rolloversBehind: 1 },
      rolloverCorrected: false,
    });
  });

  it('is still shown when the database is refused', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'firstfix.db'), 'Not a database, but someone’s notes.'.repeat(50));
    const { client, follow } = startWorkbench(folder);
    await client.call('receiver/open', { source: 'sim:' });
    const receivers = follow('receivers');
    await expect.poll(() => receivers.latest?.[0].link.state).toBe('connected');
    expect(receivers.latest[0].recording).toEqual({
      state: 'failing',
      problem: expect.stringContaining('firstfix.db'),
    });
  });
});

describe.skipIf(lacksShared())('a replay', () => {
  it('seeks, steps and plays to the end of a real capture', async () => {
    const { client, follow } = startWorkbench();
    const { receiverId } = await client.call('receiver/open', {
      source: sharedPath('captures/sirf2.log'),
    });
    const control = (change) => client.call('replay/control', { receiverId, ...change });
    const epochs = follow('receiver/epochs', { receiverId });
    const receivers = follow('receivers');

    await control({ playing: false, seekToMs: 400_000 });
    await expect.poll(() => epochs.latest?.atMs).toBeGreaterThan(398_900);
    const { towS, atMs, fixType } = epochs.latest;
    expect(fixType).toBe('3d');
    expect(atMs).toBeLessThanOrEqual(400_000);
    expect(epochs.items.length).toBeGreaterThan(300);

    await control({ step: true });
    await expect.poll(() => epochs.latest.towS).toBeCloseTo(towS + 1, 1);

    await control({ playing: true, speed: 1000 });
    const lastRow = readFileSync(sharedPath('captures/sirf2.expected.csv'), 'utf8')
      .trim()
      .split('\n')
      .at(-1);
    await expect.poll(() => formatUtc(epochs.latest)).toBe(lastRow.split(',')[0]);
    await expect.poll(() => receivers.latest[0].replay.playing).toBe(false);
    await expect(
      client.call('receiver/send', { receiverId, request: { kind: 'pollVersion' } }),
    ).rejects.toThrow(/is a replay/);
  });

  it('keeps the version and gives true rates across a seek that windows watch', async () => {
    const { bench } = startWorkbench();
    const receiverId = await bench.open(sharedPath('captures/gsd4t-cold-start.framed.bin'));
    const replay = bench.receivers.replay(receiverId);
    await replay.control({ playing: false, seekToMs: 5000 });
    const counts = replay.monitor.countFeed(() => replay.nowMs);
    const seeking = replay.control({ seekToMs: 400_000 });
    expect(counts.take()).toBeNull();
    await seeking;
    expect(counts.take().items[0].find(({ id }) => id === '2').perSecond).toBeCloseTo(1, 1);
    expect(replay.view().replay.heardFromMs).toBeGreaterThan(5000);
    expect(replay.view().link.firmware).toContain('GSD4t_4.1.1');
  });

  it('has an overview that marks lost fixes, and closes when its session is deleted', async () => {
    const { client, follow } = startWorkbench();
    const { receiverId } = await client.call('receiver/open', {
      source: sharedPath('captures/sirfstarv.log'),
    });
    const overview = follow('receiver/overview', { receiverId });
    await expect.poll(() => overview.latest?.summary.fixes).toBe(54);
    expect(overview.latest.marks.map(({ kind }) => kind)).toContain('fixLost');
    await client.call('sessions/delete', { sessionId: 1 });
    const receivers = follow('receivers');
    await expect.poll(() => receivers.latest).toEqual([]);
  });
});

it('does not count the sentence that a seek cuts as an error', async () => {
  const { bench, client, follow } = startWorkbench();
  const clock = new VirtualClock(Date.UTC(2026, 0, 1));
  const connection = await clock.runUntil(
    connect('sim:', { clock, store: bench.database.require() }),
  );
  await clock.advance(1_000_000);
  await connection.close();
  // The lead-in of 900 s then begins inside a GGA.
  await client.call('replay/open', { sessionId: 1, atMs: 950_050 });
  const receivers = follow('receivers');
  await expect.poll(() => receivers.latest?.[0].link.frameCount).toBeGreaterThan(2000);
  expect(receivers.latest[0].link.rejectedCount).toBe(0);
});

it('labels the sample log as simulated', async () => {
  const { bench } = startWorkbench();
  await bench.open(join(ROOT, 'resources/simulated-l50.nmea'));
  expect(bench.receivers.views()).toMatchObject([{ sourceKind: 'log', simulated: true }]);
});

it('names a missing log, and stores nothing', async () => {
  const { bench, client, folder } = startWorkbench();
  await expect(
    client.call('receiver/open', { source: join(folder, 'absent.nmea') }),
  ).rejects.toThrow(/absent\.nmea/);
  expect(bench.database.require().sessions.list()).toEqual([]);
});

it('keeps settings across runs, and sets an unreadable file aside', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'settings.json'), '{"format":');
  const first = startWorkbench(folder);
  await first.client.call('settings/set', { key: 'theme', value: 'dark' });
  await first.bench.close();
  expect(startWorkbench(folder).bench.settings.all()).toEqual({ theme: 'dark' });
  expect(existsSync(join(folder, 'settings.json.unreadable'))).toBe(true);
});
