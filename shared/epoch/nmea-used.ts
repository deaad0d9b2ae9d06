import type { Satellite, System } from './epoch';
import type { Untimed } from './nmea-sentences';
import {
  prnOfNmeaNumber,
  satelliteKey,
  SatelliteSet,
  statedSystem,
  systemOfNmeaNumber,
} from './satellite-ids';

/** The standard's most, in GGA's count and in one GSA. */
const STANDARD_MAX_USED = 12;
/** Twice the slowest default period of GSA. */
const MAX_EPOCHS_WITHOUT_GSA = 10;
/** These number their satellites from 1, as GPS does. */
const LOW_NUMBERED: readonly System[] = ['GPS', 'Galileo', 'BeiDou', 'GLONASS', 'QZSS', 'NavIC'];

/** The satellites that the GSAs of one epoch list, each once however it is numbered. */
export class UsedSatellites {
  private readonly listed = new SatelliteSet();
  private hasOtherSystem = false;
  /** What GSA last added to the count of GGA, for the epochs between two GSAs. */
  private surplus = { count: 0, wasCapped: false, epochsLeft: 0 };

  readonly has = ({ system, prn }: Satellite): boolean => this.listed.has(system, prn);

  read(sentences: readonly Untimed[], sky: { readonly view: readonly Satellite[] }): void {
    this.listed.clear();
    this.hasOtherSystem = false;
    let lowListCount = 0;
    for (const { type, frame, values } of sentences) {
      if (type !== 'GSA') continue;
      const { prns, systemId } = values;
      let stated = statedSystem(frame.id === 'PQGSA' ? 'PQ' : frame.talker, systemId);
      const isUnlabelled = frame.talker === 'GN' && systemId === undefined;
      // The first list of low numbers is GPS's. Only the sky can tell whose a further one is.
      if (isUnlabelled && (prns[0] ?? Infinity) < 64 && lowListCount++ > 0)
        stated = this.likeliestSystem(prns, sky.view);
      for (const id of prns) {
        // Makers disagree on the numbers of three digits, but each agrees with its own GSV.
        const inView = id > 99 ? sky.view.find(({ prn }) => prn === id)?.system : undefined;
        const system = stated ?? inView ?? systemOfNmeaNumber(id);
        this.hasOtherSystem ||= system !== 'GPS';
        this.listed.add(system, prnOfNmeaNumber(system, id));
      }
    }
  }

  /** Over all systems. `stated` is the count of GGA or GNS, which may stop at 12, or at GPS. */
  total(stated: number | null, hasGsa: boolean): number | null {
    if (stated === null) return hasGsa ? this.listed.size : null;
    const isCapped = stated === STANDARD_MAX_USED;
    if (hasGsa)
      return isCapped || this.hasOtherSystem ? Math.max(stated, this.listed.size) : stated;
    const { count, wasCapped, epochsLeft } = this.surplus;
    return epochsLeft > 0 && stated > 0 && wasCapped === isCapped ? stated + count : stated;
  }

  finishEpoch(stated: number | null, hasGsa: boolean): void {
    const { surplus } = this;
    surplus.epochsLeft = hasGsa ? MAX_EPOCHS_WITHOUT_GSA : surplus.epochsLeft - 1;
    if (!hasGsa) return;
    surplus.count = stated === null ? 0 : (this.total(stated, true) ?? stated) - stated;
    surplus.wasCapped = stated === STANDARD_MAX_USED;
  }

  forget(): void {
    this.surplus.epochsLeft = 0;
  }

  /** The system that tracks most of these satellites, among those not yet listed. */
  private likeliestSystem(prns: readonly number[], view: readonly Satellite[]): System | undefined {
    let best: System | undefined;
    let bestCount = 0;
    for (const system of LOW_NUMBERED) {
      const keys = prns.map((prn) => satelliteKey(system, prn));
      const { length } = view.filter(
        (each) =>
          each.cn0DbHz !== null &&
          keys.includes(satelliteKey(each.system, each.prn)) &&
          !this.has(each),
      );
      if (length > Math.max(bestCount, prns.length / 2)) [best, bestCount] = [system, length];
    }
    return best === 'GPS' ? undefined : best;
  }
}
