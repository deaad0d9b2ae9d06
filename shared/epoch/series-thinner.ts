import { ASSUMED_INTERVAL_MS, lifeMsAt, thinned, type Sample } from './series';

/** One series of a session of any length. Its owner thins it from time to time. */
export class SeriesThinner {
  private kept: Sample[] = [];
  private fresh: Sample[] = [];
  private lastAtMs: number | null = null;
  private isBroken = true;
  // The last three intervals between reports.
  private newMs = ASSUMED_INTERVAL_MS;
  private oldMs = ASSUMED_INTERVAL_MS;
  private oldestMs = ASSUMED_INTERVAL_MS;

  add(atMs: number, value: number | null): void {
    const { lastAtMs, newMs, oldMs, oldestMs } = this;
    if (lastAtMs !== null) {
      const medianMs = Math.max(Math.min(newMs, oldMs), Math.min(Math.max(newMs, oldMs), oldestMs));
      this.oldestMs = oldMs;
      this.oldMs = newMs;
      this.newMs = atMs - lastAtMs;
      // No value is drawn across a silence.
      if (this.newMs > lifeMsAt(medianMs)) this.push(lastAtMs + 1, null);
    }
    this.lastAtMs = atMs;
    this.push(atMs, value);
  }

  /** Thins only what came since the last time, which is cheap. */
  thinLatest(stretchMs: number): void {
    this.kept.push(...thinned(this.fresh, stretchMs));
    this.fresh = [];
  }

  /** A stretch of zero keeps every sample. */
  thinAll(stretchMs: number): Sample[] {
    const all = this.kept.concat(this.fresh);
    this.kept = stretchMs === 0 ? all : thinned(all, stretchMs);
    this.fresh = [];
    return [...this.kept];
  }

  private push(atMs: number, value: number | null): void {
    if (value !== null || !this.isBroken) this.fresh.push([atMs, value]);
    this.isBroken = value === null;
  }
}
