import type { Epoch } from '../../../shared/epoch/epoch';
import { satelliteKey, satelliteName } from '../../../shared/epoch/satellite-ids';
import type { Sample } from '../../../shared/epoch/series';
import type { Overview } from '../../../shared/ipc/views';
import { silenceTest } from '../../history/freshness';
import { inDisplayOrder, type SatelliteId } from '../../history/satellites';

export interface SignalTrace extends SatelliteId {
  name: string;
  samples: Sample[];
}

export function tracesOf({ satelliteSeries }: Overview): SignalTrace[] {
  return inDisplayOrder(satelliteSeries).map((each) => ({ ...each, name: satelliteName(each) }));
}

interface GrowingTrace extends SignalTrace {
  /** How many of its samples come from views that can no longer be replaced. */
  settledCount: number;
}

/** Each satellite's C/N0 over time. It reads only the views that are new: all of them hold 100,000 levels. */
export class SignalTraces {
  private readonly traces = new Map<number, GrowingTrace>();
  /** The newest view may be a preview, so it is the one before that. */
  private settledView: Epoch | undefined;

  /**
   * Every satellite that had a signal. Its line breaks in each view that gives it none, and where
   * views stop for long. The samples change with the next call.
   */
  of(views: readonly Epoch[]): SignalTrace[] {
    const firstNew = views.findLastIndex((view) => view === this.settledView) + 1;
    if (firstNew === 0) this.traces.clear();
    for (const trace of this.traces.values()) trace.samples.length = trace.settledCount;
    const isSilence = silenceTest(() => views.map(({ atMs }) => atMs));
    for (const view of views.slice(firstNew, -1)) this.add(view, isSilence);
    this.settle(views[0]?.atMs ?? 0);
    this.settledView = views.at(-2);
    for (const view of views.slice(Math.max(firstNew, views.length - 1))) this.add(view, isSilence);
    return inDisplayOrder(this.traces.values());
  }

  private add({ atMs, satellites }: Epoch, isSilence: (gapMs: number) => boolean): void {
    const heard = new Set<SignalTrace>();
    for (const { system, prn, cn0DbHz } of satellites) {
      if (cn0DbHz === null) continue;
      const trace = this.traceOf({ system, prn });
      const [lastMs = atMs, lastDbHz = null] = trace.samples.at(-1) ?? [];
      if (lastDbHz !== null && isSilence(atMs - lastMs)) trace.samples.push([lastMs + 1, null]);
      trace.samples.push([atMs, cn0DbHz]);
      heard.add(trace);
    }
    for (const trace of this.traces.values()) {
      if (!heard.has(trace) && trace.samples.at(-1)?.[1] !== null) trace.samples.push([atMs, null]);
    }
  }

  /** Also forgets what lies before `fromMs`. */
  private settle(fromMs: number): void {
    for (const [key, trace] of this.traces) {
      const first = trace.samples.findIndex(([atMs, value]) => atMs >= fromMs && value !== null);
      if (first < 0) this.traces.delete(key);
      trace.samples.splice(0, first);
      trace.settledCount = trace.samples.length;
    }
  }

  private traceOf(id: SatelliteId): GrowingTrace {
    const key = satelliteKey(id.system, id.prn);
    const trace = this.traces.get(key) ?? {
      ...id,
      name: satelliteName(id),
      samples: [],
      settledCount: 0,
    };
    this.traces.set(key, trace);
    return trace;
  }
}
