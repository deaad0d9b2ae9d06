import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { TimedBytes } from '../../shared/link/session';
import { ROOT } from '../support/needs';

interface Feed {
  logPath: string;
  portCount: number;
  bytesPerS: number;
  bytesPerWrite: number;
  /** Sent first, as fast as the port takes them. */
  unpacedBytes?: number;
}

/** The system's monotonic clock, which the feeder reads too. */
export const systemMs = () => Number(process.hrtime.bigint()) / 1e6;

/** Pseudo-terminals that another process feeds with a log, so that no delay of ours holds it up. */
export async function openFeeder(feed: Feed) {
  const { logPath, portCount, bytesPerS, bytesPerWrite, unpacedBytes = 0 } = feed;
  const args = [logPath, portCount, bytesPerS, bytesPerWrite, unpacedBytes].map(String);
  const feeder = spawn('python3', [join(ROOT, 'test/bench/feed-ports.py'), ...args]);
  const lines = createInterface(feeder.stdout)[Symbol.asyncIterator]();
  const answer = async () => JSON.parse((await lines.next()).value);
  let writtenAtMs: number[][];

  return {
    paths: (await answer()) as string[],
    start: () => void feeder.stdin.write('start\n'),
    async stop() {
      feeder.stdin.write('stop\n');
      writtenAtMs = await answer();
    },
    close: () => void feeder.stdin.end(),

    /** Whether a port's session holds all that was sent, and how late each write since `fromMs` was stamped. */
    compare(port: number, stored: Iterable<TimedBytes>, startedAtMs: number, fromMs: number) {
      const chunks = [...stored].filter(({ direction }) => direction === 'out');
      const sent = readFileSync(logPath).subarray(0, writtenAtMs[port].length * bytesPerWrite);
      const lateMs: number[] = [];
      let write = 0;
      let received = 0;
      for (const { bytes, atMs } of chunks) {
        for (received += bytes.length; write * bytesPerWrite < received; write++) {
          const sentMs = writtenAtMs[port][write];
          if (sentMs >= fromMs) lateMs.push(startedAtMs + atMs - sentMs);
        }
      }
      return { isIntact: Buffer.concat(chunks.map(({ bytes }) => bytes)).equals(sent), lateMs };
    },
  };
}

export function stampResult(work: string, ports: { isIntact: boolean; lateMs: number[] }[]) {
  const intactCount = ports.filter(({ isIntact }) => isIntact).length;
  const lateMs = ports.flatMap((port) => port.lateMs).sort((a, b) => a - b);
  const [p50Ms, p99Ms] = [0.5, 0.99].map((share) => lateMs[Math.floor(lateMs.length * share)]);
  return {
    work,
    measured: `${intactCount} of ${ports.length} stored exactly; stamps late by ${p50Ms.toFixed(1)} ms at p50 and ${p99Ms.toFixed(1)} ms at p99`,
    target: 'no byte lost; under 10 ms at p99',
    isMet: intactCount === ports.length && p99Ms < 10,
  };
}
