import type { ValuesOf } from '../protocol/definition';
import type { gsa, gsv } from '../protocol/messages';
import { NO_SATELLITES, type Satellite, type System } from './epoch';
import { prnOfNmeaNumber, statedSystem, systemOfNmeaNumber, withUsedFlags } from './satellite-ids';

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
  satellites: Satellite[];
  round: number;
}

/** Assembles GSV groups and GSA lists, from any number of talkers and signals, into one view. */
export class NmeaSky {
  /** The epoch in progress has completed a group. */
  isFresh = false;
  private talkers: TalkerSky[] = [];
  private view = NO_SATELLITES;
  private isViewCurrent = true;
  private round = 0;
  private usedSystems: System[] = [];
  private usedPrns: number[] = [];

  get usedCount(): number {
    return this.usedPrns.length;
  }

  addUsed({ prns, systemId }: ValuesOf<typeof gsa>, talker: string): void {
    const stated = statedSystem(talker, systemId);
    for (const id of prns) {
      const system = stated ?? systemOfNmeaNumber(id);
      const prn = prnOfNmeaNumber(system, id);
      if (this.usedCount >= MAX_SATELLITES || this.isListed(system, prn)) continue;
      this.usedSystems.push(system);
      this.usedPrns.push(prn);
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
      this.talkers = this.talkers.filter(({ round }) => this.round - round < MAX_MISSED_ROUNDS);
      const merged: Satellite[] = [];
      for (const sky of this.talkers) merge(merged, sky.satellites);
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
    this.usedSystems = [];
    this.usedPrns = [];
  }

  forget(): void {
    if (this.isFresh) return;
    this.talkers = [];
    this.view = NO_SATELLITES;
  }

  private completeGroup(sky: TalkerSky): void {
    if (!this.isFresh) this.round++;
    // A second group in one epoch is another signal of the same satellites.
    if (sky.round !== this.round) sky.satellites = [];
    merge(sky.satellites, sky.partial);
    sky.round = this.round;
    this.isFresh = true;
    this.isViewCurrent = false;
  }

  private skyOf(talker: string): TalkerSky {
    let sky = this.talkers.find((each) => each.talker === talker);
    if (sky === undefined) {
      sky = { talker, partial: [], nextNumber: 1, satellites: [], round: this.round };
      this.talkers = [...this.talkers.slice(1 - MAX_TALKERS), sky];
    }
    return sky;
  }

  private readonly isUsed = ({ system, prn }: Satellite): boolean => this.isListed(system, prn);

  private isListed(system: System, prn: number): boolean {
    const { usedPrns, usedSystems } = this;
    for (let index = 0; index < usedPrns.length; index++) {
      if (usedPrns[index] === prn && usedSystems[index] === system) return true;
    }
    return false;
  }
}

function isSame(a: Satellite, b: Satellite): boolean {
  return a.prn === b.prn && a.system === b.system;
}

/** A satellite keeps the first of its signals that is tracked. */
function merge(into: Satellite[], satellites: readonly Satellite[]): void {
  for (const satellite of satellites) {
    const index = into.findIndex((other) => isSame(other, satellite));
    if (index < 0 && into.length < MAX_SATELLITES) into.push(satellite);
    else if (index >= 0 && into[index]?.cn0DbHz === null) into[index] = satellite;
  }
}
