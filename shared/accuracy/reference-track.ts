import type { Epoch } from '../epoch/epoch';
import { offsetM, RADIANS_PER_DEGREE } from '../gnss/geodesy';
import { firstPassing } from '../statistics/search';
import type { Place } from './place';

export const MAX_GAP_MS = 2000;
/** SiRF stamps its epochs a millisecond or two off the second. */
const SAME_TIME_MS = 2;
/** Below this, a course is mostly noise. */
export const MIN_SPEED_MPS = 0.5;
/** The direction of travel is taken from the positions this long before and after. */
const HALF_CHORD_MS = 1000;
/** Beyond this, the reported velocity does not describe the track, and the positions decide. */
const MAX_VELOCITY_DISPUTE_MPS = 3;
/** A reference that stays within this, and reports no speed, is wandering and not moving. */
const MAX_WANDER_M = 20;

export interface Velocity {
  eastMps: number;
  northMps: number;
}

interface ReferenceState extends Place {
  atMs: number;
  /** As the receiver reported it. */
  velocity: Velocity | null;
}

function reportedVelocity({ speedMps, courseDeg }: Epoch): Velocity | null {
  if (speedMps === null) return null;
  if (courseDeg === null) return speedMps < MIN_SPEED_MPS ? { eastMps: 0, northMps: 0 } : null;
  const course = courseDeg * RADIANS_PER_DEGREE;
  return { eastMps: speedMps * Math.sin(course), northMps: speedMps * Math.cos(course) };
}

function between(from: ReferenceState, to: ReferenceState, atMs: number): ReferenceState {
  const share = (atMs - from.atMs) / (to.atMs - from.atMs);
  const mix = (a: number, b: number): number => a + (b - a) * share;
  const mixKnown = (a: number | null, b: number | null): number | null =>
    a === null || b === null ? null : mix(a, b);
  // The short way round, which may cross the date line.
  const turnsDeg = 360 * Math.round((to.longitudeDeg - from.longitudeDeg) / 360);
  return {
    atMs,
    latitudeDeg: mix(from.latitudeDeg, to.latitudeDeg),
    longitudeDeg: mix(from.longitudeDeg, to.longitudeDeg - turnsDeg),
    altitudeMslM: mixKnown(from.altitudeMslM, to.altitudeMslM),
    altitudeEllipsoidM: mixKnown(from.altitudeEllipsoidM, to.altitudeEllipsoidM),
    velocity: from.velocity &&
      to.velocity && {
        eastMps: mix(from.velocity.eastMps, to.velocity.eastMps),
        northMps: mix(from.velocity.northMps, to.velocity.northMps),
      },
  };
}

/** The place of the first item at or after `atMs`; the length if there is none. */
export function indexAt(items: readonly { atMs: number }[], atMs: number): number {
  return firstPassing(0, items.length - 1, (index) => (items[index]?.atMs ?? 0) >= atMs);
}

/** The reference's fixes around the moment that is being compared. */
export class ReferenceTrack {
  private readonly states: ReferenceState[] = [];

  /** `reachM` is how far the whole log gets from its first fix. */
  constructor(private readonly reachM: number) {}

  add(atMs: number, fix: Place, epoch: Epoch): void {
    const { latitudeDeg, longitudeDeg, altitudeMslM, altitudeEllipsoidM } = fix;
    const velocity = reportedVelocity(epoch);
    this.states.push({
      atMs,
      latitudeDeg,
      longitudeDeg,
      altitudeMslM,
      altitudeEllipsoidM,
      velocity,
    });
  }

  forgetBefore(atMs: number): void {
    this.states.splice(0, indexAt(this.states, atMs));
  }

  /** Null in a gap that is too long to bridge. Nothing is extrapolated. */
  at(atMs: number): ReferenceState | null {
    const index = indexAt(this.states, atMs);
    const [before, after] = [this.states[index - 1], this.states[index]];
    if (after?.atMs === atMs) return after;
    if (before && after && after.atMs - before.atMs <= MAX_GAP_MS + SAME_TIME_MS)
      return between(before, after, atMs);
    return (
      [before, after].find((near) => near && Math.abs(near.atMs - atMs) <= SAME_TIME_MS) ?? null
    );
  }

  /** The reported velocity where there is one: Doppler is far steadier than positions are. */
  velocityOf(state: ReferenceState): Velocity | null {
    const reported = state.velocity;
    const from = this.at(state.atMs - HALF_CHORD_MS) ?? state;
    const to = this.at(state.atMs + HALF_CHORD_MS) ?? state;
    if (from === to || this.reachM < MAX_WANDER_M) return reported;
    const { east, north } = offsetM(from, to);
    const seconds = (to.atMs - from.atMs) / 1000;
    const [eastMps, northMps] = [east / seconds, north / seconds];
    const isReportedRight =
      reported !== null &&
      Math.hypot(eastMps - reported.eastMps, northMps - reported.northMps) <=
        MAX_VELOCITY_DISPUTE_MPS;
    return isReportedRight ? reported : { eastMps, northMps };
  }
}
