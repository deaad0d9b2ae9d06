import { trackedCount, type Epoch } from '../../epoch/epoch';
import { meanOf } from '../../statistics/describe';
import type { Level } from './sweep';

/** From RMC alone, no fix states its dimension. */
const hasFix = ({ fixType }: Epoch): boolean => fixType === '3d' || fixType === 'fix';

/**
 * From when the signals are those of this level: a receiver smooths them over a step, and in a test
 * of acquisition keeps its old satellites until the first reset has made it search.
 */
export type SteadyFrom = { afterMs: number } | 'search';

const most = (a: number | null, b: number | null): number | null =>
  b === null ? a : Math.max(a ?? 0, b);

/** Gathers what a receiver reports at one level into that level's record. */
export class LevelWatch {
  private readonly readingsDbHz = new Map<string, number[]>();

  constructor(
    readonly level: Level,
    readonly fromMs: number,
    private readonly steadyFrom: SteadyFrom,
  ) {}

  get hasLostFix(): boolean {
    return this.level.epochsWithFix < this.level.epochs;
  }

  push(epoch: Epoch): void {
    const { level, readingsDbHz } = this;
    if (epoch.fixType !== null) level.epochs++;
    if (hasFix(epoch)) level.epochsWithFix++;
    const { steadyFrom, fromMs } = this;
    if (steadyFrom === 'search' ? !this.hasLostFix : epoch.atMs < fromMs + steadyFrom.afterMs)
      return;
    level.satellitesUsed = most(level.satellitesUsed, epoch.satellitesUsed);
    if (!epoch.satellitesFresh) return;
    level.satellitesTracked = most(level.satellitesTracked, trackedCount(epoch.satellites));
    for (const { system, prn, cn0DbHz } of epoch.satellites) {
      if (cn0DbHz === null) continue;
      const name = `${system} ${prn}`;
      const readings = readingsDbHz.get(name) ?? [];
      readings.push(cn0DbHz);
      readingsDbHz.set(name, readings);
    }
  }

  /** Brings the record's means up to date. */
  sumUp(): void {
    this.level.signals = Array.from(this.readingsDbHz, ([satellite, readings]) => ({
      satellite,
      cn0DbHz: Number((meanOf(readings) ?? 0).toFixed(2)),
    }));
  }
}
