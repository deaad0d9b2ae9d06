import type { Frame } from '../protocol/frame';
import { geodeticSolution, gga, navPvt, nmeaText } from '../protocol/messages';
import { firmwareOf } from '../families/families';

/** In the version text of every simulated receiver but the L50. */
export const SIMULATOR_MARK = 'Simulated (FirstFix)';

/** How the simulated L50's version text begins. */
export const SIMULATOR_NAME = 'Simulated L50 (FirstFix)';

/**
 * The simulator signs every epoch, in fields that the L50 leaves at zero: GGA's reference station,
 * where real ones end at 1023, and OSP 41's magnetic variation. In UBX it is NAV-PVT's course
 * error, where real ones end at 180°. A message of its own would change the receiver's output and
 * its timing, and be missed by a short recording.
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
    case navPvt.id:
      return navPvt.decode(frame)?.courseErrorDeg === SIMULATOR_SIGNATURE;
    case nmeaText.id:
      return nmeaText.decode(frame)?.text?.startsWith('Simulated') === true;
    default: {
      const version = firmwareOf(frame);
      return (
        version !== null && (version.startsWith(SIMULATOR_NAME) || version.includes(SIMULATOR_MARK))
      );
    }
  }
}
