import type { Frame } from '../protocol/frame';
import { nmeaVersion, softwareVersion } from '../protocol/messages';

/** The version text, if the frame is a version reply of either protocol. */
export function firmwareOf(frame: Frame): string | null {
  if (frame.id === softwareVersion.id) return softwareVersion.decode(frame)?.sirfVersion ?? null;
  return frame.id === nmeaVersion.id ? (nmeaVersion.decode(frame)?.version ?? null) : null;
}
