import type { Frame } from '../protocol/frame';
import { geodeticSolution, gga, nmeaText } from '../protocol/messages';
import { firmwareOf } from '../families/families';

/** How the simulator's version text begins. */
export const SIMULATOR_NAME = 'Simulated L50 (FirstFix)';

/**
 * The simulator signs every epoch, in fields that the L50 leaves at zero: GGA's reference station,
 * where real ones end at 1023, and OSP 41's magnetic variation. A message of its own would change
 * the L50's output and its timing, and be missed by a short recording.
 */
export const SIMULATOR_SIGNATURE = 7460;

/** Whether the frame gives the simulator away, behind a port or in a log. */
export function isFromSimulator(frame: Frame): boolean {
  if (frame.quoted) return false;
  switch (frame.id) {
    case gga.id:
      return gga.decode(frame)?.dgpsStation === String(SIMULATOR_SIGNATURE);
    case geodeticSolution.id:
      return geodeticSolution.decode(frame)?.magneticVariation === SIMULATOR_SIGNATURE;
    case nmeaText.id:
      return nmeaText.decode(frame)?.text?.startsWith('Simulated') === true;
    default:
      return firmwareOf(frame)?.startsWith(SIMULATOR_NAME) === true;
  }
}
