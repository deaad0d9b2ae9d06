import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { getConfig } from 'app-builder-lib/out/util/config/config';
import { build } from 'electron-builder';
import { chromium } from 'playwright-core';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import {
  callMain,
  electronFolder,
  failOnErrors,
  lacksElectron,
  SANDBOX_SWITCHES,
} from '../support/app';
import { scratchFolder } from '../support/cli';
import { openDisplay } from '../support/display';
import { lacks, ROOT } from '../support/needs';
import { lacksPty, openPty } from '../support/pty';
import { expectText, statusBar } from '../support/windows';
import { checkCommand, execute, SAMPLE_LOG, suiteFolder } from './command-checks';

async function buildUnpackedApp(output: string) {
  const electronDist = electronFolder();
  const electronVersion = readFileSync(join(electronDist, 'version'), 'utf8').trim();
  const config = await getConfig(ROOT, null, null);
  // An Electron before 29 lacks this fuse.
  if (parseInt(electronVersion) < 29) delete config.electronFuses.grantFileProtocolExtraPrivileges;
  const path = join(output, 'electron-builder.json');
  const directories = { ...config.directories, output };
  writeFileSync(path, JSON.stringify({ ...config, directories, electronDist, electronVersion }));
  await build({ projectDir: ROOT, dir: true, config: path });
}

/** The fuses shut Playwright's usual door, so it comes in through Chromium's debugging port. */
async function launch(program: string, args: string[], env: NodeJS.ProcessEnv) {
  const child = spawn(program, [...SANDBOX_SWITCHES, '--remote-debugging-port=0', ...args], {
    cwd: env.FIRSTFIX_HOME,
    env,
  });
  const exited = once(child, 'exit');
  onTestFinished(async () => void (child.kill() && (await exited)));
  const lines = [];
  createInterface(child.stderr).on('line', (line) => lines.push(line));
  const address = () => /ws:\/\/([^/]+)/.exec(lines.join('\n'))?.[1];
  const targets = async () => (await fetch(`http://${address()}/json`)).text();
  await expect.poll(address).toBeDefined();
  await expect.poll(targets).toContain('firstfix://app/');
  const browser = await chromium.connectOverCDP(`http://${address()}`, { noDefaults: true });
  const [context] = browser.contexts();
  failOnErrors(context, env.FIRSTFIX_HOME);
  return { page: context.pages()[0], child, exited };
}

const isAbsent = lacks('Linux', process.platform === 'linux') || lacksElectron() || lacksPty();

describe.skipIf(isAbsent)('the packaged Linux app', () => {
  const output = suiteFolder();
  const folder = join(output, process.arch === 'x64' ? 'linux-unpacked' : 'linux-arm64-unpacked');
  const program = join(folder, 'firstfix-app');
  const command = join(folder, 'resources/bin/firstfix');
  const env = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: undefined };

  beforeAll(() => buildUnpackedApp(output));

  it("holds this system's binaries only, and no sources", () => {
    const paths = listPackage(join(folder, 'resources/app.asar'), { isPack: false });
    const prebuilt = paths.filter((path) => /prebuilds\/.*\.node$/.test(path));
    expect(prebuilt).toHaveLength(2);
    for (const path of prebuilt) expect(path).toContain(`linux-${process.arch}`);
    expect(paths.filter((path) => /\.(c|cpp|h|ts|vue)$|\/bin\/node$/.test(path))).toEqual([]);
    expect(readdirSync(join(folder, 'resources'))).toEqual(
      expect.arrayContaining(['docs', 'licenses', 'LICENSE', 'THIRD-PARTY-NOTICES.md']),
    );
  });

  it('has its fuses set', async () => {
    const wire = await getCurrentFuseWire(program);
    const isOn = (name) => String.fromCharCode(wire[FuseV1Options[name]]) === '1';
    expect(isOn('OnlyLoadAppFromAsar')).toBe(true);
    expect(isOn('EnableNodeOptionsEnvironmentVariable')).toBe(false);
    expect(isOn('EnableNodeCliInspectArguments')).toBe(false);
  });

  it('reads a serial port, logs it and exports it', async () => {
    const [display, pty, home] = [await openDisplay(), await openPty(), scratchFolder()];
    onTestFinished(display.close);
    const appEnv = { ...env, ...display.env, FIRSTFIX_HOME: home };
    const { page, child, exited } = await launch(program, ['--baud=4800', pty.path], appEnv);
    await expectText(statusBar(page)).toContain('Recording');
    const log = readFileSync(SAMPLE_LOG);
    await pty.write(log);
    const stored = async () =>
      (await execute(command, ['export', '--session', '1', '--format', 'raw'], { env: appEnv }))
        .stdout;
    await expect.poll(stored, { interval: 500 }).toBe(log.toString());

    // The native save dialog is out of reach here, so this is the call that follows it.
    const path = join(home, 'track.csv');
    await callMain(page, 'sessions/export', { sessionId: 1, path, options: { format: 'csv' } });
    await expect.poll(() => existsSync(path)).toBe(true);
    const direct = await execute(command, ['export', SAMPLE_LOG, '--format', 'csv'], {
      env: appEnv,
    });
    const positions = (csv) => csv.split('\n').map((row) => row.split(',', 6).join());
    expect(positions(readFileSync(path, 'utf8'))).toEqual(positions(direct.stdout));

    const second = await execute(command, ['sim:'], { env: appEnv });
    expect(second.stderr).toContain('already open');
    await page.getByText('sim:', { exact: true }).first().waitFor();

    child.kill();
    expect(await exited).toEqual([0, null]);
  });

  describe('its command', () => checkCommand(command, env));
});
