import type { CommandOutcome } from '../../shared/link/status';
import type { PortSettings } from '../../shared/protocol/definition';
import { wireTimeMs } from '../../shared/protocol/port';
import { echoProblem } from './diagnosis';
import type { Link } from './link';

/** For the receiver to act on the command before the line changes under it. */
const SETTLE_MS = 100;
const LISTEN_MS = 3000;
/** Output from before a reboot can still arrive for this long. */
const STALE_MS = 1500;

export type Verdict = Pick<CommandOutcome, 'status' | 'detail'>;

interface SentCommand {
  startedAtMs: number;
  byteCount: number;
  isPortGuessed: boolean;
  isRefused(): boolean;
  signal: AbortSignal;
}

const LOST: Verdict = { status: 'disconnected', detail: 'The link was lost during the switch.' };

/** Waits while the receiver reboots. False if it has not been heard again at this rate. */
export async function followReboot(
  link: Link,
  rebootMs: number,
  hasAnnounced: () => boolean,
  signal: AbortSignal,
): Promise<boolean> {
  const { hearing } = link;
  const endSilence = link.carrier.silence.excuse();
  await link.until(() => hasAnnounced() || link.isDown, STALE_MS, signal);
  const before = hearing.frameCount;
  const isBack = (): boolean => hasAnnounced() || hearing.frameCount > before;
  // Noise wakes no waiter, so it is looked for in steps.
  for (let leftMs = rebootMs; leftMs > 0; leftMs -= SETTLE_MS) {
    if (isBack() || hearing.hearsNoise || link.isDown || signal.aborted) break;
    await link.until(isBack, SETTLE_MS, signal);
  }
  endSilence();
  return isBack();
}

/** Listens at the new settings, then at the old ones, then at all. */
export async function followPortChange(
  link: Link,
  wanted: PortSettings,
  command: SentCommand,
): Promise<Verdict> {
  const { baud: oldBaud, protocol: oldProtocol } = link;
  const { signal } = command;
  const isDown = (): boolean => link.isDown;
  const hears = async (isExpected: () => boolean): Promise<boolean> => {
    // The command may have switched the checksums off.
    const before = link.hearing.frameCount;
    const isHeard = (): boolean => link.hearing.frameCount > before && isExpected();
    return (await link.until(() => isHeard() || isDown(), LISTEN_MS, signal)) && !isDown();
  };
  const isWanted = (): boolean => !link.wouldMoveTo(wanted);

  link.beginSwitch();
  // A USB adapter can report the bytes as sent while they are still in its own buffer.
  const sendingMs = wireTimeMs(command.byteCount, oldBaud);
  const elapsedMs = link.clock.monotonicMs() - command.startedAtMs;
  await link.until(isDown, Math.max(0, sendingMs - elapsedMs) + SETTLE_MS);

  if (!command.isRefused()) await link.setBaud(wanted.baud);
  let isFound = command.isRefused() || (await hears(isWanted));
  if (!isFound && oldBaud !== null && !signal.aborted) await link.setBaud(oldBaud);
  isFound ||= await hears(() => true);
  if (isDown()) return LOST;
  link.endSwitch(isFound);
  isFound ||= await link.untilSearched(() => link.state !== 'detecting', signal);
  if (isDown()) return LOST;
  if (!isFound && signal.aborted)
    return { status: 'cancelled', detail: 'Cancelled after it was sent.' };

  if (!isFound) {
    const known = link.family.advice?.afterSwitch(oldProtocol, wanted.protocol);
    const cure =
      link.baud === null
        ? `If a serial server carries this link, set it to ${wanted.baud} baud.`
        : `${known ? `${known} ` : ''}Cycle its power.`;
    return {
      status: 'timedOut',
      detail: `The receiver has not been heard since the command. ${link.hearing.hasHeardEcho ? echoProblem(link.transport) : cure}`,
    };
  }
  if (isWanted())
    return { status: 'confirmed', detail: `The receiver now speaks ${link.portText}.` };
  // Where a factory reset leaves the port is up to the firmware.
  return command.isPortGuessed
    ? { status: 'sent', detail: `The receiver speaks ${link.portText} after the reset.` }
    : { status: 'timedOut', detail: `The receiver did not switch: it speaks ${link.portText}.` };
}
