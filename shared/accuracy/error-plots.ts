import { lifeMsAt, thinned, type Sample } from '../epoch/series';
import { EvenSample } from '../statistics/even-sample';
import type { TrackError } from './pairing';
import type { Survey } from './survey';

const MAX_POINTS = 2000;
const STRETCHES = 600;
const SAMPLES_BEFORE_THINNING = 5000;
const PLOTTED = ['horizontalM', 'upM', 'alongM', 'crossM'] as const;

export type PlottedError = (typeof PLOTTED)[number];

export interface Plots {
  /** Every nth error. */
  scatterM: [east: number, north: number][];
  /** Against the input's time. Thinned, but with every peak and gap. */
  series: Record<PlottedError, Sample[]>;
}

/** Keeps what the charts need of any number of errors. */
export class ErrorPlots {
  private readonly scatter = new EvenSample<[number, number]>(MAX_POINTS);
  private readonly series: Plots['series'] = { horizontalM: [], upM: [], alongM: [], crossM: [] };
  private readonly stretchMs: number;
  private readonly lifeMs: number;
  private lastMs = Infinity;

  constructor({ span, periodMs }: Survey) {
    this.stretchMs = span === null ? 0 : (span.toMs - span.fromMs) / STRETCHES;
    this.lifeMs = lifeMsAt(periodMs ?? 0);
  }

  add(atMs: number | null, error: TrackError): void {
    this.scatter.offer(() => [error.eastM, error.northM]);
    if (atMs === null) return;
    for (const name of PLOTTED) {
      const samples = this.series[name];
      if (atMs - this.lastMs > this.lifeMs) samples.push([this.lastMs + 1, null]);
      samples.push([atMs, error[name]]);
    }
    this.lastMs = atMs;
    if (this.series.horizontalM.length > SAMPLES_BEFORE_THINNING) this.thin();
  }

  plots(): Plots {
    this.thin();
    return { scatterM: this.scatter.items, series: this.series };
  }

  private thin(): void {
    for (const name of PLOTTED) this.series[name] = thinned(this.series[name], this.stretchMs);
  }
}
