import type { Link } from './link';

/** The L50's two defaults first. */
const SEARCH_ORDER = [4800, 115200, 9600, 57600, 38400, 19200];
/** Later rounds listen longer, for a receiver that speaks only every few seconds. */
const LONG_LISTEN_MS = 5500;
const LISTEN_MS_BY_ROUND = [2000, 2000, LONG_LISTEN_MS];
/** One round of detection, and a little more. */
export const SEARCH_MS = 15_000;
const WAIT_FOR_SECOND_FRAME_MS = 11_000;

/** True once two frames show that the present rate is the receiver's. */
async function confirmsRate(link: Link, listenMs: number, signal: AbortSignal): Promise<boolean> {
  // Sentences without a checksum cannot find a rate, but can show that the last one still holds.
  const isKnown = link.baud === link.lockedBaud;
  const total = (): number => (isKnown ? link.frameCount : link.checkedFrameCount);
  const before = total();
  const heard = (count: number) => (): boolean => total() - before >= count;
  // Noise can pass one 8-bit checksum; it does not pass two.
  return (
    (await link.until(heard(1), isKnown ? LONG_LISTEN_MS : listenMs, signal)) &&
    link.until(heard(2), WAIT_FOR_SECOND_FRAME_MS, signal)
  );
}

/** Tries each baud rate, by listening only, for as long as the link is detecting. */
export async function searchBaudRates(link: Link, signal: AbortSignal): Promise<void> {
  const rates = [...new Set([link.baud ?? 4800, ...SEARCH_ORDER])];
  for (let round = 0; ; round++) {
    for (const baud of rates) {
      if (signal.aborted) return;
      await link.setBaud(baud);
      const listenMs = LISTEN_MS_BY_ROUND[round % LISTEN_MS_BY_ROUND.length] ?? LONG_LISTEN_MS;
      // Moving on from sentences without a checksum would turn most of their log into noise.
      do {
        if (await confirmsRate(link, listenMs, signal)) return link.lock();
      } while (link.hearsUnchecked && !signal.aborted);
    }
  }
}
