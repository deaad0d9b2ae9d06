import { sentence } from './wire-bytes';

// Made-up drives with known errors. The geometry is worked out here, not by the product's own.

type Path = (second: number) => [eastM: number, northM: number];

export const parked: Path = () => [0, 0];
export const eastward: Path = (second) => [20 * second, 0];
/** Clockwise at 15 m/s. */
export const circling: Path = (second) => [
  300 * Math.sin(second / 20),
  300 * Math.cos(second / 20),
];
/** Bends, and between 4 and 20 m/s. */
export const winding: Path = (second) => [
  12 * second + 120 * Math.sin(second / 15),
  200 * Math.sin(second / 37),
];

export const NOON = Date.UTC(2024, 5, 15, 12);
export const HOME = { latitudeDeg: 48.1, longitudeDeg: 11.5 };

export interface Drive {
  path?: Path;
  origin?: typeof HOME;
  startMs?: number;
  fromS?: number;
  toS?: number;
  periodS?: number;
  lagS?: number;
  /** Metres added to the position, in the given second. */
  error?: (second: number) => {
    east?: number;
    north?: number;
    up?: number;
    ahead?: number;
    right?: number;
  };
  /** Null leaves the field empty. The true height is 550 m above the ellipsoid. */
  geoidM?: number | null;
  /** Without RMC there is no date, speed or course. */
  hasRmc?: boolean;
  /** Each is a talker, a satellite's number, its C/N0 and perhaps a signal ID. */
  sky?: (second: number) => [string, number, number | '', number?][];
  /** Text that takes an epoch's place. */
  instead?: (second: number, time: string) => string | undefined;
  /** What the receiver's clock is off by. */
  clockS?: (second: number) => number;
}

function angle(degrees: number, width: number, sides: string) {
  const units = Math.round(Math.abs(degrees) * 6e8);
  const minutes = ((units % 6e8) / 1e7).toFixed(7).padStart(10, '0');
  return `${String(Math.floor(units / 6e8)).padStart(width, '0')}${minutes},${sides[degrees < 0 ? 1 : 0]}`;
}

export const noFix = (time = '') => sentence(`GPGGA,${time},,,,,0,00,,,M,,M,,`);

function driveEpoch(second: number, drive: Drive) {
  const { path = parked, origin = HOME, startMs = NOON, lagS = 0, geoidM = 47 } = drive;
  const iso = new Date(
    startMs + Math.round((second + (drive.clockS?.(second) ?? 0)) * 1000),
  ).toISOString();
  const time = iso.slice(11, 23).replaceAll(':', '');
  const replaced = drive.instead?.(second, time);
  if (replaced !== undefined) return replaced;

  const [x, y] = path(second - lagS);
  const [eastMps, northMps] = path(second - lagS + 1e-4).map(
    (m, axis) => (m - [x, y][axis]) / 1e-4,
  );
  const course = Math.atan2(eastMps, northMps);
  const { east = 0, north = 0, up = 0, ahead = 0, right = 0 } = drive.error?.(second) ?? {};
  const latitude = (origin.latitudeDeg * Math.PI) / 180;
  const w = Math.sqrt(1 - 0.00669438 * Math.sin(latitude) ** 2);
  const eastM = x + east + ahead * Math.sin(course) + right * Math.cos(course);
  const northM = y + north + ahead * Math.cos(course) - right * Math.sin(course);
  const latitudeDeg = origin.latitudeDeg + ((northM * w ** 3) / 6335439.327) * (180 / Math.PI);
  const longitudeDeg =
    origin.longitudeDeg + ((eastM * w) / 6378137 / Math.cos(latitude)) * (180 / Math.PI);
  const place = `${angle(latitudeDeg, 2, 'NS')},${angle(((longitudeDeg + 540) % 360) - 180, 3, 'EW')}`;
  const motion = `${(Math.hypot(eastMps, northMps) * 1.943844).toFixed(2)},${(((course * 180) / Math.PI + 360) % 360).toFixed(2)}`;
  const date = iso.slice(8, 10) + iso.slice(5, 7) + iso.slice(2, 4);
  const sky = drive.sky?.(second) ?? [];
  const viewOf = ([talker, , , signal]: (typeof sky)[number]) => `${talker}${signal}`;
  const views = [...new Set(sky.map(viewOf))].map((key) =>
    sky.filter((each) => viewOf(each) === key),
  );
  return [
    `GPGGA,${time},${place},1,08,1.0,${(550 + up - (geoidM ?? 47)).toFixed(3)},M,${geoidM ?? ''},M,,`,
    ...(drive.hasRmc === false ? [] : [`GPRMC,${time},A,${place},${motion},${date},,,A`]),
    ...views.map((view) => {
      const blocks = view.map(([, number, cn0]) => `${number},45,100,${cn0}`);
      return [`${view[0][0]}GSV,1,1,${view.length}`, blocks, view[0][3] ?? []].flat().join(',');
    }),
  ]
    .map(sentence)
    .join('');
}

/** NMEA, for ten minutes at 1 Hz unless told otherwise. */
export function driveLog(drive: Drive = {}) {
  const { fromS = 0, toS = 600, periodS = 1 } = drive;
  const count = Math.ceil((toS - fromS) / periodS - 1e-9);
  return Array.from({ length: count }, (_, index) =>
    driveEpoch(fromS + index * periodS, drive),
  ).join('');
}
