import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder, startCli } from '../../support/cli';

test('a sweep prints its threshold, exits by its limit, and writes a report', async () => {
  const report = join(scratchFolder(), 'sweep.html');
  const flags =
    '--fast --test tracking --from 24dB --to 40 --step 2 --level-at-zero -130 --limit-dbm -162 --json';
  const { code, stdout } = await runCli([
    'sensitivity',
    'sim:',
    ...flags.split(' '),
    '--name',
    '<b>',
    '-o',
    report,
  ]);
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    last_pass_db: 30,
    first_fail_db: 32,
    simulated: true,
  });
  expect(readFileSync(report, 'utf8')).toMatch(
    /<h1>&lt;b&gt;[^]*SIMULATED[^]*Passes at 30 dB \(-160 dBm\)/,
  );
});

test('a sweep that is killed keeps its levels, and has no result', async () => {
  const db = ['--db', join(scratchFolder(), 'test.db')];
  const flags = '--fast --test acquisition --from 0 --to 9.9 --step 0.01 --trials 3';
  const { child, output, finished } = startCli([...db, 'sensitivity', 'sim:', ...flags.split(' ')]);
  await expect.poll(() => output.stderr).toContain('0.02 dB: Pass');
  child.kill('SIGKILL');
  await finished;
  const list = async () => JSON.parse((await runCli([...db, 'sweeps', '--json'])).stdout)[0];
  // Outside Linux, a dead process can take a minute to be known as such.
  await expect.poll(async () => (await list()).state, { timeout: 90_000 }).toBe('interrupted');
  const sweep = await list();
  expect(sweep).toMatchObject({ last_pass_db: null, session_id: 1 });
  expect(sweep.levels[1]).toMatchObject({ attenuation_db: 0.01, passed: true });
});
