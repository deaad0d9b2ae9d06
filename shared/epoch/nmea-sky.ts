import type { ValuesOf } from '../protocol/definition';
import type { gsa, gsv } from '../protocol/messages';
import { NO_SATELLITES, type Satellite, type System } from './epoch';
import {
  prnOfNmeaNumber,
  SATELLITE_KEY_COUNT,
  satelliteKey,
  statedSystem,
  systemOfNmeaNumber,
  withUsedFlags,
} from './satellite-ids';

/** A talker that misses this many rounds of GSV has been switched off. */
const MAX_MISSED_ROUNDS = 3;
const MAX_TALKERS = 16;
const MAX_GROUP_SENTENCES = 32;
const MAX_SATELLITES = 256;

interface TalkerSky {
  talker: string;
  /** The group being received, and the sentence that must come next. */
  partial: Satellite[];
  nextNumber: number;
  satellites: readonly Satellite[];
  round: number;
}

/** Assembles GSV groups and GSA lists, from any number of talkers and signals, into one view. */
export class NmeaSky {
  /** The epoch in progress has completed a group. */
  isFresh = false;
  usedCount = 0;
  private talkers: TalkerSky[] = [];
  private view = NO_SATELLITES;
  private isViewCurrent = true;
  private round = 0;
  /** For each satellite, the last epoch in which a GSA listed it. */
  private readonly listedIn = new Int32Array(SATELLITE_KEY_COUNT);
  private epochNumber = 1;

  addUsed({ prns, systemId }: ValuesOf<typeof gsa>, talker: string): void {
    const stated = statedSystem(talker, systemId);
    for (const id of prns) {
      const system = stated ?? systemOfNmeaNumber(id);
      const prn = prnOfNmeaNumber(system, id);
      if (this.isListed(system, prn)) continue;
      this.listedIn[satelliteKey(system, prn)] = this.epochNumber;
      this.usedCount++;
    }
  }

  addInView(sentence: ValuesOf<typeof gsv>, talker: string): void {
    const sky = this.skyOf(talker);
    if (sentence.sentenceNumber === 1) {
      sky.partial = [];
    } else if (sentence.sentenceNumber !== sky.nextNumber || sky.nextNumber > MAX_GROUP_SENTENCES) {
      sky.nextNumber = 1;
      return;
    }
    const stated = statedSystem(talker);
    for (const { prn: id, elevationDeg, azimuthDeg, cn0DbHz } of sentence.satellites) {
      if (id === null || id <= 0) continue;
      const system = stated ?? systemOfNmeaNumber(id);
      const prn = prnOfNmeaNumber(system, id);
      // SiRF writes 00,000 until it knows where the satellite is.
      const isPlaced = elevationDeg !== 0 || azimuthDeg !== 0;
      sky.partial.push({
        system,
        prn,
        elevationDeg: isPlaced ? elevationDeg : null,
        azimuthDeg: isPlaced ? azimuthDeg : null,
        cn0DbHz: cn0DbHz === 0 ? null : cn0DbHz,
        used: this.isListed(system, prn),
        channel: null,
        channelState: null,
      });
    }
    const isLast = sentence.sentenceNumber === sentence.sentenceCount;
    sky.nextNumber = isLast ? 1 : sentence.sentenceNumber + 1;
    if (isLast) this.completeGroup(sky);
  }

  /** Without a GSA in this epoch, the satellites stay as they were marked while there is a fix. */
  satellites(keepUsedFlags: boolean): readonly Satellite[] {
    if (!this.isViewCurrent) {
      const merged = this.merged();
      const before = this.view;
      this.view = keepUsedFlags
        ? withUsedFlags(merged, (each) => before.some((old) => old.used && isSame(old, each)))
        : merged;
      this.isViewCurrent = true;
    }
    if (!keepUsedFlags) this.view = withUsedFlags(this.view, this.isUsed);
    return this.view;
  }

  finishEpoch(): void {
    this.isFresh = false;
    this.usedCount = 0;
    this.epochNumber++;
  }

  forget(): void {
    if (this.isFresh) return;
    this.talkers = [];
    this.view = NO_SATELLITES;
  }

  private merged(): readonly Satellite[] {
    let all = NO_SATELLITES;
    let talkerCount = 0;
    for (const { round, satellites } of this.talkers) {
      if (this.round - round >= MAX_MISSED_ROUNDS) continue;
      all = talkerCount++ === 0 ? satellites : all.concat(satellites);
    }
    return talkerCount > 1 ? distinct(all) : all;
  }

  private completeGroup(sky: TalkerSky): void {
    if (!this.isFresh) this.round++;
    // A second group in one epoch is another signal of the same satellites.
    sky.satellites = distinct(
      sky.round === this.round ? sky.satellites.concat(sky.partial) : sky.partial,
    );
    sky.round = this.round;
    this.isFresh = true;
    this.isViewCurrent = false;
  }

  private skyOf(talker: string): TalkerSky {
    for (const sky of this.talkers) if (sky.talker === talker) return sky;
    const sky = { talker, partial: [], nextNumber: 1, satellites: [], round: this.round };
    this.talkers = [...this.talkers.slice(1 - MAX_TALKERS), sky];
    return sky;
  }

  private readonly isUsed = ({ system, prn }: Satellite): boolean => this.isListed(system, prn);

  private isListed(system: System, prn: number): boolean {
    return this.listedIn[satelliteKey(system, prn)] === this.epochNumber;
  }
}

function isSame(a: Satellite, b: Satellite): boolean {
  return a.prn === b.prn && a.system === b.system;
}

/** For each satellite, the last call of `hasRepeats` that met it. */
const metIn = new Float64Array(SATELLITE_KEY_COUNT);
let callNumber = 0;

function hasRepeats(satellites: readonly Satellite[]): boolean {
  callNumber++;
  for (const { system, prn } of satellites) {
    const key = satelliteKey(system, prn);
    if (metIn[key] === callNumber) return true;
    metIn[key] = callNumber;
  }
  return false;
}

/** A satellite keeps the first of its signals that is tracked. */
function distinct(satellites: readonly Satellite[]): readonly Satellite[] {
  if (satellites.length <= MAX_SATELLITES && !hasRepeats(satellites)) return satellites;
  const kept = new Map<number, Satellite>();
  for (const satellite of satellites) {
    const key = satelliteKey(satellite.system, satellite.prn);
    if ((kept.get(key)?.cn0DbHz ?? null) === null) kept.set(key, satellite);
  }
  return [...kept.values()].slice(0, MAX_SATELLITES);
}
