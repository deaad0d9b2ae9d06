import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../support/cli';
import { checkCommand, suiteFolder } from './command-checks';
import { copyProject, NPM_VERSIONS, usersShell } from './users-shell';

describe.each(NPM_VERSIONS)('a checkout, with npm %i and no build tools', (version) => {
  const { env, run, install } = usersShell(version);
  const folder = suiteFolder();

  beforeAll(async () => {
    await copyProject(folder);
    await run(folder, 'npm', 'ci', '--prefer-offline');
  });

  it('npm start opens the windows', async () => {
    const npm = spawn('npm', ['start', '--silent', '--', 'sim:'], {
      cwd: folder,
      env: { ...env, DISPLAY: '', WAYLAND_DISPLAY: '', FIRSTFIX_HOME: scratchFolder() },
      stdio: ['ignore', 'pipe', 'inherit'],
      // A process group of its own, so that Ctrl-C can be sent to it as a terminal does.
      detached: true,
    });
    const closed = once(npm, 'close');
    const [address] = await Promise.race([once(createInterface(npm.stdout), 'line'), closed]);
    expect(String(address)).toMatch(/^http:/);
    onTestFinished(async () => void (process.kill(-npm.pid, 'SIGINT') && (await closed)));
    expect(await (await fetch(address)).text()).toContain('<title>FirstFix</title>');
  });

  it('npm test runs tests that need SQLite', async () => {
    const output = await run(folder, 'npm', 'test', '--', 'test/main/store/format-1.test.ts');
    expect(output).toMatch(/Test Files.*1 passed/);
  });

  describe('the command, installed from npm pack', () => {
    const prefix = suiteFolder();

    beforeAll(async () => {
      const printed = await run(folder, 'npm', 'run', '--silent', 'package:command');
      await install(prefix, join(folder, printed.trim()));
    });

    checkCommand(join(prefix, 'bin/firstfix'), env);
  });
});
