import { distanceM, type EastNorthUp, type LatLon } from '../../shared/gnss/geodesy';
import type { StartKind } from '../../shared/protocol/definition';
import type { Random } from '../../shared/base/random';
import type { GpsTime } from '../../shared/gnss/time';
import { DGPS, POSITION_MODE, type Configuration } from './configuration';
import { happens, randomStream } from './dice';
import { GEOID_SEPARATION_M, motionOf, movedBy, type Motion } from './motion';
import { EPHEMERIS_LIFE_S, Orbits } from './orbits';
import { USUAL_BOOT_MS, type SimulatorSettings } from './settings';
import { dopsOf, skyAt } from './sky';
import type { Channel, Fix, ReceiverTime, Solution } from './solution';
import {
  CHANNEL_COUNT,
  delayed,
  drawStart,
  SATELLITES_FOR_3D,
  with2dPhase,
  withoutFix,
  type StartTimeline,
} from './start-model';
import { Timekeeper } from './timekeeper';

/** Aiding that is further out than this points the search at the wrong satellites. */
const AIDING_LIMIT = { distanceM: 1_000_000, timeS: 600 };
const SBAS_DELAY_MS = 30_000;
const VALIDATING_SATELLITES = 5;
const ERROR_MEMORY_S = 30;
const COARSE_ERROR_M = 1500;
/** The `first-fix-error` setting holds for this long after the first 3D fix. */
const FIRST_FIXES_MS = 10_000;
const STATIC_BELOW_MPS = 1.2;
const ALWAYS_HOLD_ALTITUDE = 1;

export interface Aiding extends GpsTime {
  position: LatLon;
}

export interface StartRequest {
  asked: StartKind;
  atMs: number;
  bootMs: number;
  /** The fix comes no sooner than this after `atMs`. */
  minTtffMs: number;
  aiding?: Aiding;
}

export interface Start extends StartTimeline {
  atMs: number;
  /** What it amounts to: a hot start with nothing stored is a cold one. */
  kind: StartKind;
}

interface FixBasis {
  used: readonly Channel[];
  isCoarse: boolean;
  /** Since the start's first 3D fix; negative before it. */
  since3dMs: number;
}

/** Tracks the satellites and computes the fixes. Times are milliseconds since first power. */
export class Navigator {
  readonly orbits: Orbits;
  /** The C/N0 overhead that reaches the receiver now. */
  signalDbHz: number;
  private readonly startRandom: Random;
  private readonly noise: Random;
  private readonly lateness: Random;
  private readonly timekeeper: Timekeeper;
  private readonly motionAt: (elapsedS: number) => Motion;
  private readonly frameOffsetS: number;
  private readonly stored = { hasPlaceAndTime: true, hasPredictions: true, ephemerisAtMs: 0 };
  /** In standard deviations, and correlated from one fix to the next. */
  private error: EastNorthUp = { east: 0, north: 0, up: 0 };
  private lastFix: { atMs: number; fix: Fix } | null = null;
  private sbasSinceMs = Infinity;

  constructor(
    private readonly settings: SimulatorSettings,
    hostUnixMs: number,
    nowMs: () => number,
  ) {
    this.signalDbHz = settings.signal;
    this.startRandom = randomStream(settings.seed, 'starts');
    this.noise = randomStream(settings.seed, 'noise');
    this.lateness = randomStream(settings.seed, 'lateness');
    this.timekeeper = new Timekeeper(settings, hostUnixMs);
    this.orbits = new Orbits(() => this.timekeeper.gpsSecondsAt(nowMs()));
    this.motionAt = motionOf(settings);
    this.frameOffsetS = this.startRandom.uniform(0, 30);
  }

  restart(request: StartRequest, configuration: Configuration): Start {
    const { asked, atMs, aiding } = request;
    const { stored, settings, startRandom } = this;
    this.forget(asked, atMs);
    if (aiding !== undefined && settings.aiding) stored.hasPlaceAndTime = this.isNear(aiding, atMs);
    this.lastFix = null;

    const kind = this.possibleStart(atMs) ?? (asked === 'factory' ? asked : 'cold');
    const timeline = this.draw(kind, atMs, configuration);
    // A mere chance of failure is for the starts under test, not for the power-up before them.
    const fails = atMs === 0 ? settings.noFix === 1 : happens(settings.noFix, startRandom);
    return { ...this.withQuirks(fails ? withoutFix(timeline) : timeline, request), atMs, kind };
  }

  /** Erases what this kind of start does without. */
  forget(start: StartKind, atMs: number): void {
    const { stored } = this;
    if (start === 'hot') return;
    stored.ephemerisAtMs = -Infinity;
    this.orbits.forgetEphemerides();
    if (start === 'warm') return;
    stored.hasPlaceAndTime = false;
    if (start === 'cold') return;
    stored.hasPredictions = false;
    this.orbits.forgetAlmanac();
    this.timekeeper.forgetLeapSeconds(atMs);
  }

  /** Begins the search anew with no reset, as when the signal returns. */
  searchAgain(atMs: number, configuration: Configuration): Start {
    const kind = this.possibleStart(atMs) ?? 'cold';
    return { ...this.draw(kind, atMs, configuration, this.settings.reacquire), atMs, kind };
  }

  /** Whether the ephemerides that it was given have just made a hot start possible. */
  adoptEphemerides(atMs: number): boolean {
    if (this.possibleStart(atMs) !== 'warm') return false;
    const held = new Set(this.orbits.freshEphemerides().map(({ prn }) => prn));
    const sky = skyAt(this.motionAt(atMs / 1000).position, atMs / 1000);
    if (sky.filter(({ prn }) => held.has(prn)).length < SATELLITES_FOR_3D) return false;
    this.stored.ephemerisAtMs = atMs;
    return true;
  }

  timeAt(atMs: number): ReceiverTime {
    return this.timekeeper.timeAt(atMs);
  }

  solve(start: Start, atMs: number, configuration: Configuration): Solution {
    const { masks } = configuration;
    const sinceMs = atMs - start.atMs;
    const elapsedS = atMs / 1000;
    const motion = this.motionAt(elapsedS);
    const knowsTime = sinceMs >= start.timeKnownMs;
    const hasAlmanacMode = (configuration.mode.positionMode & POSITION_MODE.almanacBased) !== 0;
    const isCoarse = hasAlmanacMode && knowsTime && sinceMs < (start.usableMs[2] ?? Infinity);

    const isTrackable = this.signalDbHz >= this.settings.trackingLimit;
    const channels = skyAt(motion.position, elapsedS)
      .filter(({ elevationDeg }) => elevationDeg >= masks.trackingDeg)
      .slice(0, CHANNEL_COUNT)
      .map((satellite, rank): Channel => {
        const { prn, azimuthDeg, elevationDeg, rangeM, direction } = satellite;
        const isLocked = isTrackable && sinceMs >= (start.lockedMs[rank] ?? Infinity);
        const levelDbHz = isLocked ? this.levelDbHz(prn, direction.up) : 0;
        const cn0DbHz = levelDbHz >= masks.trackingDbHz ? levelDbHz : null;
        const hasEphemeris = cn0DbHz !== null && sinceMs >= (start.usableMs[rank] ?? Infinity);
        const passesMasks =
          levelDbHz >= masks.navigationDbHz && elevationDeg >= masks.navigationDeg;
        const isUsed = passesMasks && (hasEphemeris || (isCoarse && cn0DbHz !== null));
        return { prn, azimuthDeg, elevationDeg, rangeM, direction, cn0DbHz, hasEphemeris, isUsed };
      });

    const gpsS = this.timekeeper.gpsSecondsAt(atMs);
    for (const { prn, hasEphemeris } of channels) if (hasEphemeris) this.orbits.hear(prn, gpsS);

    const used = channels.filter(({ isUsed }) => isUsed);
    const hasEnough = used.length >= SATELLITES_FOR_3D - (isCoarse ? 0 : 1);
    const basis = { used, isCoarse, since3dMs: sinceMs - start.ttffMs };
    const fix = hasEnough ? this.fixFrom(basis, motion, atMs, configuration) : null;
    if (fix === null) for (const channel of used) channel.isUsed = false;
    else if (!isCoarse) {
      Object.assign(this.stored, {
        hasPlaceAndTime: true,
        hasPredictions: true,
        ephemerisAtMs: atMs,
      });
    }
    const time = knowsTime ? this.timekeeper.timeAt(atMs) : this.timekeeper.unknownTime(sinceMs);
    return { elapsedS, time, channels, knowsSky: this.stored.hasPlaceAndTime, fix };
  }

  /** Null with nothing stored. */
  private possibleStart(atMs: number): 'hot' | 'warm' | null {
    const { hasPlaceAndTime, ephemerisAtMs } = this.stored;
    if (!hasPlaceAndTime) return null;
    return atMs - ephemerisAtMs < EPHEMERIS_LIFE_S * 1000 ? 'hot' : 'warm';
  }

  private draw(
    start: StartKind,
    atMs: number,
    configuration: Configuration,
    hot = this.settings.hot,
  ): StartTimeline {
    const hasPredictions = this.stored.hasPredictions && configuration.hasPrediction;
    const frameTimeS = this.frameOffsetS + atMs / 1000;
    const settings = { ...this.settings, hot, signal: this.signalDbHz };
    return drawStart(settings, { start, hasPredictions, frameTimeS }, this.startRandom);
  }

  private withQuirks(drawn: StartTimeline, request: StartRequest): StartTimeline {
    const { late, lateBy, twoD } = this.settings;
    const lateMs = request.atMs > 0 && happens(late, this.lateness) ? Math.round(lateBy * 1000) : 0;
    const booted = delayed(drawn, request.bootMs - USUAL_BOOT_MS, lateMs);
    const timeline = delayed(booted, Math.max(0, request.minTtffMs - booted.ttffMs));
    return twoD > 0 ? with2dPhase(timeline, twoD * 1000) : timeline;
  }

  private isNear({ position, week, towS }: Aiding, atMs: number): boolean {
    return (
      distanceM(position, this.motionAt(atMs / 1000).position) < AIDING_LIMIT.distanceM &&
      this.timekeeper.errorOfS(week, towS, atMs) < AIDING_LIMIT.timeS
    );
  }

  private levelDbHz(prn: number, sinElevation: number): number {
    const ownDb = ((prn * 7) % 5) / 2 - 1;
    const fadeDb = 12 * (1 - sinElevation) ** 2;
    return Math.round(this.signalDbHz + ownDb - fadeDb + this.noise.uniform(-1, 1));
  }

  private fixFrom(
    { used, isCoarse, since3dMs }: FixBasis,
    truth: Motion,
    atMs: number,
    { dgps, mode, isStaticNavigation }: Configuration,
  ): Fix {
    const { noise, lastFix } = this;
    const wantsSbas = dgps.source === DGPS.sbasSource && dgps.mode !== DGPS.neverMode;
    if (!wantsSbas || lastFix === null) this.sbasSinceMs = Infinity;
    if (wantsSbas) this.sbasSinceMs = Math.min(this.sbasSinceMs, atMs);
    const isDifferential = !isCoarse && atMs - this.sbasSinceMs >= SBAS_DELAY_MS;

    const kept = lastFix === null ? 0 : Math.exp((lastFix.atMs - atMs) / 1000 / ERROR_MEMORY_S);
    const drift = (old: number): number => noise.normal(old * kept, Math.sqrt(1 - kept * kept));
    this.error = {
      east: drift(this.error.east),
      north: drift(this.error.north),
      up: drift(this.error.up),
    };

    const dops = dopsOf(used);
    const firstFixFactor = since3dMs < FIRST_FIXES_MS ? this.settings.firstFixError : 1;
    const rangeErrorM = isCoarse
      ? COARSE_ERROR_M
      : this.settings.noise * firstFixFactor * (isDifferential ? 0.5 : 1);
    // Limited, so that a chance alignment of the first four satellites spoils no trial.
    const horizontalErrorM = rangeErrorM * Math.min(dops.hdop, 6);
    const verticalErrorM = rangeErrorM * Math.min(dops.vdop, isCoarse ? 0.2 : 8);
    const holdsAltitude =
      (since3dMs < 0 && !isCoarse) ||
      used.length < SATELLITES_FOR_3D ||
      mode.altitudeHoldMode === ALWAYS_HOLD_ALTITUDE;
    let position = movedBy(truth.position, {
      east: this.error.east * horizontalErrorM * Math.SQRT1_2,
      north: this.error.north * horizontalErrorM * Math.SQRT1_2,
      up: holdsAltitude ? 0 : this.error.up * verticalErrorM,
    });
    if (holdsAltitude && mode.altitudeSource === 1) {
      position.altitudeEllipsoidM = mode.altitudeM + GEOID_SEPARATION_M;
    }
    const isFrozen = isStaticNavigation && truth.speedMps < STATIC_BELOW_MPS;
    if (isFrozen && lastFix?.fix.kind === '3d') position = lastFix.fix.position;

    const speedNoiseMps = Math.min(this.settings.noise / 30, 1);
    const fix: Fix = {
      ...dops,
      kind: isCoarse ? 'coarse' : holdsAltitude ? '2d' : '3d',
      position,
      speedMps: isFrozen ? 0 : Math.abs(noise.normal(truth.speedMps, speedNoiseMps)),
      courseDeg: truth.speedMps > 0 ? truth.courseDeg : noise.uniform(0, 359.99),
      horizontalErrorM,
      verticalErrorM,
      isDifferential,
      isValidated: !isCoarse && used.length >= VALIDATING_SATELLITES,
    };
    this.lastFix = { atMs, fix };
    return fix;
  }
}
