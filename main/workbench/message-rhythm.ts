import type { MessageCount } from '../../shared/ipc/views';

/** The parts of one GSV come 150 ms apart at 4800 baud. */
const MAX_GAP_IN_BURST_MS = 250;
/** A message that never pauses is cut into bursts of about a second. */
const MAX_BURST_MS = 900;
/** On a slow line, the messages before it can delay a message this much. */
const MAX_JITTER_MS = 700;
const MAX_BURSTS = 30;

/** The first message of a burst, with the totals before it. */
interface Burst {
  atMs: number;
  count: number;
  bytes: number;
  followsPause: boolean;
}

type Rhythm = Pick<MessageCount, 'perSecond' | 'bytesPerSecond' | 'periodMs'>;

const SILENT: Rhythm = { perSecond: 0, bytesPerSecond: 0, periodMs: null };

function isSteady(bursts: readonly Burst[], first: Burst, last: Burst): boolean {
  const msEach = (last.atMs - first.atMs) / (last.count - first.count);
  return bursts.every(
    ({ atMs, count }) =>
      Math.abs(first.atMs + (count - first.count) * msEach - atMs) <= MAX_JITTER_MS,
  );
}

/** By least squares, so that one late message hardly moves it. */
function messagesPerMs(bursts: readonly Burst[]): number {
  const sum = (term: (burst: Burst) => number): number =>
    bursts.reduce((total, burst) => total + term(burst), 0);
  const meanMs = sum(({ atMs }) => atMs) / bursts.length;
  const meanCount = sum(({ count }) => count) / bursts.length;
  return (
    sum(({ count }) => (count - meanCount) ** 2) /
    sum(({ count, atMs }) => (count - meanCount) * (atMs - meanMs))
  );
}

/** How often one message comes now: measured since its rate last changed, so it follows at once. */
export class MessageRhythm {
  count = 0;
  bytes = 0;
  private readonly bursts: Burst[] = [];
  private lastAtMs = -Infinity;

  add(bytes: number, atMs: number): void {
    const followsPause = atMs - this.lastAtMs > MAX_GAP_IN_BURST_MS;
    if (followsPause || atMs - (this.bursts.at(-1)?.atMs ?? 0) > MAX_BURST_MS) {
      const burst = { atMs, count: this.count, bytes: this.bytes, followsPause };
      if (this.bursts.push(burst) > MAX_BURSTS) this.bursts.shift();
    }
    this.lastAtMs = atMs;
    this.count++;
    this.bytes += bytes;
  }

  forgetRate(): void {
    this.bursts.length = 0;
  }

  at(nowMs: number): Rhythm {
    const { bursts } = this;
    const last = bursts.at(-1);
    if (last === undefined) return SILENT;
    const changedAt = bursts.findLastIndex(
      (first, at) => first !== last && !isSteady(bursts.slice(at), first, last),
    );
    const steady = bursts.slice(changedAt + 1);
    const [first = last] = steady;
    const periodMs = (last.atMs - first.atMs) / (steady.length - 1);
    if (!(nowMs - this.lastAtMs <= periodMs + 2 * MAX_JITTER_MS)) return SILENT;
    const perSecond = messagesPerMs(steady) * 1000;
    return {
      perSecond,
      bytesPerSecond: (perSecond * (last.bytes - first.bytes)) / (last.count - first.count),
      periodMs: steady.slice(1).some(({ followsPause }) => followsPause)
        ? periodMs
        : 1000 / perSecond,
    };
  }
}
