import type { Epoch, Satellite, System } from './epoch';
import { satelliteKey } from './satellite-ids';
import { MAIN_BAND, strongestByBand } from './signals';

/** Of one satellite in one band, over the reports in which it was tracked there. */
export interface SignalStatistics {
  system: System;
  prn: number;
  band: string;
  count: number;
  meanDbHz: number;
  minDbHz: number;
  maxDbHz: number;
  /** Of the sample. Null for a single report. */
  deviationDb: number | null;
}

interface Sums {
  system: System;
  prn: number;
  band: string;
  count: number;
  sum: number;
  sumOfSquares: number;
  min: number;
  max: number;
}

/** Sums up the C/N0 of any number of epochs. A view that an epoch only repeats counts once. */
export class SignalTally {
  private readonly bySatellite = new Map<number, Sums[]>();

  add({ satellites, satellitesFresh }: Epoch): void {
    if (!satellitesFresh) return;
    for (const satellite of satellites) {
      if (satellite.cn0DbHz === null) continue;
      if (satellite.signals.length === 0) this.addLevel(satellite, MAIN_BAND, satellite.cn0DbHz);
      else
        for (const [band, level] of strongestByBand(satellite))
          this.addLevel(satellite, band, level);
    }
  }

  get statistics(): SignalStatistics[] {
    return [...this.bySatellite.values()].flat().map(({ sum, sumOfSquares, min, max, ...sums }) => {
      const { count } = sums;
      const variance = Math.max(sumOfSquares - (sum * sum) / count, 0) / (count - 1);
      const deviationDb = count > 1 ? Math.sqrt(variance) : null;
      return { ...sums, meanDbHz: sum / count, minDbHz: min, maxDbHz: max, deviationDb };
    });
  }

  private addLevel({ system, prn }: Satellite, band: string, cn0DbHz: number): void {
    const key = satelliteKey(system, prn);
    let bands = this.bySatellite.get(key);
    if (bands === undefined) this.bySatellite.set(key, (bands = []));
    let sums = bands.find((each) => each.band === band);
    if (sums === undefined) {
      sums = { system, prn, band, count: 0, sum: 0, sumOfSquares: 0, min: cn0DbHz, max: cn0DbHz };
      bands.push(sums);
    }
    sums.count++;
    sums.sum += cn0DbHz;
    sums.sumOfSquares += cn0DbHz * cn0DbHz;
    sums.min = Math.min(sums.min, cn0DbHz);
    sums.max = Math.max(sums.max, cn0DbHz);
  }
}
