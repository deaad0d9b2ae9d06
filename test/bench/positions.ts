import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';

/** Latitude and longitude by Unix time in ms. */
export type Positions = Map<number, [number, number]>;

type LineReader = (line: string) => [time: string, latitude: string, longitude: string] | null;

export async function readPositions(path: string, readLine: LineReader): Promise<Positions> {
  const positions: Positions = new Map();
  for await (const line of createInterface({ input: createReadStream(path) })) {
    const [time = '', latitude, longitude] = readLine(line) ?? [];
    const unixMs = Date.parse(time);
    if (!Number.isNaN(unixMs)) positions.set(unixMs, [Number(latitude), Number(longitude)]);
  }
  return positions;
}

export const firstfixLine: LineReader = (line) => {
  const [time, latitude, longitude] = line.split(',', 3);
  return [time, latitude, longitude];
};

/** Its `unicsv`: a number and the position first, the date and the time last. */
export const gpsbabelLine: LineReader = (line) => {
  const cells = line.split(',');
  return [`${cells.at(-2)?.replaceAll('/', '-')}T${cells.at(-1)}Z`, cells[1], cells[2]];
};

export const gpsdecodeLine: LineReader = (line) => {
  const report = line.startsWith('{"class":"TPV"') ? JSON.parse(line) : {};
  return report.lat === undefined ? null : [report.time, report.lat, report.lon];
};

/** gpsdecode needs an epoch or two to learn the date and the order of the messages. */
const MAX_MISSED_BY_PEER = 2;

/** Throws unless both found the same positions at the same times. */
export function checkSame(peer: string, theirs: Positions, ours: Positions, toleranceDeg: number) {
  if (theirs.size === 0 || ours.size - theirs.size > MAX_MISSED_BY_PEER) {
    throw new Error(`${peer} found ${theirs.size} positions, and FirstFix ${ours.size}.`);
  }
  for (const [unixMs, place] of theirs) {
    const own = ours.get(unixMs);
    if (!own?.every((angleDeg, axis) => Math.abs(angleDeg - place[axis]) <= toleranceDeg)) {
      throw new Error(
        `At ${new Date(unixMs).toISOString()} ${peer} has ${place}, FirstFix ${own}.`,
      );
    }
  }
}
