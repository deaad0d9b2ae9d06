import type { Area, Overview, OverviewMark, SampledPosition } from '../ipc/views';
import type { Piece } from '../protocol/frame';
import { EvenSample } from '../statistics/even-sample';
import { hasPosition, type Epoch } from './epoch';
import { SERIES, stretchOfAtLeast } from './series';
import { SeriesThinner } from './series-thinner';
import { SignalHistory } from './signal-history';
import { SignalTally } from './signal-statistics';
import { SummaryCounter } from './summary';
import { TrackThinner } from './track-thinner';
import { UtcAnchors } from './utc-anchors';

/** Two samples a stretch is about one a pixel. */
const MAX_STRETCHES = 800;
/** Fewer for the satellites, as there are dozens of them. */
const MAX_SATELLITE_STRETCHES = 250;
/** This many are kept whole, and each further batch of them is thinned. */
const EPOCHS_PER_BATCH = 2000;
const BATCHES_BETWEEN_FULL_THINNINGS = 16;
const MAX_MARKS = 2000;
const MAX_EVEN_SAMPLE = 4000;

/** Sums up a session of any length in bounded memory, and loses no spike or drop-out. */
export class OverviewBuilder {
  private readonly series = Object.entries(SERIES).map(([name, valueOf]) => ({
    name,
    valueOf,
    thinner: new SeriesThinner(),
  }));
  private readonly track: TrackThinner;
  private fromMs: number | null = null;
  private toMs = 0;
  private marks: OverviewMark[] = [];
  private hadFix = false;
  private readonly evenSample = new EvenSample<SampledPosition>(MAX_EVEN_SAMPLE);
  private readonly signals = new SignalTally();
  private readonly signalHistory = new SignalHistory();
  private readonly utc = new UtcAnchors();
  private readonly counter = new SummaryCounter();

  constructor(trackArea?: Area) {
    this.track = new TrackThinner(trackArea);
  }

  addPiece(piece: Piece): void {
    this.counter.countPiece(piece);
  }

  addEpoch(epoch: Epoch): void {
    this.counter.countEpoch(epoch);
    this.signals.add(epoch);
    this.signalHistory.add(epoch);
    this.fromMs ??= epoch.atMs;
    this.toMs = epoch.atMs;
    this.utc.add(epoch);
    if (epoch.fixType !== null) {
      if (this.hadFix && !hasPosition(epoch))
        this.addMark({ kind: 'fixLost', text: 'Fix lost', atMs: epoch.atMs });
      this.hadFix = hasPosition(epoch);
    }
    if (hasPosition(epoch)) {
      const { atMs, latitudeDeg, longitudeDeg, fixType } = epoch;
      const point = { atMs, latitudeDeg, longitudeDeg, fixType };
      this.track.add(point);
      const { altitudeMslM, altitudeEllipsoidM, altitudeHeld } = epoch;
      this.evenSample.offer(() => ({ ...point, altitudeMslM, altitudeEllipsoidM, altitudeHeld }));
    }
    for (const { thinner, valueOf } of this.series) {
      const value = valueOf(epoch);
      if (value !== undefined) thinner.add(epoch.atMs, value);
    }
    const batchCount = (this.counter.summary.epochs - 1) / EPOCHS_PER_BATCH;
    if (batchCount === 0 || !Number.isInteger(batchCount)) return;
    this.signalHistory.thinAll(this.stretchMsFor(MAX_SATELLITE_STRETCHES));
    for (const { thinner } of this.series) {
      if (batchCount % BATCHES_BETWEEN_FULL_THINNINGS === 0) thinner.thinAll(this.stretchMs);
      else thinner.thinLatest(this.stretchMs);
    }
  }

  /** A gap must come between the epochs that it parts. Other marks may come at any time. */
  addMark(mark: OverviewMark): void {
    if (mark.kind === 'gap' || mark.kind === 'fixLost') this.track.breakOff();
    this.marks.push(mark);
    if (this.marks.length > MAX_MARKS) this.thinMarks();
  }

  overview(fractionRead = 1): Overview {
    const { stretchMs, toMs } = this;
    return {
      fromMs: this.fromMs ?? 0,
      toMs,
      series: Object.fromEntries(
        this.series.map(({ name, thinner }) => [name, thinner.thinAll(stretchMs)]),
      ),
      stretchMs,
      track: this.track.track(),
      evenSample: [...this.evenSample.items],
      marks: [...this.marks].sort((a, b) => a.atMs - b.atMs),
      signals: this.signals.statistics,
      satelliteSeries: this.signalHistory.thinAll(this.stretchMsFor(MAX_SATELLITE_STRETCHES)),
      utcAnchors: [...this.utc.anchors],
      summary: this.counter.summary,
      fractionRead,
    };
  }

  private get stretchMs(): number {
    if (this.counter.summary.epochs <= EPOCHS_PER_BATCH) return 0;
    return this.stretchMsFor(MAX_STRETCHES);
  }

  private stretchMsFor(stretchCount: number): number {
    return stretchOfAtLeast((this.toMs - (this.fromMs ?? 0)) / stretchCount);
  }

  /** Drops those that a seek bar would draw on top of another of their kind. */
  private thinMarks(): void {
    const times = this.marks.map(({ atMs }) => atMs);
    const kindCount = new Set(this.marks.map(({ kind }) => kind)).size;
    const slotMs = (Math.max(...times) / (MAX_MARKS / 2)) * kindCount || 1;
    const bySlot = this.marks.map(
      (mark) => [`${mark.kind}${Math.floor(mark.atMs / slotMs)}`, mark] as const,
    );
    this.marks = [...new Map(bySlot).values()];
  }
}
