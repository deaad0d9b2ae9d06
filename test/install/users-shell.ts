import { cpSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll } from 'vitest';
import { ROOT } from '../support/needs';
import { execute, suiteFolder } from './command-checks';

/** Node 20 and 22 come with npm 10, and Node 24 with npm 11. */
export const NPM_VERSIONS = [10, 11];

/** All but the first three are for git's own scripts. */
const PROGRAMS = ['node', 'sh', 'git', 'basename', 'sed', 'uname'];

/** The system's own program, not the newer Node that npm scripts may put in front. */
const systemProgram = (name: string) =>
  process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .map((folder) => join(folder, name))
    .find(existsSync);

/** For a suite: a shell whose PATH has Node, git and this npm, but no Python, make or compiler. */
export function usersShell(npmVersion: number) {
  const folder = suiteFolder();
  const bin = join(folder, 'bin');
  const isUsers = ([name]) => !/^(npm_|VITEST|NODE_ENV)/.test(name);
  const env = { ...Object.fromEntries(Object.entries(process.env).filter(isUsers)), PATH: bin };

  beforeAll(async () => {
    mkdirSync(bin);
    for (const name of PROGRAMS) symlinkSync(systemProgram(name), join(bin, name));
    const args = ['install', '--global', '--prefix', folder, `npm@${npmVersion}`];
    await execute(systemProgram('npm'), args, { env });
  });

  const run = async (cwd: string, program: string, ...args: string[]) =>
    (await execute(program, args, { cwd, env })).stdout;
  const install = (prefix: string, ...args: string[]) =>
    run(prefix, 'npm', 'install', '--global', '--prefix', prefix, '--prefer-offline', ...args);
  return { env, run, install };
}

/** Copies what a clone would hold, so that changes count before they are committed. */
export async function copyProject(target: string) {
  const args = ['ls-files', '-zco', '--exclude-standard'];
  const paths = (await execute('git', args, { cwd: ROOT })).stdout.split('\0');
  for (const path of paths.filter((path) => path !== '' && existsSync(join(ROOT, path)))) {
    cpSync(join(ROOT, path), join(target, path));
  }
}
