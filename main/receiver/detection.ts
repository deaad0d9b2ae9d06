import type { Hearing } from './hearing';

/** As much of a link as the search needs. */
interface Link {
  baud: number | null;
  lockedBaud: number | null;
  hearing: Hearing;
  until(condition: () => boolean, timeoutMs: number, signal: AbortSignal): Promise<boolean>;
  setBaud(baud: number): Promise<void>;
  lock(): void;
}

/** The L50's two defaults first. */
const SEARCH_ORDER = [4800, 115200, 9600, 57600, 38400, 19200];
const LISTEN_MS = 2000;
/** Every third round listens longer, for a receiver that speaks only every few seconds. */
const LONG_LISTEN_MS = 5500;
const LONG_ROUND_PERIOD = 3;
/** One round of detection, and a little more. */
export const SEARCH_MS = 15_000;
const WAIT_FOR_SECOND_FRAME_MS = 11_000;

/** True once two frames show that the present rate is the receiver's. */
async function confirmsRate(link: Link, listenMs: number, signal: AbortSignal): Promise<boolean> {
  // Sentences without a checksum cannot find a rate, but can show that the last one still holds.
  const isKnown = link.baud === link.lockedBaud;
  const total = (): number => (isKnown ? link.hearing.frameCount : link.hearing.checkedFrameCount);
  const before = total();
  const heard = (count: number) => (): boolean => total() - before >= count;
  // Noise can pass one 8-bit checksum; it does not pass two.
  return (
    (await link.until(heard(1), isKnown ? LONG_LISTEN_MS : listenMs, signal)) &&
    link.until(heard(2), WAIT_FOR_SECOND_FRAME_MS, signal)
  );
}

/** Moving on from sentences without a checksum would turn most of their log into noise. */
async function staysAndConfirms(
  link: Link,
  listenMs: number,
  signal: AbortSignal,
): Promise<boolean> {
  while (!(await confirmsRate(link, listenMs, signal))) {
    if (signal.aborted || !link.hearing.hearsUnchecked) return false;
  }
  return true;
}

/** Tries each baud rate, by listening only, for as long as the link is detecting. */
export async function searchBaudRates(link: Link, signal: AbortSignal): Promise<void> {
  const rates = [...new Set([link.baud ?? 4800, ...SEARCH_ORDER])];
  for (let round = 1; ; round++) {
    const listenMs = round % LONG_ROUND_PERIOD === 0 ? LONG_LISTEN_MS : LISTEN_MS;
    for (const baud of rates) {
      if (signal.aborted) return;
      await link.setBaud(baud);
      if (await staysAndConfirms(link, listenMs, signal)) {
        link.lock();
        return;
      }
    }
  }
}
