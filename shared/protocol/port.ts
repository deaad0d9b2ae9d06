import type { PortSettings } from './definition';
import type { Protocol } from './frame';

export const BAUD_RATES = [4800, 9600, 19200, 38400, 57600, 115200] as const;

export const DEFAULT_BAUD: Readonly<Record<Protocol, number>> = {
  nmea: 4800,
  osp: 115200,
  ubx: 9600,
};

export const FACTORY_PORT: PortSettings = { protocol: 'nmea', baud: DEFAULT_BAUD.nmea };

/** OSP 129 carries the rate in 16 bits. */
export const MAX_OSP_129_BAUD = 57600;

export const PROTOCOL_NAMES: Readonly<Record<Protocol, string>> = {
  nmea: 'NMEA',
  osp: 'OSP',
  ubx: 'UBX',
};

/** A SiRF port takes only the protocol that it speaks. A u-blox takes NMEA and UBX at any time. */
export function takesProtocol(spoken: Protocol, sent: Protocol): boolean {
  return (spoken === 'osp') === (sent === 'osp');
}

/** A start bit, eight data bits and a stop bit. */
export function bytesPerSecond(baud: number): number {
  return baud / 10;
}

/** How long these bytes take on the line: no time, on a link that has no rate of its own. */
export function wireTimeMs(byteCount: number, baud: number | null): number {
  return baud === null ? 0 : (byteCount / bytesPerSecond(baud)) * 1000;
}

export function baudChoices(maxBaud = Infinity): Record<number, string> {
  return Object.fromEntries(
    BAUD_RATES.filter((baud) => baud <= maxBaud).map((baud) => [baud, String(baud)]),
  );
}
