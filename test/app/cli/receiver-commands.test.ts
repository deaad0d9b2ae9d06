import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { concatBytes } from '../../../shared/base/bytes';
import { gga } from '../../../shared/protocol/messages';
import { runCli, scratchFolder, startCli } from '../../support/cli';
import { lacksPosix } from '../../support/needs';
import { lacksPty, openPty, openPtyPair } from '../../support/pty';

const run = (line) => runCli(line.split(' '));

function expectFailure({ code, stderr }, wantedCode, cause) {
  expect(stderr.trim().split('\n').at(-1)).toMatch(cause);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(code).toBe(wantedCode);
}

async function simulate(...args) {
  const simulator = startCli(['simulate', ...args]);
  await expect.poll(() => simulator.output.stdout).toContain('\n');
  return { ...simulator, address: simulator.output.stdout.trim() };
}

test('ports --json is an array', async () => {
  const { code, stdout } = await run('ports --json');
  expect([code, Array.isArray(JSON.parse(stdout))]).toEqual([0, true]);
});

describe('send', () => {
  test.each([
    ['sim:protocol=osp osp132', 'confirmed', 0],
    ['sim: psrf103 sentence=VTG', 'sent', 0],
    ['sim: psrf100 protocol=OSP baud=57600', 'confirmed', 0],
    ['sim:protocol=osp C700', 'refused', 3],
    ['sim:protocol=osp,lost-ack osp143', 'timedOut', 3],
  ])('%s is %s', async (args, status, wantedCode) => {
    const { code, stdout } = await run(`send ${args} --fast --json`);
    expect(JSON.parse(stdout)).toMatchObject({ status, simulated: true });
    expect(code).toBe(wantedCode);
  });

  test.each([
    ['sim: psrf103 periodS=999', 2, /periodS must be from 0 to 255/],
    ['localhost:4001 psrf125', 2, /write tcp:\/\/HOST:PORT/],
    ['sim:colt=1 psrf125', 2, /no setting "colt"/],
    ['sim:power-up=hibernating psrf125 --fast', 3, /Nothing arrives/],
    ['sim: psrf103 --baud 9600 --fast', 3, /baud rate is probably wrong/],
  ])('%s fails', async (args, code, cause) =>
    expectFailure(await run(`send ${args}`), code, cause),
  );

  test.skipIf(lacksPty())('reaches a silent receiver at a given rate', async () => {
    const pty = await openPty();
    const { code, stderr } = await runCli([
      'send',
      pty.path,
      '$PSRF103,00,00,01,01',
      '--baud',
      '4800',
    ]);
    expect([code, stderr]).toEqual([0, expect.stringContaining('Sending all the same')]);
    await expect.poll(() => String(pty.received())).toBe('$PSRF103,00,00,01,01*25\r\n');
  });
});

describe('pulse', () => {
  test('says which line it pulsed', async () => {
    expect(await run('pulse sim: dtr')).toMatchObject({ code: 0, stderr: 'Pulsed DTR on sim:.\n' });
  });

  test.skipIf(lacksPty())('fails on a port that has no such line', async () => {
    expectFailure(
      await runCli(['pulse', (await openPty()).path, 'rts']),
      3,
      /Cannot set DTR and RTS/,
    );
  });
});

describe('record', () => {
  test('logs the simulator through an unplugging, and says what happened', async () => {
    const { code, stdout, stderr } = await run(
      'record sim:unplug=20,rollover --duration 60 --fast --json',
    );
    expect(JSON.parse(stdout)).toMatchObject({ id: 1, simulated: true });
    expect(stderr).toMatch(/Hearing NMEA at 4800[^]*rollover[^]*unplugged[^]*is back/);
    expect(stderr).not.toContain('Logging has resumed');
    expect(code).toBe(0);
  });

  test('ends between frames, and still counts those that are damaged', async () => {
    for (const duration of [3.05, 3.2, 3.35]) {
      const { stderr } = await run(`record sim: --duration ${duration} --fast`);
      expect(stderr).toContain('Nothing rejected.');
    }
    const damaged = await run('record sim:corrupt=0.3 --duration 9.2 --fast');
    expect(damaged.stderr).toMatch(/Rejected: .*wrong checksum/);
  });

  test.each([
    ['sim:power-up=hibernating', /Nothing arrives/],
    ['sim: --baud 9600', /baud rate is probably wrong/],
  ])('%s, of which nothing is heard, is a failure with a cause', async (args, cause) => {
    expectFailure(await run(`record ${args} --duration 4 --fast`), 3, cause);
  });

  test.skipIf(lacksPosix())('keeps the computer awake until it ends', async () => {
    const folder = scratchFolder();
    const state = join(folder, 'state');
    const script = `#!/bin/sh\necho awake >'${state}'; read -r line; echo free >'${state}'\n`;
    writeFileSync(state, '');
    for (const helper of ['systemd-inhibit', 'caffeinate'])
      writeFileSync(join(folder, helper), script, { mode: 0o755 });
    const { output, stop } = startCli(['record', 'sim:'], { env: { PATH: folder } });
    await expect.poll(() => output.stderr).toContain('Hearing NMEA');
    await expect.poll(() => readFileSync(state, 'utf8')).toBe('awake\n');
    await stop();
    await expect.poll(() => readFileSync(state, 'utf8')).toBe('free\n');
  });

  test('a missing port is 3; a missing or empty log is 2', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'notes.txt'), 'No receiver wrote this.\n');
    expectFailure(await runCli(['record', join(folder, 'ttyGone')]), 3, /does not exist/);
    expectFailure(await runCli(['record', join(folder, 'gone.nmea')]), 2, /gone\.nmea/);
    expectFailure(await runCli(['record', join(folder, 'notes.txt'), '--fast']), 2, /notes\.txt/);
  });

  test.skipIf(lacksPty())(
    'outlives a hang-up when it has no terminal, as under nohup',
    async () => {
      const pty = await openPty();
      const { child, output, finished } = startCli(['record', pty.path, '--baud', '9600']);
      await expect.poll(() => output.stderr).toContain('Recording');
      child.kill('SIGHUP');
      await pty.write(gga.encode({}));
      await expect.poll(() => output.stderr).toContain('Hearing NMEA');
      await pty.unplug();
      await expect.poll(() => output.stderr).toContain('unplugged');
      child.kill('SIGTERM');
      expect((await finished).code).toBe(0);
    },
  );

  test.skipIf(lacksPty())('Ctrl-C keeps every byte from a port', async () => {
    const pty = await openPty();
    const database = ['--db', join(scratchFolder(), 'test.db')];
    const { child, output, finished } = startCli([
      'record',
      pty.path,
      '--baud',
      '9600',
      ...database,
    ]);
    await expect.poll(() => output.stderr).toContain('Recording');
    const bytes = concatBytes([Uint8Array.of(0, 255), gga.encode({})]);
    await pty.write(bytes);
    await expect.poll(() => output.stderr).toContain('Hearing NMEA at 9600');
    child.kill('SIGINT');
    expect(await finished).toMatchObject({ code: 0, stdout: '1\n' });
    const raw = await runCli(['export', '--session', '1', '--format', 'raw', ...database]);
    expect([...raw.stdoutBytes]).toEqual([...bytes]);
  });
});

describe('simulate', () => {
  test('answers on loopback, refuses a port in use, and ends on Ctrl-C', async () => {
    const { address, stop } = await simulate('--tcp', '0', 'protocol=osp', 'rate=5');
    expect(address).toMatch(/^tcp:\/\/127\.0\.0\.1:\d+$/);
    expect((await run(`send ${address} osp132`)).stdout).toContain('Simulated L50');
    expectFailure(await run(`simulate --tcp ${address.split(':')[2]}`), 3, /another program/);
    expect((await stop()).code).toBe(0);
  });

  test.skipIf(lacksPty())('answers on a serial device, and fails when that is lost', async () => {
    const { paths, unplug } = await openPtyPair();
    const { finished } = await simulate('--serial', paths[0], 'rate=5');
    expect((await runCli(['send', paths[1], 'psrf125'])).stdout).toContain('Simulated L50');
    await unplug();
    expectFailure(await finished, 3, /ttyA/);
  });

  test('is known for what it is by a campaign', async () => {
    const { address } = await simulate('--tcp', '0', 'protocol=osp,rate=5,cold=2');
    const { stdout } = await run(`ttff run ${address} --start cold --trials 1 --delay 0..0 --json`);
    expect(JSON.parse(stdout)).toMatchObject({ source: address, simulated: true });
  });

  test('needs a port', async () =>
    expectFailure(await run('simulate'), 2, /--tcp PORT or --serial/));
});
