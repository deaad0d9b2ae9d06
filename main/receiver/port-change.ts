import type { PortSettings } from '../../shared/protocol/definition';
import { bytesPerSecond } from '../../shared/protocol/port';
import type { Verdict } from './command-queue';
import type { Link } from './link';

/** For the receiver to act on the command before the line changes under it. */
const SETTLE_MS = 100;
const LISTEN_MS = 3000;
/** One round of detection, and a little more. */
const SEARCH_MS = 15_000;

interface SentCommand {
  startedAtMs: number;
  byteCount: number;
  isFactoryReset: boolean;
}

const LOST: Verdict = { status: 'disconnected', detail: 'The link was lost during the switch.' };

/** Listens at the new settings, then at the old ones, then at all. */
export async function followPortChange(
  link: Link,
  wanted: PortSettings,
  command: SentCommand,
): Promise<Verdict> {
  const { baud: oldBaud, protocol: oldProtocol } = link;
  const isDown = (): boolean => link.isDown;
  const hears = async (isExpected: () => boolean): Promise<boolean> => {
    const before = link.checkedFrameCount;
    const isHeard = (): boolean => link.checkedFrameCount > before && isExpected();
    return (await link.until(() => isHeard() || isDown(), LISTEN_MS)) && !isDown();
  };
  const isWanted = (): boolean =>
    link.protocol === wanted.protocol && (link.baud ?? wanted.baud) === wanted.baud;

  link.beginSwitch();
  // A USB adapter can report the bytes as sent while they are still in its own buffer.
  const sendingMs = oldBaud === null ? 0 : (command.byteCount / bytesPerSecond(oldBaud)) * 1000;
  const elapsedMs = link.clock.monotonicMs() - command.startedAtMs;
  await link.until(isDown, Math.max(0, sendingMs - elapsedMs) + SETTLE_MS);

  await link.setBaud(wanted.baud);
  let isFound = await hears(isWanted);
  if (!isFound && oldBaud !== null) await link.setBaud(oldBaud);
  isFound ||= await hears(() => true);
  if (isDown()) return LOST;
  link.endSwitch(isFound);
  isFound ||= await link.until(() => link.state !== 'detecting', SEARCH_MS);
  if (isDown()) return LOST;

  if (!isFound) {
    const freezes = oldProtocol === 'osp' && wanted.protocol === 'nmea';
    const cure =
      link.baud === null
        ? `If a serial server carries this link, set it to ${wanted.baud} baud.`
        : `${freezes ? 'SiRFstarIV sometimes freezes on a switch to NMEA. ' : ''}Cycle its power.`;
    return {
      status: 'timedOut',
      detail: `The receiver has not been heard since the command. ${cure}`,
    };
  }
  if (isWanted())
    return { status: 'confirmed', detail: `The receiver now speaks ${link.portText}.` };
  // Where a factory reset leaves the port is up to the firmware.
  return command.isFactoryReset
    ? { status: 'sent', detail: `The receiver speaks ${link.portText} after the reset.` }
    : { status: 'timedOut', detail: `The receiver did not switch: it speaks ${link.portText}.` };
}
