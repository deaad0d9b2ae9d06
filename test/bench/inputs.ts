import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { toEcef } from '../../shared/gnss/geodesy';
import { wrapSentence } from '../../shared/protocol/nmea/sentence';
import { wrapPayload } from '../../shared/protocol/osp/packet';
import { gpsTimeAt } from '../../shared/gnss/time';
import type { Bench } from './harness';

// A made-up drive at 1 Hz. The messages are laid out here, not by the product's own definitions,
// which is quicker and keeps a fault in those from hiding in the comparison with the peers.

const START_MS = Date.UTC(2024, 5, 15);
const PRNS = [2, 5, 7, 9, 13, 15, 18, 20, 24, 26, 29, 30];
const USED = PRNS.slice(0, 9);
const GEOID_M = 47.3;

export function stateAt(second: number) {
  const angle = second / 700;
  return {
    unixMs: START_MS + Math.round(second * 1000),
    latitudeDeg: 48.1 + 0.05 * Math.sin(angle) + second * 1e-7,
    longitudeDeg: 11.5 + 0.08 * Math.cos(angle),
    altitudeMslM: 520 + 30 * Math.sin(angle * 3),
    speedMps: 8 + 2 * Math.sin(second / 13),
    courseDeg: (second / 12.2) % 359,
    hdop: 0.8 + (second % 5) / 5,
    sky: PRNS.map((prn, n) => ({
      prn,
      elevationDeg: 5 + ((n * 7 + (second >> 7)) % 80),
      azimuthDeg: (n * 30 + (second >> 6)) % 360,
      cn0DbHz: n === 11 ? 0 : 28 + ((n * 5 + second * (n + 1)) % 19),
    })),
  };
}

type State = ReturnType<typeof stateAt>;

const pad = (value: number, width = 2) => String(value).padStart(width, '0');
const angle = (deg: number, width: number) =>
  pad(Math.floor(deg), width) + (Math.floor((deg % 1) * 6e5) / 1e4).toFixed(4).padStart(7, '0');

/** GGA, GSA, three GSV, RMC and VTG. */
export function nmeaEpoch(state: State) {
  const iso = new Date(state.unixMs).toISOString();
  const time = iso.slice(11, 23).replaceAll(':', '');
  const date = iso.slice(8, 10) + iso.slice(5, 7) + iso.slice(2, 4);
  const place = `${angle(state.latitudeDeg, 2)},N,${angle(state.longitudeDeg, 3)},E`;
  const [hdop, altitude] = [state.hdop, state.altitudeMslM].map((value) => value.toFixed(1));
  const knots = (state.speedMps * 1.943844).toFixed(2);
  const course = state.courseDeg.toFixed(2);
  const blocks = state.sky.map(
    (s) => `${pad(s.prn)},${pad(s.elevationDeg)},${pad(s.azimuthDeg, 3)},${s.cn0DbHz || ''}`,
  );
  return [
    `GPGGA,${time},${place},1,09,${hdop},${altitude},M,${GEOID_M},M,,0000`,
    `GPGSA,A,3,${USED.map((prn) => pad(prn))},,,,2.1,${hdop},1.7`,
    ...[0, 1, 2].map((n) => `GPGSV,3,${n + 1},12,${blocks.slice(n * 4, n * 4 + 4)}`),
    `GPRMC,${time},A,${place},${knots},${course},${date},,,A`,
    `GPVTG,${course},T,,M,${knots},N,${(state.speedMps * 3.6).toFixed(1)},K,A`,
  ].map((body) => wrapSentence(body));
}

/** Each with its talker, NMEA's number for its system, its first satellite and three of its signals. */
const CONSTELLATIONS = [
  ['GP', 1, 1, '168'],
  ['GL', 2, 65, '134'],
  ['GA', 3, 1, '712'],
  ['GB', 4, 1, '15B'],
] as const;

/** 60 satellites in three bands each. Every epoch is of the same length. */
export function crowdedNmeaEpoch(second: number) {
  const [gga, , , , , rmc, vtg] = nmeaEpoch({ ...stateAt(second), speedMps: 8, courseDeg: 180 });
  const bodies = CONSTELLATIONS.flatMap(([talker, system, firstPrn, signals]) => {
    const prns = Array.from({ length: 15 }, (_, n) => pad(firstPrn + n));
    const views = [...signals].flatMap((signal, band) => {
      const blocks = prns.map((prn, n) => {
        const seed = 15 * system + n;
        const cn0DbHz = 28 + ((seed * 5 + band + Math.round(second * (n + 5))) % 19);
        return `${prn},${pad(5 + ((seed * 7) % 80))},${pad((seed * 47 + (second >> 6)) % 360, 3)},${cn0DbHz}`;
      });
      return [0, 1, 2, 3].map(
        (n) => `${talker}GSV,4,${n + 1},15,${blocks.slice(n * 4, n * 4 + 4)},${signal}`,
      );
    });
    return [`GNGSA,A,3,${prns.slice(0, 12)},1.2,0.6,1.0,${system}`, ...views];
  });
  return Buffer.concat([gga, ...bodies.map((body) => wrapSentence(body)), rmc, vtg]);
}

/** Big-endian integers, each given as its size in bytes and its value. */
function packet(mid: number, ...fields: number[][]) {
  const payload = [mid];
  for (const [size, value] of fields) {
    for (let n = size - 1; n >= 0; n--) payload.push((Math.round(value) >> (8 * n)) & 0xff);
  }
  return wrapPayload(payload);
}

/** OSP 2, 4, 7, 9 and 41. */
export function ospEpoch(state: State) {
  const { week, towS } = gpsTimeAt(state.unixMs);
  const altitudeEllipsoidM = state.altitudeMslM + GEOID_M;
  const { x, y, z } = toEcef({ ...state, altitudeEllipsoidM });
  const utc = new Date(state.unixMs);
  const channels = state.sky.flatMap((s) => [
    [1, s.prn],
    [1, s.azimuthDeg / 1.5],
    [1, s.elevationDeg * 2],
    [2, s.cn0DbHz ? 0xbf : 0],
    ...Array(10).fill([1, s.cn0DbHz]),
  ]);
  // prettier-ignore
  return [
    packet(2, [4, x], [4, y], [4, z], [2, 40], [2, -45], [2, 20], [1, 4], [1, state.hdop * 5],
      [1, 2], [2, week % 1024], [4, towS * 100], [1, 9], ...PRNS.map((_, n) => [1, USED[n] ?? 0])),
    packet(4, [2, week % 1024], [4, towS * 100], [1, 12], ...channels),
    packet(7, [2, week], [4, towS * 100], [1, 9], [4, 96_250], [4, 123_456], [4, towS * 1000]),
    packet(9, [2, 59], [2, 17], [2, 22], [2, 485]),
    packet(41, [2, 0], [2, 0x204], [2, week], [4, towS * 1000], [2, utc.getUTCFullYear()],
      [1, utc.getUTCMonth() + 1], [1, utc.getUTCDate()], [1, utc.getUTCHours()],
      [1, utc.getUTCMinutes()], [2, state.unixMs % 60_000],
      [4, USED.reduce((mask, prn) => mask | (1 << (prn - 1)), 0)],
      [4, state.latitudeDeg * 1e7], [4, state.longitudeDeg * 1e7], [4, altitudeEllipsoidM * 100],
      [4, state.altitudeMslM * 100], [1, 21], [2, state.speedMps * 100], [2, state.courseDeg * 100],
      [2, 0], [2, 12], [2, 0], [4, 312], [4, 498], [30, 0], [1, 9], [1, state.hdop * 5], [1, 0]),
  ];
}

/** The path of a log of the run's size. It is built on first use. */
export function inputLog({ folder, megabytes }: Bench, protocol: 'nmea' | 'osp') {
  const path = join(folder, `drive.${protocol}`);
  if (existsSync(path)) return path;
  const framesOf = protocol === 'nmea' ? nmeaEpoch : ospEpoch;
  for (let second = 0, size = 0; size < megabytes * 1e6; second += 200) {
    const states = Array.from({ length: 200 }, (_, n) => stateAt(second + n));
    const bytes = Buffer.concat(states.flatMap(framesOf));
    appendFileSync(path, bytes);
    size += bytes.length;
  }
  return path;
}
