import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/cli';
import { ROOT } from '../support/needs';
import { checkCommand, execute, suiteFolder } from './command-checks';

/** The user's own shell: the system's Node, not the newer one that npm scripts put in front. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_'))),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
  // Users have no compiler.
  CC: 'false',
  CXX: 'false',
  MAKE: 'false',
};

const run = async (cwd: string, program: string, ...args: string[]) =>
  (await execute(program, args, { cwd, env })).stdout;

const install = (prefix: string, ...args: string[]) =>
  run(prefix, 'npm', 'install', '--global', '--prefix', prefix, '--prefer-offline', ...args);

describe('installed from npm pack', () => {
  const folder = suiteFolder();

  beforeAll(async () => {
    const name = await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
    await install(folder, join(folder, name.trim()));
  });

  checkCommand(join(folder, 'bin/firstfix'), env);
});

describe('installed from a git URL', () => {
  const folder = suiteFolder();
  const repository = join(folder, 'repository');
  const url = `git+${pathToFileURL(repository).href}`;

  beforeAll(async () => {
    // A copy, so that changes count before they are committed.
    const paths = (await run(ROOT, 'git', 'ls-files', '-zco', '--exclude-standard')).split('\0');
    for (const path of paths.filter((path) => path !== '' && existsSync(join(ROOT, path)))) {
      cpSync(join(ROOT, path), join(repository, path));
    }
    const git = (...args) => run(repository, 'git', ...args);
    await git('init');
    await git('add', '.');
    await git('-c', 'user.name=Test', '-c', 'user.email=test@localhost', 'commit', '-m', 'Copy');
    await install(folder, '--install-links', url);
  });

  checkCommand(join(folder, 'bin/firstfix'), env);

  it('names the flag that npm needs for it', async () => {
    await expect(install(scratchFolder(), url)).rejects.toThrow('-g --install-links URL');
  });
});
