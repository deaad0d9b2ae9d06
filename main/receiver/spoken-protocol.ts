import type { Frame, Protocol } from '../../shared/protocol/frame';
import { takesProtocol } from '../../shared/protocol/port';

/** Longer than an epoch, in which UBX may come before the sentences. */
const UBX_ALONE_MS = 2500;

/** Keeps the name of a link's protocol steady while a u-blox mixes two: it is NMEA while that comes. */
export class SpokenProtocol {
  private ubxAloneSinceMs = Infinity;

  after(frame: Frame, before: Protocol | null): Protocol {
    const { kind, id, atMs } = frame;
    const isSentence = kind === 'nmea' && id !== 'TXT';
    if (isSentence) this.ubxAloneSinceMs = Infinity;
    else if (id.startsWith('NAV-')) this.ubxAloneSinceMs = Math.min(this.ubxAloneSinceMs, atMs);
    if (before === null || isSentence || !takesProtocol(before, kind)) return kind;
    return kind === 'ubx' && atMs - this.ubxAloneSinceMs >= UBX_ALONE_MS ? kind : before;
  }
}
