import type { Satellite } from '../../shared/epoch/epoch';
import { satelliteName } from '../../shared/epoch/satellite-ids';
import { RADIANS_PER_DEGREE } from '../../shared/gnss/geodesy';
import type { SatelliteId } from './satellites';

export interface SkyPoint {
  azimuthDeg: number;
  elevationDeg: number;
}

export interface SatelliteRecord extends SatelliteId {
  /** The present pass, oldest first. */
  trail: SkyPoint[];
  /** By whole degree of elevation. */
  signals: Map<number, { sumDbHz: number; count: number }>;
}

const MIN_STEP_DEG = 0.9;
/** Further than this is a new pass, or an almanac that has just been put right. */
const MAX_STEP_DEG = 10;
export const MAX_TRAIL_POINTS = 240;
/** More than all constellations together: only corrupt numbering reaches it. */
const MAX_SATELLITES = 256;

/** Null while the receiver does not know where the satellite is, or names no real direction. */
export function skyPointOf({ azimuthDeg, elevationDeg }: Satellite): SkyPoint | null {
  if (azimuthDeg === null || elevationDeg === null || Math.abs(elevationDeg) > 90) return null;
  return { azimuthDeg, elevationDeg };
}

function separationDeg(a: SkyPoint, b: SkyPoint): number {
  const from = a.elevationDeg * RADIANS_PER_DEGREE;
  const to = b.elevationDeg * RADIANS_PER_DEGREE;
  const turn = (b.azimuthDeg - a.azimuthDeg) * RADIANS_PER_DEGREE;
  const cosine = Math.sin(from) * Math.sin(to) + Math.cos(from) * Math.cos(to) * Math.cos(turn);
  return Math.acos(Math.min(cosine, 1)) / RADIANS_PER_DEGREE;
}

function extendTrail(trail: SkyPoint[], point: SkyPoint): void {
  const last = trail.at(-1);
  const stepDeg = last === undefined ? Infinity : separationDeg(last, point);
  if (stepDeg < MIN_STEP_DEG) return;
  if (stepDeg > MAX_STEP_DEG) trail.length = 0;
  if (trail.push(point) > MAX_TRAIL_POINTS) trail.shift();
}

/** Trails and signal levels build up over hours, so they outlast the recent epochs. */
export class SkyHistory {
  readonly records = new Map<string, SatelliteRecord>();

  add(satellites: readonly Satellite[]): void {
    for (const satellite of satellites) {
      const point = skyPointOf(satellite);
      if (point === null) continue;
      const { trail, signals } = this.recordOf(satellite);
      extendTrail(trail, point);
      if (satellite.cn0DbHz === null) continue;
      const degree = Math.round(point.elevationDeg);
      const { sumDbHz, count } = signals.get(degree) ?? { sumDbHz: 0, count: 0 };
      signals.set(degree, { sumDbHz: sumDbHz + satellite.cn0DbHz, count: count + 1 });
    }
  }

  private recordOf({ system, prn }: Satellite): SatelliteRecord {
    const name = satelliteName({ system, prn });
    const record = this.records.get(name) ?? { system, prn, trail: [], signals: new Map() };
    this.records.set(name, record);
    const [oldest = name] = this.records.keys();
    if (this.records.size > MAX_SATELLITES) this.records.delete(oldest);
    return record;
  }
}
