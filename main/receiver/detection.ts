import { FAST_BAUD_RATES } from '../../shared/link/baud-rates';
import type { Hearing } from './hearing';

/** As much of a link as the search needs. */
interface Link {
  baud: number | null;
  lockedBaud: number | null;
  hearing: Hearing;
  until(condition: () => boolean, timeoutMs: number, signal: AbortSignal): Promise<boolean>;
  /** False if the adapter lacks that rate. */
  tryBaud(baud: number): Promise<boolean>;
  lock(): void;
}

/** The L50's two defaults first. */
const SEARCH_ORDER = [4800, 115200, 9600, 57600, 38400, 19200];
const LISTEN_MS = 2000;
/** Every third round listens longer, for a receiver that speaks only every few seconds. */
const LONG_LISTEN_MS = 5500;
const LONG_ROUND_PERIOD = 3;
/** A receiver that makes noise at this many rates speaks often, so it was not just missed. */
const NOISY_RATES = 4;
/** One round of detection, and a little more. */
export const SEARCH_MS = 15_000;
/** What the fast rates add to a round. */
export const FAST_SEARCH_MS = FAST_BAUD_RATES.length * LISTEN_MS;
const WAIT_FOR_SECOND_FRAME_MS = 11_000;

/** True once frames show that the present rate is the receiver's. */
async function confirmsRate(link: Link, listenMs: number, signal: AbortSignal): Promise<boolean> {
  const { hearing } = link;
  const { frameCount, checkedFrameCount } = hearing;
  if (link.baud === link.lockedBaud) {
    // Any one frame, even without a checksum, shows that the last rate still holds.
    const isHeard = (): boolean => hearing.frameCount > frameCount;
    if (await link.until(isHeard, LISTEN_MS, signal)) return true;
    return !hearing.hearsNoise && link.until(isHeard, LONG_LISTEN_MS - LISTEN_MS, signal);
  }
  const heard = (count: number) => (): boolean =>
    hearing.checkedFrameCount - checkedFrameCount >= count;
  // Noise can pass one 8-bit checksum; it does not pass two.
  return (
    (await link.until(heard(1), listenMs, signal)) &&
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

/** Gives whether bytes came at each rate, or null once the search is over. */
async function tryRates(
  link: Link,
  rates: readonly number[],
  listenMs: number,
  signal: AbortSignal,
): Promise<boolean[] | null> {
  const wasNoisy: boolean[] = [];
  for (const baud of rates) {
    if (signal.aborted) return null;
    // With the rate in use, listening must begin before the next frame can come.
    if (baud !== link.baud && !(await link.tryBaud(baud))) continue;
    const { byteCount } = link.hearing;
    if (await staysAndConfirms(link, listenMs, signal)) {
      link.lock();
      return null;
    }
    wasNoisy.push(link.hearing.byteCount > byteCount);
  }
  return wasNoisy;
}

/** Tries each baud rate, by listening only, for as long as the link is detecting. */
export async function searchBaudRates(link: Link, signal: AbortSignal): Promise<void> {
  const rates = [...new Set([link.baud ?? 4800, ...SEARCH_ORDER])];
  let spokeLastRound = false;
  for (let round = 1; ; round++) {
    const isLong = round % LONG_ROUND_PERIOD === 0;
    const listenMs = isLong ? LONG_LISTEN_MS : LISTEN_MS;
    const wasNoisy = await tryRates(link, rates, listenMs, signal);
    if (wasNoisy === null) return;
    const spokeAllRound = spokeLastRound || wasNoisy[0] === true;
    spokeLastRound = wasNoisy.includes(true);
    const noisyCount = wasNoisy.filter(Boolean).length;
    // The fast rates wait until the receiver cannot be an L50, so they never delay finding one.
    if (!spokeAllRound || noisyCount < (isLong ? 1 : NOISY_RATES)) continue;
    if ((await tryRates(link, FAST_BAUD_RATES, listenMs, signal)) === null) return;
  }
}
