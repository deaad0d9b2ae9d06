import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { addressFrom, lacksElectron } from '../support/app';
import { runCli, scratchFolder, startCli } from '../support/cli';
import { openDisplay } from '../support/display';
import { fileWith } from '../support/logs';
import { lacks, ROOT } from '../support/needs';

const NO_DISPLAY = { DISPLAY: '', WAYLAND_DISPLAY: '' };

const BAD_SOURCES = [
  ['a missing file', () => 'missing.nmea', 2, /missing\.nmea/],
  ['a file without GPS data', () => fileWith('Dear diary\n', 'notes.txt'), 2, /notes\.txt/],
  ['a bad simulator setting', () => 'sim:colour=red', 2, /colour/],
  ['a missing port', () => '/dev/ttyFirstFixAbsent', 3, /ttyFirstFixAbsent/],
];

function expectOneLine(result, code, cause) {
  expect(result.stderr).toMatch(/^firstfix: .*\n$/);
  expect(result.stderr).toMatch(cause);
  expect(result).toMatchObject({ code, stdout: '' });
}

async function expectServing(env, reason) {
  const cli = startCli(['sim:'], { env });
  const response = await fetch(await addressFrom(cli));
  expect(await response.text()).toContain('<title>FirstFix</title>');
  const { code, stderr } = await cli.stop();
  expect(stderr).toMatch(reason);
  expect(code).toBe(0);
  return stderr;
}

describe('bad usage', () => {
  it.each([
    [['exprot', 'a.nmea', '--format', 'csv'], /unknown command 'exprot'.*export/],
    [['--db', 'a.db', 'sesions'], /unknown command 'sesions'.*sessions/],
    [['--colour'], /unknown option '--colour'/],
    [['sim:', 'sim:'], /too many arguments/],
    [['serve', '--port', '70000'], /--port/],
  ])('%j gets one line', async (args, cause) => {
    expectOneLine(await runCli(args, { env: NO_DISPLAY }), 2, cause);
  });
});

describe('serve', () => {
  it.each(BAD_SOURCES)('refuses %s', async (_what, source, code, cause) => {
    expectOneLine(await runCli(['serve', source()]), code, cause);
  });

  it('refuses a port that is in use', async () => {
    const { port } = new URL(await addressFrom(startCli(['serve'])));
    expectOneLine(await runCli(['serve', '--port', port]), 3, /in use/);
  });
});

describe.skipIf(lacks('Linux', process.platform === 'linux'))('firstfix serves instead', () => {
  /** An `electron` that is this shell script. */
  function fakeElectron(script) {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'electron'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    return { DISPLAY: ':unused', ELECTRON_OVERRIDE_DIST_PATH: folder };
  }

  it('without a display', async () => {
    await expectServing(NO_DISPLAY, /^There is no display, so .*\n$/);
  });

  it('when Electron cannot start', async () => {
    const env = fakeElectron('echo "error while loading shared libraries: libgtk" >&2; exit 127');
    await expectServing(env, /^Electron did not start \(.*libgtk\), so .*\n$/);
  });

  const isDownloaded = existsSync(join(ROOT, 'node_modules/electron/path.txt'));

  it.skipIf(isDownloaded)('when Electron cannot be downloaded', async () => {
    const asked = [];
    const mirror = createServer((request, response) => {
      asked.push(request.url);
      response.writeHead(404).end();
    });
    await once(mirror.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void mirror.close());
    const env = {
      DISPLAY: ':unused',
      ELECTRON_OVERRIDE_DIST_PATH: undefined,
      ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
      electron_config_cache: scratchFolder(),
    };
    await expectServing(env, /^(Downloading.*\n)?Electron could not be downloaded, so .*\n$/);
    expect(asked[0]).toMatch(/electron-v.*\.zip$/);
  });
});

describe.skipIf(lacksElectron())('firstfix with Electron', () => {
  async function desktop() {
    const display = await openDisplay();
    onTestFinished(display.close);
    return { ...display.env, FIRSTFIX_HOME: scratchFolder() };
  }

  it.each([BAD_SOURCES[1], BAD_SOURCES[3]])('refuses %s', async (_what, source, code, cause) => {
    expectOneLine(await runCli([source()], { env: await desktop() }), code, cause);
  });

  it('opens the app quietly, and closes it cleanly on Ctrl-C', async () => {
    const env = await desktop();
    const cli = startCli(['sim:'], { env });
    const sessions = async () => JSON.parse((await runCli(['sessions', '--json'], { env })).stdout);
    await expect.poll(sessions, { interval: 500 }).toHaveLength(1);
    expect(await cli.stop()).toMatchObject({ code: 0, stdout: '', stderr: '' });
    expect(readFileSync(join(env.FIRSTFIX_HOME, 'diagnostic.log'), 'utf8')).toContain('Closed.');
  });
});
