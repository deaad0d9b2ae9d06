import { NO_SATELLITES, type Satellite } from './epoch';
import type { GsvSentence, Untimed } from './nmea-sentences';
import {
  prnOfNmeaNumber,
  satelliteKey,
  SatelliteSet,
  statedSystem,
  systemOfNmeaNumber,
  withUsedFlags,
} from './satellite-ids';
import { signalLevelOf, type SignalLevel } from './signal-level';
import { mainCn0DbHz, NO_SIGNALS, signalOf, signalsOf } from './signals';

/** For a talker whose turn has come only once, where the talkers take turns. */
const MAX_ROUNDS_PER_TURN = 6;
const MAX_TALKERS = 16;
const MAX_GROUP_SENTENCES = 32;
const MAX_SATELLITES = 256;
const MAX_SIGNALS = 16;

interface TalkerSky {
  talker: string;
  /** The group being received: its satellites so far, its length if stated, and what comes next. */
  partial: Satellite[];
  sentenceCount: number | null;
  nextNumber: number;
  satellites: readonly Satellite[];
  /** A round is an epoch that completes any group. These are the last two that completed its own. */
  round: number;
  previousRound: number;
  /** A part of a group has come since, so the talker has not fallen silent. */
  isUnderWay: boolean;
}

/** Assembles GSV groups, from any number of talkers and signals, into one view. */
export class NmeaSky {
  /** The last epoch that was added completed a group. */
  isFresh = false;
  view = NO_SATELLITES;
  signal: SignalLevel | null = null;
  private talkers: TalkerSky[] = [];
  private round = 0;

  copy(): NmeaSky {
    const talkers = this.talkers.map((sky) => ({ ...sky, partial: [...sky.partial] }));
    const { view, signal, round } = this;
    return Object.assign(new NmeaSky(), { view, signal, round, talkers });
  }

  addEpoch(sentences: readonly Untimed[]): void {
    const { round } = this;
    this.isFresh = false;
    for (const sentence of sentences) if (sentence.type === 'GSV') this.add(sentence);
    for (const sky of this.talkers) this.completeIfUncounted(sky);
    if (this.round === round) return;
    this.view = this.merged();
    this.signal = signalLevelOf(this.view);
  }

  markUsed(isUsed: (satellite: Satellite) => boolean): void {
    this.view = withUsedFlags(this.view, isUsed);
  }

  /** No group from before this joins a later view. */
  breakOff(): void {
    this.talkers = [];
  }

  forget(): void {
    this.breakOff();
    this.view = NO_SATELLITES;
    this.signal = null;
  }

  private add({ frame, values }: GsvSentence): void {
    const talker = frame.id === 'PQGSV' ? 'PQ' : frame.talker;
    const sky = this.skyOf(talker);
    sky.isUnderWay = true;
    const number = values.sentenceNumber ?? sky.nextNumber;
    if (number <= 1) {
      this.completeIfUncounted(sky);
      sky.partial = [];
      sky.sentenceCount = null;
    } else if (number !== sky.nextNumber || number > MAX_GROUP_SENTENCES) {
      sky.nextNumber = 1;
      return;
    }
    const stated = statedSystem(talker, values.systemId);
    const { signalId } = values;
    for (const { prn: id, elevationDeg, azimuthDeg, cn0DbHz: level } of values.satellites) {
      if (id === null || id <= 0) continue;
      const system = stated ?? systemOfNmeaNumber(id);
      // SiRF writes 00,000 until it knows where the satellite is, and others an impossible angle.
      const isPlaced =
        (elevationDeg !== 0 || azimuthDeg !== 0) &&
        Math.abs(elevationDeg ?? 0) <= 90 &&
        Math.abs(azimuthDeg ?? 0) <= 360;
      const cn0DbHz = level !== null && level > 0 && level <= 99 ? level : null;
      sky.partial.push({
        system,
        prn: prnOfNmeaNumber(system, id),
        elevationDeg: isPlaced ? elevationDeg : null,
        azimuthDeg: isPlaced ? azimuthDeg : null,
        cn0DbHz,
        signals: signalId === undefined ? NO_SIGNALS : [signalOf(system, signalId, cn0DbHz)],
        used: false,
        channel: null,
        channelState: null,
      });
    }
    sky.sentenceCount = values.sentenceCount ?? sky.sentenceCount;
    sky.nextNumber = Math.max(number, 1) + 1;
    if (number >= (sky.sentenceCount ?? Infinity)) this.completeGroup(sky);
  }

  /** A group that never states its length ends with its epoch, or where the next one begins. */
  private completeIfUncounted(sky: TalkerSky): void {
    if (sky.sentenceCount === null && sky.nextNumber > 1) this.completeGroup(sky);
  }

  private completeGroup(sky: TalkerSky): void {
    if (!this.isFresh) this.round++;
    this.isFresh = true;
    // A second group in one epoch is another signal of the same satellites.
    sky.satellites = sky.round === this.round ? sky.satellites.concat(sky.partial) : sky.partial;
    if (sky.round !== this.round) sky.previousRound = sky.round;
    sky.round = this.round;
    sky.isUnderWay = false;
    sky.nextNumber = 1;
  }

  private merged(): readonly Satellite[] {
    let all = NO_SATELLITES;
    for (const sky of this.talkers) {
      if (this.hasFallenSilent(sky)) sky.satellites = NO_SATELLITES;
      all = all.length === 0 ? sky.satellites : all.concat(sky.satellites);
    }
    return distinct(all);
  }

  /** Many receivers leave out the GSV of a system while they see none of its satellites. */
  private hasFallenSilent({ round, previousRound, isUnderWay }: TalkerSky): boolean {
    const missed = this.round - round;
    if (missed === 0 || (missed <= 2 && isUnderWay)) return false;
    const period = round - previousRound;
    if (period > 1 && period < Infinity) return missed > 2 * Math.min(period, MAX_ROUNDS_PER_TURN);
    const wasWithOthers = this.talkers.some((other) => other.previousRound === round);
    return wasWithOthers || missed > MAX_ROUNDS_PER_TURN;
  }

  private skyOf(talker: string): TalkerSky {
    for (const sky of this.talkers) if (sky.talker === talker) return sky;
    const sky = {
      talker,
      partial: [],
      sentenceCount: null,
      nextNumber: 1,
      satellites: [],
      round: -Infinity,
      previousRound: -Infinity,
      isUnderWay: false,
    };
    this.talkers = [...this.talkers.slice(1 - MAX_TALKERS), sky];
    return sky;
  }
}

/** Two entries for one satellite. Of two for one signal, the first that is tracked is kept. */
function joined(first: Satellite, second: Satellite): Satellite {
  const signals = [...signalsOf(first)];
  for (const signal of signalsOf(second)) {
    const at = signals.findIndex(({ signalId }) => signalId === signal.signalId);
    if (at < 0 && signals.length < MAX_SIGNALS) signals.push(signal);
    else if (signals[at]?.cn0DbHz === null) signals[at] = signal;
  }
  const { elevationDeg, azimuthDeg } = first.elevationDeg === null ? second : first;
  return { ...first, elevationDeg, azimuthDeg, cn0DbHz: mainCn0DbHz(signals), signals };
}

const met = new SatelliteSet();

function distinct(satellites: readonly Satellite[]): readonly Satellite[] {
  met.clear();
  for (const { system, prn } of satellites) met.add(system, prn);
  if (met.size === satellites.length && met.size <= MAX_SATELLITES) return satellites;
  const kept = new Map<number, Satellite>();
  for (const satellite of satellites) {
    const key = satelliteKey(satellite.system, satellite.prn);
    const earlier = kept.get(key);
    kept.set(key, earlier === undefined ? satellite : joined(earlier, satellite));
  }
  return [...kept.values()].slice(0, MAX_SATELLITES);
}
