import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runCli, scratchFolder, startCli } from '../../support/cli';
import { realTime, ScriptedReceiver } from '../../support/scripted-receiver';

function lab() {
  const folder = scratchFolder();
  const args = (line, rest) => ['--db', join(folder, 'lab.db'), ...line.split(' '), ...rest];
  return {
    file: (name) => join(folder, name),
    firstfix: (line, ...rest) => runCli(args(line, rest)),
    start: (line, ...rest) => startCli(args(line, rest)),
  };
}

const cold = (source, trials) => `ttff run ${source} --fast --start cold --trials ${trials}`;

describe('ttff run and compare', () => {
  it('gate a release, by id or by file', async () => {
    const { firstfix, file } = lab();
    const baseline = await firstfix(`${cold('sim:seed=1', 60)} --json`);
    writeFileSync(file('released.json'), baseline.stdout);
    const pair = await firstfix(`${cold('sim:seed=2 sim:seed=3,slower=1.3', 60)} --json`);
    const [same, slower] = pair.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect([same.id, slower.id, slower.summary.count, slower.simulated]).toEqual([2, 3, 60, true]);
    await firstfix(cold('sim:', 5));
    await firstfix('ttff pin 1');

    const verdictOf = async (...names) => {
      const { code, stdout } = await firstfix('ttff compare --json', ...names);
      return [code, JSON.parse(stdout).verdict];
    };
    expect(await verdictOf('1', '2')).toEqual([0, 'no_regression']);
    expect(await verdictOf(file('released.json'), '3')).toEqual([1, 'regression']);
    expect(await verdictOf('baseline', 'latest')).toEqual([4, 'inconclusive']);
    expect(JSON.parse((await firstfix('ttff report 1 --format json')).stdout).trials).toEqual(
      JSON.parse(baseline.stdout).trials,
    );
    expect((await firstfix('ttff list')).stdout).toContain('Cold starts (simulated) [baseline]');
  });

  it.each([
    [0, 'no_regression', 'sim:seed=2'],
    [1, 'regression', 'sim:seed=2,slower=1.3'],
    [4, 'inconclusive', 'sim:seed=2 --trials 3'],
  ])(
    'run until the verdict, and exit with %i for %s, as compare does later',
    async (exitCode, verdict, rest) => {
      const { firstfix, file } = lab();
      const run = await firstfix(
        `ttff run sim:seed=1 ${rest} --fast --until-verdict --json -o`,
        file('both.json'),
      );
      expect(readFileSync(file('both.json'), 'utf8')).toBe(run.stdout);
      const [baseline, candidate] = run.stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      const later = await firstfix('ttff compare 1 2 --json');
      expect([run.code, later.code, candidate.comparison.verdict]).toEqual([
        exitCode,
        exitCode,
        verdict,
      ]);
      expect(JSON.parse(later.stdout)).toEqual(candidate.comparison);
      expect((await firstfix('ttff compare --json', file('both.json'))).stdout).toBe(later.stdout);
      expect(baseline.trials).toHaveLength(candidate.comparison.paired.pairs);
      const report = await firstfix('ttff report --format json', file('both.json'));
      expect(JSON.parse(report.stdout)).toEqual(candidate);
    },
  );

  it('say once how many trials an interval needs', async () => {
    const { stdout } = await lab().firstfix(cold('sim:', 20));
    expect(stdout.match(/needs \d+ trials/g)).toEqual(['needs 36 trials', 'needs 72 trials']);
  });

  it.each([
    [2, 'ttff run sim: --fast --until-verdict', 'needs two receivers'],
    [2, `${cold('sim:', 1)} -o absent/result.json`, 'folder does not exist'],
    [2, 'ttff compare 1 2 --margin 3', 'such as 10% or 3s'],
    [0, `${cold('sim:', 6)} --max-p95 99`, '6 cold starts are too few'],
    [0, `${cold('sim:no-fix=1', 2)} --timeout 20`, '2 time-outs'],
    [1, `${cold('sim:no-fix=1', 2)} --min-success 0.5`, 'LIMIT MISSED'],
    [1, `${cold('sim:', 3)} --max-p95 10`, 'LIMIT MISSED'],
    [3, cold('sim:ignored-reset=1', 2), 'ignored the cold reset'],
    [3, 'ttff run /dev/ttyFirstFixNone --start cold --trials 1', 'does not exist'],
    [2, 'ttff run sim: --start cold', '--trials'],
    [2, `${cold('sim:', 1)} --delay 9..1`, 'shortest delay'],
    [2, 'ttff run sim: --plan absent.json', 'no such file'],
    [2, 'ttff compare 1', 'Name the candidate'],
    [2, 'ttff compare 1 2', 'no database'],
  ])('exits with %i: %s', async (expected, line, text) => {
    const { code, stdout, stderr } = await lab().firstfix(line);
    expect(stdout + stderr).toContain(text);
    expect(code).toBe(expected);
  });

  it('runs the user’s command before each trial, but never one from a plan file', async () => {
    const { firstfix, file } = lab();
    writeFileSync(
      file('hook.cjs'),
      `console.log('noise'); fs = require('fs'); const step = process.env.FIRSTFIX_TRIAL;
       fs.appendFileSync(__dirname + '/steps', step); process.exitCode = step === '2' ? 7 : 0;`,
    );
    const command = `"${process.execPath}" "${file('hook.cjs')}"`;
    writeFileSync(
      file('plan.json'),
      JSON.stringify({ start: 'cold', trials: 1, beforeTrial: command }),
    );
    expect((await firstfix('ttff run sim: --fast --plan', file('plan.json'))).code).toBe(2);
    expect(existsSync(file('steps'))).toBe(false);

    const { code, stdout } = await firstfix(`${cold('sim:', 3)} --json --before-trial`, command);
    expect(JSON.parse(stdout).trials.map(({ outcome }) => outcome)).toEqual([
      'fixed',
      'error',
      'fixed',
    ]);
    expect([code, readFileSync(file('steps'), 'utf8')]).toEqual([0, '123']);
  });

  it('writes the report that the output’s name promises, or none', async () => {
    const { firstfix, file } = lab();
    await firstfix(cold('sim:', 1));
    await firstfix('ttff report 1 -o', file('report.xml'));
    expect(readFileSync(file('report.xml'), 'utf8')).toContain('<testsuite');
    const { code } = await firstfix('ttff report 1 -o', file('report.pdf'));
    expect([code, existsSync(file('report.pdf'))]).toEqual([2, false]);
  });

  it('travels in a saved session, whose scan finds the same starts', async () => {
    const { firstfix, file } = lab();
    const { trials } = JSON.parse((await firstfix(`${cold('sim:', 3)} --json`)).stdout);
    await firstfix('sessions save 1 -o', file('bench.firstfix'));
    await firstfix('import', file('bench.firstfix'));
    const copy = JSON.parse((await firstfix('ttff report 2 --format json')).stdout);
    expect(copy.trials).toEqual(trials.map((trial) => ({ ...trial, session_id: 2 })));
    const { clock, starts } = JSON.parse((await firstfix('ttff scan --session 2 --json')).stdout);
    const measured = starts.filter(({ origin }) => origin === 'reset_command');
    expect(clock).toBe('arrival');
    for (const [index, { ttff_s }] of trials.entries())
      expect(measured[index].ttff_s).toBeCloseTo(ttff_s, 2);
  });
});

it('keeps finished trials through kill -9, marks the broken one, and resumes', async () => {
  const sockets = [];
  const emit = (bytes) => sockets.at(-1)?.write(bytes);
  const starts = [{ fixMs: 300 }, {}, { fixMs: 300 }];
  const device = new ScriptedReceiver(
    { protocol: 'nmea', starts, version: 'V1', periodMs: 250 },
    { ...realTime, emit },
  );
  const server = createServer((socket) => {
    sockets.push(socket.on('data', (bytes) => device.receive(bytes)).on('error', () => undefined));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => {
    device.stop();
    server.close();
  });
  await once(server, 'listening');

  const { firstfix, start } = lab();
  const { child, finished } = start(
    `ttff run tcp://127.0.0.1:${server.address().port} --start cold --trials 3 --delay 0..0.2`,
  );
  await expect.poll(() => device.resets.length).toBe(2);
  expect(await firstfix('ttff resume 1')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('running already'),
  });
  child.kill('SIGKILL');
  await finished;
  expect(JSON.parse((await firstfix('ttff report 1 --format json')).stdout)).toMatchObject({
    state: 'interrupted',
    firmware: 'V1',
    trials: [{ outcome: 'fixed' }, { outcome: 'error', fault: 'interrupted' }],
  });

  const { code, stdout } = await firstfix('ttff resume 1 --json');
  const { state, trials, summary } = JSON.parse(stdout);
  expect([code, state, summary.count]).toEqual([0, 'complete', 3]);
  expect(trials.map(({ step }) => step)).toEqual([1, 2, 2, 3]);
  expect(trials[2].delay_s).toBe(trials[1].delay_s);
});
