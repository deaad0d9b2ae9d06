import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, ROOT } from '../support/needs';

/** One line of the report. */
export interface Result {
  work: string;
  /** Our figure, and the peers'. */
  measured: string;
  target: string;
  /** Null for a figure that has no target. */
  isMet: boolean | null;
}

export interface Bench {
  /** Scratch space, shared by all benchmarks of a run and removed after it. */
  folder: string;
  /** Of the large inputs: 100 unless `--megabytes` says otherwise. */
  megabytes: number;
  report(result: Result): void;
}

export interface Benchmark {
  name: string;
  /** Programs that it needs on the PATH. Without them it is skipped, with the reason. */
  needs?: string[];
  /** Runs only by name or with `--all`, which keeps the usual run to a few minutes. */
  isExtra?: boolean;
  run(bench: Bench): void | Promise<void>;
}

export interface Timing {
  wallS: number;
  /** User and system time. NaN, like the next, without GNU time. */
  cpuS: number;
  peakMb: number;
}

export const firstfix = (...args: string[]) => [
  process.execPath,
  join(ROOT, 'app/launcher.cjs'),
  ...args,
];

const GNU_TIME = process.platform === 'linux' ? findProgram('time') : undefined;

/** Times a whole process. `stdin` and `stdout` are paths. Throws if it fails. */
export function timeProcess(
  { folder }: Bench,
  command: string[],
  { stdin, stdout }: { stdin?: string; stdout?: string } = {},
): Timing {
  const usagePath = join(folder, 'usage.txt');
  const [program, ...args] = GNU_TIME
    ? [GNU_TIME, '-f', '%U %S %M', '-o', usagePath, ...command]
    : command;
  const files = [stdin && openSync(stdin, 'r'), stdout && openSync(stdout, 'w')];
  const startMs = performance.now();
  const { status, stderr, error } = spawnSync(program, args, {
    stdio: [...files.map((file) => file || 'ignore'), 'pipe'],
    env: { ...process.env, FIRSTFIX_HOME: join(folder, 'home') },
  });
  const wallS = (performance.now() - startMs) / 1000;
  for (const file of files) if (file) closeSync(file);
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${error ?? stderr}`);
  const usage = GNU_TIME ? readFileSync(usagePath, 'utf8').split(' ').map(Number) : [];
  return { wallS, cpuS: usage[0] + usage[1], peakMb: (usage[2] * 1024) / 1e6 };
}

const middleOf = (timings: Timing[]) =>
  timings.sort((a, b) => a.wallS - b.wallS)[Math.floor(timings.length / 2)];

export const medianOf = (runs: number, measure: () => Timing) =>
  middleOf(Array.from({ length: runs }, measure));

/** They take turns, so that a slow spell of the machine falls on both. */
export function mediansOf(rounds: number, ...measures: (() => Timing)[]): Timing[] {
  const timings = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, index) => middleOf(timings.map((round) => round[index])));
}

export const seconds = ({ wallS, cpuS }: Timing) =>
  `${wallS.toFixed(2)} s${Number.isNaN(cpuS) ? '' : ` (CPU ${cpuS.toFixed(2)})`}`;

export const times = (ratio: number) => `${ratio.toFixed(1)}×`;
