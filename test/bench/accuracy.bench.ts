import { appendFileSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { firstfix, seconds, timeProcess, type Bench, type Benchmark } from './harness';
import { nmeaEpoch, stateAt } from './inputs';

const WEEK_S = 604_800;
const LAG_S = 0.3;

function weekLog({ folder }: Bench, name: string, lagS: number) {
  const path = join(folder, name);
  for (let start = 0; start < WEEK_S; start += 200) {
    const states = Array.from({ length: 200 }, (_, n) => {
      const { latitudeDeg, longitudeDeg } = stateAt(start + n - lagS);
      return { ...stateAt(start + n), latitudeDeg, longitudeDeg };
    });
    appendFileSync(path, Buffer.concat(states.flatMap(nmeaEpoch)));
  }
  return path;
}

function run(bench: Bench) {
  const [input, reference] = [
    weekLog(bench, 'late.nmea', LAG_S),
    weekLog(bench, 'reference.nmea', 0),
  ];
  const [stdout, report] = ['accuracy.json', 'accuracy.html'].map((name) =>
    join(bench.folder, name),
  );
  const command = firstfix('accuracy', input, '--against', reference, '--json', '-o', report);
  const timing = timeProcess(bench, command, { stdout });
  const { count, lag_s: lagS } = JSON.parse(readFileSync(stdout, 'utf8'));
  if (count !== WEEK_S || Math.abs(lagS - LAG_S) > 0.02)
    throw new Error(`It compared ${count} epochs, and found a lag of ${lagS} s.`);
  bench.report({
    work: `Accuracy report of two week-long logs at 1 Hz, ${(statSync(input).size / 1e6).toFixed(0)} MB each`,
    measured: `${timing.peakMb.toFixed(0)} MB, in ${seconds(timing)}`,
    target: 'under 300 MB',
    isMet: timing.peakMb < 300,
  });
  for (const path of [input, reference]) rmSync(path);
}

export const benchmarks: Benchmark[] = [{ name: 'accuracy', needs: ['time'], isExtra: true, run }];
