import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runCli, scratchFolder } from '../../support/cli';
import { driveLog, eastward, noFix } from '../../support/drives';
import { fileWith, rowsOf } from '../../support/logs';

const near = (value: number) => expect.closeTo(value, 2);
const input = driveLog({
  path: eastward,
  toS: 60,
  error: () => ({ east: 4, north: -3, up: 1 }),
  sky: () => [['GP', 5, 38]],
});
const reference = driveLog({ path: eastward, toS: 60, sky: () => [['GP', 5, 41]] });

it('prints JSON, writes each error as CSV, and exits with 1 for a missed limit', async () => {
  const csv = join(scratchFolder(), 'errors.csv');
  const limits = ['--max-p95', '5.1', '--max-cn0-loss', '2'];
  const { code, stdout } = await runCli(
    ['accuracy', '-', '--against', fileWith(reference), '--json', '-o', csv, ...limits],
    { stdin: input },
  );
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    count: 60,
    availability: 1,
    no_fix_s: 0,
    horizontal_m: { p50: near(5), p68: near(5), p95: near(5), rms: near(5), max: near(5) },
    vertical_m: { p95: near(1) },
    bias_m: { east: near(4), north: near(-3), up: near(1) },
    along_track_m: { mean: near(4) },
    cross_track_m: { mean: near(3) },
    lag_s: near(-0.2),
    cn0_difference_db: -3,
    cn0_by_signal: [{ satellite: 'G05', difference_db: -3 }],
    limits: [
      { name: 'max_p95_m', met: true },
      { name: 'max_cn0_loss_db', met: false },
    ],
  });
  const rows = rowsOf(readFileSync(csv, 'utf8'));
  expect(rows).toHaveLength(60);
  expect(rows[1].time_utc).toBe('2024-06-15T12:00:01.000Z');
  expect(Number(rows[1].cross_track_m)).toEqual(near(3));
});

it('compares stored sessions in a range, into a report that keeps names as text', async () => {
  const folder = scratchFolder();
  const [db, report] = [['--db', join(folder, 'lab.db')], join(folder, 'report.html')];
  await runCli(['import', fileWith(input, 'a&b.nmea'), fileWith(reference), ...db]);
  const { code, stdout } = await runCli([
    'accuracy',
    '--session',
    '1',
    '--against',
    '2',
    '--from',
    '12:00:30',
    '-o',
    report,
    ...db,
  ]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/Cross track +3\.00 .* \+3\.00 +0\.00 +30\n/);
  const html = readFileSync(report, 'utf8');
  expect(html).toContain('a&amp;b.nmea (session 1) against');
  expect(html.match(/<svg/g)).toHaveLength(5);
});

it('refuses a log without a fix and makes no report, unless there is a limit to miss', async () => {
  const [log, report] = [
    fileWith(noFix('120000') + noFix('120001')),
    join(scratchFolder(), 'r.html'),
  ];
  const refused = await runCli(['accuracy', log, '-o', report]);
  expect(refused).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('has no 2D or 3D fix'),
  });
  expect(existsSync(report)).toBe(false);
  const judged = await runCli([
    'accuracy',
    log,
    '--reference',
    '-33.9,151.2,10',
    '--max-p95',
    '5',
    '--json',
  ]);
  expect(judged.code).toBe(1);
  expect(JSON.parse(judged.stdout)).toMatchObject({
    count: 0,
    availability: 0,
    horizontal_m: null,
  });
});
