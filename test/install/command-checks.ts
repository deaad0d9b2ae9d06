import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { VERSION } from '../../shared/base/version';
import { addressFrom } from '../support/app';
import { scratchFolder } from '../support/cli';
import { ROOT } from '../support/needs';

export const execute = promisify(execFile);
export const SAMPLE_LOG = join(ROOT, 'resources/simulated-l50.nmea');

/** A folder outside the checkout, for all the tests of a suite. */
export function suiteFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'firstfix-install-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** What an installed `firstfix` must do, however it was installed. */
export function checkCommand(command: string, env: NodeJS.ProcessEnv) {
  const options = () => ({ cwd: tmpdir(), env: { ...env, FIRSTFIX_HOME: scratchFolder() } });
  const firstfix = async (...args: string[]) => (await execute(command, args, options())).stdout;

  it('prints its version', async () => {
    expect(await firstfix('--version')).toBe(`${VERSION}\n`);
  });

  it('runs a campaign', async () => {
    const args = 'ttff run sim:seed=7 --fast --start cold --trials 3 --json'.split(' ');
    expect(JSON.parse(await firstfix(...args)).summary).toMatchObject({
      count: 3,
      success_rate: 1,
    });
  });

  it('exports a log', async () => {
    const [header, ...rows] = (await firstfix('export', SAMPLE_LOG, '--format', 'csv')).split('\n');
    expect(header).toMatch(/^time_utc,latitude_deg,longitude_deg,/);
    expect(rows.length).toBeGreaterThan(30);
  });

  it('loads the serial port driver', async () => {
    const failure = await firstfix('record', '/dev/ttyFirstFixAbsent').catch((error) => error);
    expect(failure).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('ttyFirstFixAbsent'),
    });
  });

  it('serves the windows, with a log imported on the worker thread', async () => {
    const server = spawn(command, ['serve', SAMPLE_LOG], options());
    onTestFinished(() => void server.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    server.stdout.on('data', (chunk) => (output.stdout += chunk));
    server.stderr.on('data', (chunk) => (output.stderr += chunk));
    const address = new URL(await addressFrom({ child: server, output }));
    const [, script] = /src="(.*?)"/.exec(await (await fetch(address)).text());
    expect((await fetch(new URL(script, address))).status).toBe(200);

    const { host, search, origin } = address;
    const socket = new WebSocket(`ws://${host}/ipc${search}`, { origin });
    await once(socket, 'open');
    socket.send(JSON.stringify({ type: 'subscribe', id: 1, name: 'sessions', args: {} }));
    expect(String((await once(socket, 'message'))[0])).toContain('simulated-l50');

    server.kill('SIGINT');
    expect(await once(server, 'close')).toEqual([0, null]);
  });
}
