import { BenchError, CancelledError, messageOf } from '../../shared/base/errors';
import type { ClockKind } from '../../shared/link/session';
import { sleep, type Clock } from '../system/clock';
import { openLog, type LogFile } from '../logs/log-file';
import type { Transport, TransportListener } from './transport';

/** A log may jump by days, and nobody wants to sit through that. */
const MAX_PAUSE_MS = 600_000;

async function play(
  log: LogFile,
  clock: Clock,
  listener: TransportListener,
  signal: AbortSignal,
): Promise<void> {
  const chunks = log.timedChunks()[Symbol.asyncIterator]();
  let dueAtMs = clock.monotonicMs();
  let lastAtMs = 0;
  try {
    for (;;) {
      const next = await clock.during(chunks.next());
      if (next.done === true) return;
      const { direction, bytes, atMs } = next.value;
      dueAtMs += Math.min(atMs - lastAtMs, MAX_PAUSE_MS);
      lastAtMs = atMs;
      await sleep(clock, dueAtMs - clock.monotonicMs(), signal);
      if (direction === 'out') listener.onBytes(bytes);
    }
  } finally {
    log.close();
  }
}

/** Plays a log at the pace it was recorded. */
export function replayTransport(path: string, clock: Clock): Transport {
  const stop = new AbortController();
  let timing: ClockKind = 'receiver';
  return {
    kind: 'log',
    name: path,
    can: { write: false, changeBaud: false, controlLines: false },
    get timing() {
      return timing;
    },
    async open(listener) {
      const log = await clock.during(openLog(path, stop.signal));
      timing = log.clock;
      play(log, clock, listener, stop.signal).then(
        () => listener.onEnd(null),
        (error: unknown) => {
          if (!(error instanceof CancelledError)) listener.onEnd(messageOf(error));
        },
      );
    },
    write: () => Promise.reject(new BenchError('A replayed log cannot take commands.')),
    close() {
      stop.abort();
      return Promise.resolve();
    },
  };
}
