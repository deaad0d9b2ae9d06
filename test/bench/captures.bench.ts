import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sharedPath } from '../support/needs';
import { csvPath, peerPath, timeBeside } from './files.bench';
import { seconds, times, type Bench, type Benchmark } from './harness';
import { firstfixLine, gpsdecodeLine, readPositions } from './positions';

// Real receivers mix their messages otherwise than the made-up drive does.
const CAPTURES = [
  { file: 'sirfstarv-nmea.log', name: 'SiRFstarV NMEA', target: 6 },
  { file: 'sirf2.log', name: 'SiRFstarII OSP', target: 10 },
  { file: 'more/navisys-gr8013.log', name: 'u-blox 8 UBX', target: 8 },
];
const TOLERANCE_DEG = 2e-5;

async function compare(bench: Bench, { file, name, target }: (typeof CAPTURES)[number]) {
  const capture = readFileSync(sharedPath('captures', file));
  const [input, stdout] = [join(bench.folder, 'repeated.log'), peerPath(bench, 'gpsdecode')];
  writeFileSync(input, Buffer.alloc(bench.megabytes * 1e6, capture));
  const [own, peer] = timeBeside(bench, input, ['gpsdecode']);

  // gpsdecode moves old dates and applies its own leap seconds, so only the places can be compared.
  const ours = [...(await readPositions(csvPath(bench), firstfixLine)).values()];
  const theirs = [...(await readPositions(stdout, gpsdecodeLine)).values()];
  const isNear = (a, b) => Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])) <= TOLERANCE_DEG;
  if (theirs.length === 0 || !ours.every((place) => theirs.some((each) => isNear(place, each)))) {
    throw new Error(`gpsdecode found other places in ${file}.`);
  }
  for (const path of [input, stdout]) rmSync(path);
  bench.report({
    work: `${bench.megabytes} MB of a ${name} capture, repeated, to CSV`,
    measured: `${times(peer.wallS / own.wallS)}: FirstFix ${seconds(own)}, gpsdecode ${seconds(peer)}`,
    target: `${target}× as fast`,
    isMet: peer.wallS / own.wallS >= target,
  });
}

async function run(bench: Bench) {
  for (const capture of CAPTURES) {
    const { file, name } = capture;
    if (existsSync(sharedPath('captures', file))) await compare(bench, capture);
    else console.error(`Skipping ${name}, which needs ../shared/captures/${file}.`);
  }
}

export const benchmarks: Benchmark[] = [{ name: 'captures', needs: ['gpsdecode'], run }];
