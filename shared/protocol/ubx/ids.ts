import { interned } from '../frame';

// A code is a message's class times 256, plus its ID.

const DEFINED_CODES = {
  'NAV-POSLLH': 0x0102,
  'NAV-STATUS': 0x0103,
  'NAV-DOP': 0x0104,
  'NAV-SOL': 0x0106,
  'NAV-PVT': 0x0107,
  'NAV-VELNED': 0x0112,
  'NAV-TIMEUTC': 0x0121,
  'NAV-SVINFO': 0x0130,
  'NAV-SAT': 0x0135,
  'NAV-EOE': 0x0161,
  'INF-NOTICE': 0x0402,
  'ACK-NAK': 0x0500,
  'ACK-ACK': 0x0501,
  'CFG-PRT': 0x0600,
  'CFG-MSG': 0x0601,
  'CFG-RST': 0x0604,
  'CFG-RATE': 0x0608,
  'CFG-CFG': 0x0609,
  'CFG-NAVX5': 0x0623,
  'CFG-VALSET': 0x068a,
  'CFG-VALGET': 0x068b,
  'MON-VER': 0x0a04,
};

const NAMED: readonly (readonly [id: string, code: number, title: string])[] = [
  ['NAV-POSECEF', 0x0101, 'ECEF position'],
  ['NAV-VELECEF', 0x0111, 'ECEF velocity'],
  ['NAV-HPPOSECEF', 0x0113, 'High-precision ECEF position'],
  ['NAV-HPPOSLLH', 0x0114, 'High-precision position'],
  ['NAV-TIMEGPS', 0x0120, 'GPS time'],
  ['NAV-CLOCK', 0x0122, 'Clock bias and drift'],
  ['NAV-TIMELS', 0x0126, 'Leap seconds'],
  ['NAV-DGPS', 0x0131, 'Corrections in use'],
  ['NAV-SBAS', 0x0132, 'SBAS status'],
  ['NAV-SIG', 0x0143, 'Signals'],
  ['RXM-RAW', 0x0210, 'Raw measurements'],
  ['RXM-SFRBX', 0x0213, 'Navigation subframe'],
  ['RXM-RAWX', 0x0215, 'Raw measurements'],
  ['INF-ERROR', 0x0400, 'Error text'],
  ['INF-WARNING', 0x0401, 'Warning text'],
  ['MON-HW', 0x0a09, 'Hardware status'],
  ['MON-RF', 0x0a38, 'RF status'],
  ['TIM-TP', 0x0d01, 'Time pulse'],
];

const CLASS_NAMES: Readonly<Record<number, string>> = {
  0x01: 'NAV',
  0x02: 'RXM',
  0x04: 'INF',
  0x06: 'CFG',
  0x0a: 'MON',
  0x0b: 'AID',
  0x0d: 'TIM',
  0x10: 'ESF',
  0x13: 'MGA',
  0x27: 'SEC',
};

export type UbxId = keyof typeof DEFINED_CODES;

export const UBX_NAMED_ONLY = Object.fromEntries(NAMED.map(([id, , title]) => [id, title]));

export const codeOf = (id: UbxId): number => DEFINED_CODES[id];

/** By class, then by ID. Filled as unknown messages are met. */
const ids = Array.from({ length: 256 }, (): (string | undefined)[] => []);
for (const [id, code] of [...Object.entries(DEFINED_CODES), ...NAMED]) {
  (ids[code >> 8] ?? [])[code & 0xff] = interned(id);
}

const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, '0');

/** `NAV-PVT`; in hex where there is no name: `MON-0B`, `UBX-21-08`. */
export function ubxId(messageClass: number, id: number): string {
  return ((ids[messageClass] ?? [])[id] ??= interned(
    `${CLASS_NAMES[messageClass] ?? `UBX-${hex(messageClass)}`}-${hex(id)}`,
  ));
}
