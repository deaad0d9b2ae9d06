import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/cli';
import { checkCommand, suiteFolder } from './command-checks';
import { copyProject, NPM_VERSIONS, usersShell } from './users-shell';

describe.each(NPM_VERSIONS)(
  'installed from a git URL, with npm %i and no build tools',
  (version) => {
    const { env, run, install } = usersShell(version);
    const folder = suiteFolder();
    const repository = join(folder, 'repository');
    const url = `git+${pathToFileURL(repository).href}`;

    beforeAll(async () => {
      await copyProject(repository);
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
  },
);
