import type { Satellite } from '../epoch/epoch';
import { satelliteKey, satelliteName } from '../epoch/satellite-ids';
import { strongestByBand } from '../epoch/signals';
import { indexAt } from './reference-track';

/** Receivers list their satellites as seldom as every 5 s, and not at the same second. */
const MAX_SKEW_MS = 2500;

/** One signal of one satellite, over the readings in which both receivers tracked it. */
export interface SignalPair {
  /** Such as `G05`. */
  satellite: string;
  band: string;
  count: number;
  inputDbHz: number;
  referenceDbHz: number;
}

export interface Cn0Comparison {
  /** Input minus reference, over all paired readings. */
  meanDb: number;
  signals: SignalPair[];
}

/** Pairs each of the input's views of the sky with the reference's nearest one. */
export class Cn0Pairs {
  private readonly views: { atMs: number; satellites: readonly Satellite[] }[] = [];
  /** By satellite and band. The levels are sums. */
  private readonly sums = new Map<number, Map<string, SignalPair>>();

  addReference(atMs: number, satellites: readonly Satellite[]): void {
    // A clock that had no fix may step back.
    while ((this.views.at(-1)?.atMs ?? -Infinity) >= atMs) this.views.pop();
    this.views.push({ atMs, satellites });
  }

  forgetBefore(atMs: number): void {
    this.views.splice(0, indexAt(this.views, atMs));
  }

  addInput(atMs: number, satellites: readonly Satellite[]): void {
    const index = indexAt(this.views, atMs);
    const [before, after] = [this.views[index - 1], this.views[index]];
    const skewOf = (view?: { atMs: number }): number => Math.abs((view?.atMs ?? Infinity) - atMs);
    const view = skewOf(before) < skewOf(after) ? before : after;
    if (view === undefined || skewOf(view) > MAX_SKEW_MS) return;
    for (const own of satellites) {
      const key = satelliteKey(own.system, own.prn);
      const other = view.satellites.find(
        ({ system, prn }) => system === own.system && satelliteKey(system, prn) === key,
      );
      if (other !== undefined) this.addSatellite(key, own, other);
    }
  }

  /** Null when the two never tracked the same signal. */
  comparison(): Cn0Comparison | null {
    const sums = [...this.sums]
      .sort(([a], [b]) => a - b)
      .flatMap(([, bands]) => [...bands.values()]);
    if (sums.length === 0) return null;
    const total = (of: (pair: SignalPair) => number): number =>
      sums.reduce((sum, pair) => sum + of(pair), 0);
    return {
      meanDb: total((pair) => pair.inputDbHz - pair.referenceDbHz) / total(({ count }) => count),
      signals: sums.map((pair) => ({
        ...pair,
        inputDbHz: pair.inputDbHz / pair.count,
        referenceDbHz: pair.referenceDbHz / pair.count,
      })),
    };
  }

  private addSatellite(key: number, own: Satellite, other: Satellite): void {
    const others = strongestByBand(other);
    for (const [band, inputDbHz] of strongestByBand(own)) {
      const referenceDbHz = others.get(band);
      if (referenceDbHz === undefined) continue;
      const bands = this.sums.get(key) ?? new Map<string, SignalPair>();
      const sum = bands.get(band) ?? {
        satellite: satelliteName(own),
        band,
        count: 0,
        inputDbHz: 0,
        referenceDbHz: 0,
      };
      if (sum.count++ === 0) this.sums.set(key, bands.set(band, sum));
      sum.inputDbHz += inputDbHz;
      sum.referenceDbHz += referenceDbHz;
    }
  }
}
