import { appendFileSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  firstfix,
  medianOf,
  mediansOf,
  seconds,
  timeProcess,
  times,
  type Bench,
  type Benchmark,
} from './harness';
import { inputLog } from './inputs';
import { checkSame, firstfixLine, gpsbabelLine, gpsdecodeLine, readPositions } from './positions';

const PEERS = {
  gpsbabel: {
    command: ['gpsbabel', '-t', '-i', 'nmea', '-f', '-', '-o', 'unicsv,utc=0', '-F', '-'],
    readLine: gpsbabelLine,
  },
  gpsdecode: { command: ['gpsdecode'], readLine: gpsdecodeLine },
};

const ROUNDS = 5;

export const csvPath = ({ folder }: Bench) => join(folder, 'track.csv');
export const peerPath = ({ folder }: Bench, peer: string) => join(folder, `${peer}.out`);

/** The whole process, from its start until the CSV is safe on the disk. */
export function timeExport(bench: Bench, input: string, runs = 3) {
  const command = firstfix('export', input, '--format', 'csv', '-o', csvPath(bench));
  return medianOf(runs, () => {
    // As for the peers, throwing away the last run's output is not timed.
    rmSync(csvPath(bench), { force: true });
    return timeProcess(bench, command);
  });
}

/** Ours first. Each peer's output is left in `peerPath`. */
export function timeBeside(bench: Bench, input: string, peers: string[]) {
  const timePeer = (peer: string) => () => {
    const stdout = peerPath(bench, peer);
    const timing = timeProcess(bench, PEERS[peer].command, { stdin: input, stdout });
    // Or else the system would still be writing the peer's output during our next run.
    appendFileSync(stdout, '', { flush: true });
    return timing;
  };
  return mediansOf(ROUNDS, () => timeExport(bench, input, 1), ...peers.map(timePeer));
}

function toCsv(protocol: 'nmea' | 'osp', peers: string[], target: number, toleranceDeg: number) {
  async function run(bench: Bench) {
    const [own, ...theirs] = timeBeside(bench, inputLog(bench, protocol), peers);
    const positions = await readPositions(csvPath(bench), firstfixLine);
    const figures = [`FirstFix ${seconds(own)}`];
    for (const [index, peer] of peers.entries()) {
      const path = peerPath(bench, peer);
      checkSame(peer, await readPositions(path, PEERS[peer].readLine), positions, toleranceDeg);
      rmSync(path);
      figures.push(`${peer} ${seconds(theirs[index])}`);
    }
    const ratio = Math.min(...theirs.map(({ wallS }) => wallS)) / own.wallS;
    bench.report({
      work: `${bench.megabytes} MB of ${protocol.toUpperCase()} to CSV`,
      measured: `${times(ratio)}: ${figures.join(', ')}; ${positions.size} positions agree`,
      target: `${target}× as fast`,
      isMet: ratio >= target,
    });
  }
  return { name: protocol, needs: peers, run };
}

function scale(bench: Bench) {
  const small = inputLog(bench, 'nmea');
  const large = join(bench.folder, 'tenfold.nmea');
  const bytes = readFileSync(small);
  for (let copy = 0; copy < 10; copy++) appendFileSync(large, bytes, { flush: true });
  const [once, tenfold] = [timeExport(bench, small), timeExport(bench, large, 1)];
  const work = `${(statSync(large).size / 1e6).toFixed(0)} MB of NMEA to CSV`;
  rmSync(large);
  bench.report({
    work: `${work}, time`,
    measured: `${times(tenfold.wallS / once.wallS)}: ${seconds(tenfold)} against ${seconds(once)}`,
    target: 'at most 11× that of a tenth',
    isMet: tenfold.wallS <= 11 * once.wallS,
  });
  bench.report({
    work: `${work}, peak memory`,
    measured: `${tenfold.peakMb.toFixed(0)} MB; ${once.peakMb.toFixed(0)} MB for a tenth`,
    target: 'under 200 MB',
    isMet: Math.max(once.peakMb, tenfold.peakMb) < 200,
  });
}

function help(bench: Bench) {
  const empty = join(bench.folder, 'empty.cjs');
  appendFileSync(empty, '');
  const [ownMs, nodeMs] = [firstfix('--help'), [process.execPath, empty]].map(
    (command) => medianOf(21, () => timeProcess(bench, command)).wallS * 1000,
  );
  bench.report({
    work: '`firstfix --help`',
    measured: `${times(ownMs / nodeMs)}: ${ownMs.toFixed(0)} ms against ${nodeMs.toFixed(0)} ms`,
    target: 'at most 3× an empty Node script',
    isMet: ownMs <= 3 * nodeMs,
  });
}

export const benchmarks: Benchmark[] = [
  toCsv('nmea', ['gpsbabel', 'gpsdecode'], 7, 1e-6),
  // gpsdecode takes its position from OSP 2, which counts whole metres.
  toCsv('osp', ['gpsdecode'], 8, 2e-5),
  { name: 'scale', needs: ['time'], run: scale },
  { name: 'help', run: help },
];
