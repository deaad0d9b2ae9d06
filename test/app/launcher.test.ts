import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { newerNode } from '../../app/newer-node.cjs';
import { askToStop } from '../../app/stop-requests';
import { scratchFolder } from '../support/cli';
import { lacksPosix, ROOT } from '../support/needs';

/** Stands in for the built command, and says whether the disguised Node is the one that runs it. */
const COMMAND = `
  const args = process.argv.slice(2);
  const input = args[0] === '-' ? require('fs').readFileSync(0, 'utf8') : undefined;
  if (args[0] === 'wait') {
    setInterval(() => {}, 1000);
    for (const name of args.slice(1)) process.on(name, () => process.exit(4));
  } else process.exitCode = 1;
  console.log(JSON.stringify({ onOldNode: global.isOld === true, args, input }));`;

/** An installed package, and the arguments that run its launcher as if on Node `version`. */
function install({ version = '20.20.2', hasNewerNode = true, isBuilt = true } = {}) {
  const folder = scratchFolder();
  const place = (path) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    return join(folder, path);
  };
  for (const path of ['app/launcher.cjs', 'app/newer-node.cjs'])
    copyFileSync(join(ROOT, path), place(path));
  if (isBuilt) writeFileSync(place('dist/node/cli.cjs'), COMMAND);
  if (hasNewerNode) symlinkSync(process.execPath, place(relative(ROOT, newerNode())));
  const versions = JSON.stringify({ node: version, napi: '9' });
  const disguise = `global.isOld = true; Object.defineProperty(process, 'versions', { value: ${versions} });`;
  writeFileSync(place('disguise.cjs'), disguise);
  return ['-r', join(folder, 'disguise.cjs'), join(folder, 'app/launcher.cjs')];
}

const run = (args, input = '') => spawnSync(process.execPath, args, { input, encoding: 'utf8' });

async function startWaiting(...handledSignals) {
  const launcher = spawn(process.execPath, [...install(), 'wait', ...handledSignals], {
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  onTestFinished(() => void launcher.kill('SIGKILL'));
  await once(launcher.stdout, 'data');
  // Not until the command too has ended and let go of the pipes.
  return { launcher, closed: once(launcher, 'close') };
}

describe.skipIf(lacksPosix())('on an old Node', () => {
  it('hands over the arguments and the input, and passes back the exit code', () => {
    const { status, stdout } = run([...install(), '-', 'a b', '--name', '-h'], 'bytes');
    const args = ['-', 'a b', '--name', '-h'];
    expect(JSON.parse(stdout)).toEqual({ onOldNode: false, args, input: 'bytes' });
    expect(status).toBe(1);
  });

  it('shows help without starting a second Node', () => {
    expect(JSON.parse(run([...install(), 'ttff', 'run', '--help']).stdout).onOldNode).toBe(true);
    expect(JSON.parse(run([...install({ version: '16.0.0' }), '-h']).stdout).onOldNode).toBe(false);
  });

  it('forwards a request to stop', async () => {
    const { launcher, closed } = await startWaiting('message');
    askToStop(launcher);
    expect(await closed).toEqual([4, null]);
  });

  it.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('forwards %s', async (signal) => {
    const { launcher, closed } = await startWaiting(signal);
    launcher.kill(signal);
    expect(await closed).toEqual([4, null]);
  });

  it.each(['SIGTERM', 'SIGKILL'])('dies of %s together with the command', async (signal) => {
    const { launcher, closed } = await startWaiting();
    launcher.kill(signal);
    expect(await closed).toEqual([null, signal]);
  });

  it('says what it needs when there is no newer Node', () => {
    expect(run([...install({ hasNewerNode: false }), 'sessions'])).toMatchObject({
      status: 3,
      stderr: 'firstfix: needs Node 22.14 or newer, and this is 20.20.2. See nodejs.org.\n',
    });
  });

  it('says so when the checkout is not built', () => {
    expect(run([...install({ isBuilt: false }), 'sessions']).stderr).toMatch(
      /^.*npm run build.*\n$/,
    );
  });
});
