import { BenchError } from '../../shared/base/errors';
import { sleep, systemClock, type Clock } from '../system/clock';
import type { Driver } from './instrument';
import { Wire } from './wire';

const BAUD = 9600;
const START = 0xa0;
const POLL = '\xff';
/** The usual data-sheet time for a small relay's contacts to move. */
const CONTACT_MS = 10;
/** The board has no end marker to find commands by, so they are kept apart. */
const PAUSE_MS = 50;
const FIRST_POLL_TIMEOUT_MS = 500;
const POLL_TIMEOUT_MS = 3000;

/** The common USB relay board. Its setting is whether the relay is energised. */
export function lcusRelay(port: string, channel: number, clock: Clock): Driver<boolean> {
  const wire = new Wire(port, BAUD);

  /** Boards answer with text such as `CH1:OFF`, with a byte for each channel, or not at all. */
  function reportedState(): boolean | null {
    const word = new RegExp(`CH${channel}:\\s*(ON|OFF)`, 'i').exec(wire.received)?.[1];
    if (word !== undefined) return word.toUpperCase() === 'ON';
    const codes = Array.from(wire.received, (each) => each.charCodeAt(0));
    const code = codes.every((each) => each <= 1) ? codes[channel - 1] : undefined;
    return code === undefined ? null : code === 1;
  }

  async function poll(timeoutMs: number): Promise<boolean | null> {
    await wire.connect();
    await sleep(systemClock, PAUSE_MS);
    await wire.send(POLL);
    const state = await wire.listen(reportedState, timeoutMs);
    // The rest of this answer must not pass for the start of the next.
    await sleep(systemClock, PAUSE_MS);
    return state;
  }

  return {
    async open() {
      const state = await poll(FIRST_POLL_TIMEOUT_MS);
      if (state === null && /CH\d+:/i.test(wire.received))
        throw new BenchError(`It has no channel ${channel}.`);
      return state;
    },
    async set(isEnergised) {
      await wire.connect();
      const state = Number(isEnergised);
      const startedAtMs = clock.monotonicMs();
      await wire.send(String.fromCharCode(START, channel, state, (START + channel + state) % 256));
      const atMs = clock.monotonicMs();
      return { atMs, uncertaintyMs: atMs - startedAtMs + CONTACT_MS };
    },
    async read() {
      const state = await poll(POLL_TIMEOUT_MS);
      if (state === null) throw new BenchError('It no longer reports its state.');
      return state;
    },
    close: () => wire.close(),
  };
}
