import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli, startCli } from '../support/cli';
import { lacks, ROOT } from '../support/needs';
import { lacksPty, openPtyPair } from '../support/pty';
import { execute, SAMPLE_LOG, suiteFolder } from './command-checks';

/** A program that runs Windows' Node under Wine, with the COM ports that WINDOWS_PORTS maps. */
const WINDOWS_NODE = process.env.FIRSTFIX_WINDOWS_NODE;

const windowsPath = (path: string) => `Z:${path.replaceAll('/', '\\')}`;

describe.skipIf(lacks('FIRSTFIX_WINDOWS_NODE', WINDOWS_NODE) || lacksPty())('under Wine', () => {
  const folder = suiteFolder();
  const file = (name: string) => join(folder, `Prüfung 天线 ${name}`);

  let ports = '';

  async function node(args: string[]) {
    const env = { ...process.env, FIRSTFIX_HOME: windowsPath(file('data')), WINDOWS_PORTS: ports };
    return (await execute(WINDOWS_NODE, args, { cwd: ROOT, env, maxBuffer: Infinity })).stdout;
  }

  /** Words are split at spaces, and each `%` stands for the next of the files. */
  function firstfix(line: string, ...files: string[]) {
    const args = line.split(' ').map((word) => (word === '%' ? windowsPath(files.shift()) : word));
    return node(['app/launcher.cjs', ...args]);
  }

  async function plugInSimulator() {
    const { paths } = await openPtyPair();
    const { output } = startCli(['simulate', '--serial', paths[0], 'protocol=osp,rate=5,cold=2']);
    await expect.poll(() => output.stdout).toContain('\n');
    ports = `COM12=${paths[1]}`;
  }

  it('Node takes itself to be on Windows', async () => {
    expect(await node(['-p', 'process.platform'])).toBe('win32\n');
  });

  it('records a COM port, and saves a session that Windows and Linux import whole', async () => {
    await plugInSimulator();
    const { id } = JSON.parse(await firstfix('record COM12 --baud 115200 --duration 4 --json'));
    await firstfix(`export --session ${id} --format raw -o %`, file('raw.sbn'));
    const recorded = readFileSync(file('raw.sbn'));
    expect((await runCli(['decode', file('raw.sbn')])).stdout).toContain('"id":"41"');

    await firstfix(`sessions save ${id} -o %`, file('saved.firstfix'));
    const copy = (await firstfix('import %', file('sav*.FIRSTFIX'))).trim();
    expect(Number(copy)).toBe(id + 1);
    writeFileSync(file('copy.sbn'), 'An older file');
    await firstfix(`export --session ${copy} --format raw -o %`, file('copy.sbn'));
    expect(readFileSync(file('copy.sbn'))).toEqual(recorded);

    const onLinux = (...args) => runCli([...args, '--db', file('linux.db')]);
    await onLinux('import', file('saved.firstfix'));
    const { stdoutBytes } = await onLinux('export', '--session', '1', '--format', 'raw');
    expect(stdoutBytes).toEqual(recorded);
  });

  it('runs a campaign on a COM port, with a name in the quotes that cmd.exe keeps', async () => {
    await plugInSimulator();
    const line =
      "ttff run COM12 --baud 115200 --start cold --trials 2 --delay 0..0 --name 'Gerät 7'";
    const printed = await firstfix(`${line} --json`);
    expect(printed).toContain('"Ger\\u00e4t 7"');
    expect(JSON.parse(printed).summary).toMatchObject({ count: 2, success_rate: 1 });
  });

  it('exports the same table as on Linux', async () => {
    const { stdout } = await runCli(['export', SAMPLE_LOG, '--format', 'csv']);
    expect(stdout.split('\n').length).toBeGreaterThan(30);
    await firstfix('export % -o %', SAMPLE_LOG, file('track.csv'));
    expect(readFileSync(file('track.csv'), 'utf8')).toBe(stdout);
  });
});
