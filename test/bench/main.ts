import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { limitHeapGrowth } from '../../app/cli/heap';
import { findProgram } from '../support/needs';
import type { Benchmark, Result } from './harness';

// `npm run bench -- [NAME...] [--all] [--megabytes N]`. Each *.bench.ts here exports `benchmarks`.
const modules = import.meta.glob<{ benchmarks: Benchmark[] }>('./*.bench.ts', { eager: true });
const all = Object.values(modules).flatMap(({ benchmarks }) => benchmarks);

const { values, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { megabytes: { type: 'string', default: '100' }, all: { type: 'boolean' } },
});
const megabytes = Number(values.megabytes);
if (!(megabytes > 0) || names.some((name) => !all.some((each) => each.name === name))) {
  console.error(
    `npm run bench -- [${all.map(({ name }) => name).join('|')}]... [--all] [--megabytes N]`,
  );
  process.exit(2);
}

function versionOf(program: string) {
  const { stdout, stderr } = spawnSync(program, ['-V'], { encoding: 'utf8' });
  return `${program} ${/\d+\.[\d.]+/.exec(`${stdout}${stderr}`)?.[0] ?? 'absent'}`;
}

const memoryGb = (totalmem() / 1e9).toFixed(0);
console.log(`${cpus().length} × ${cpus()[0].model}, ${memoryGb} GB, Node ${process.version}`);
console.log(`${versionOf('gpsbabel')}, ${versionOf('gpsdecode')}\n`);
console.log('| Work | Measured | Target | Met |\n| --- | --- | --- | --- |');

function report({ work, measured, target, isMet }: Result) {
  console.log(
    `| ${work} | ${measured} | ${target} | ${isMet ? 'yes' : isMet === null ? '' : 'NO'} |`,
  );
}

// As the command does, since some benchmarks run the engine in this process.
limitHeapGrowth();

const folder = mkdtempSync(join(tmpdir(), 'firstfix-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

for (const { name, needs = [], isExtra, run } of all) {
  if (names.length > 0 ? !names.includes(name) : isExtra && !values.all) continue;
  // Most benchmarks never wait, so a request to stop is heard only here.
  await setImmediate();
  const missing = needs.filter((program) => !findProgram(program));
  if (missing.length > 0) {
    console.error(`Skipping ${name}, which needs ${missing.join(' and ')}.`);
    continue;
  }
  try {
    await run({ folder, megabytes, report });
  } catch (error) {
    console.error(`${name} failed:`, error);
    process.exitCode = 1;
  }
}
