import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../support/needs';

it('prints help without loading the engine', () => {
  const script = `process.argv = ['node', 'firstfix', 'ttff', 'run', '--help'];
    process.on('exit', () => console.error(JSON.stringify(Object.keys(require.cache))));
    require(${JSON.stringify(join(ROOT, 'dist/node/cli.cjs'))});`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' });
  expect(stdout).toContain('--trials');
  // It is about 210 kB. The schema library, the definitions or the store would each pass the limit.
  const loadedBytes = JSON.parse(stderr).reduce((sum, path) => sum + statSync(path).size, 0);
  expect(loadedBytes).toBeLessThan(245_000);
});
