import { OVERVIEW_SERIES, type Overview, type OverviewMark, type TrackPoint } from '../ipc/views';
import type { Piece } from '../protocol/frame';
import { hasPosition, meanOfStrongestFourDbHz, type Epoch, type FixType } from './epoch';
import { SummaryCounter } from './summary';

/** Two points a bucket is about one a pixel. */
const MAX_BUCKETS = 800;
const MAX_MARKS = 2000;
const MAX_EVEN_SAMPLE = 4000;

const COLUMNS = [...OVERVIEW_SERIES, 'latitudeDeg', 'longitudeDeg'] as const;
const LATITUDE = COLUMNS.indexOf('latitudeDeg');
const LONGITUDE = COLUMNS.indexOf('longitudeDeg');

interface Sample {
  atMs: number;
  fixType: FixType | null;
  /** By `COLUMNS`; NaN is unknown. */
  values: number[];
}

/** What one column keeps of a run of epochs. */
interface Extremes {
  lowest: Sample | null;
  highest: Sample | null;
  unknown: Sample | null;
}

const valueOf = (sample: Sample | null, column: number): number => sample?.values[column] ?? NaN;

function columnValue(epoch: Epoch, name: (typeof COLUMNS)[number]): number | null {
  if (name === 'topFourCn0DbHz') return meanOfStrongestFourDbHz(epoch.satellites);
  if (name === 'altitudeMslM') return epoch.altitudeHeld ? null : epoch.altitudeMslM;
  if (name === 'heldAltitudeMslM') return epoch.altitudeHeld ? epoch.altitudeMslM : null;
  return epoch[name];
}

function sampleOf(epoch: Epoch): Sample {
  const values = COLUMNS.map((name) => columnValue(epoch, name) ?? NaN);
  return { atMs: epoch.atMs, fixType: epoch.fixType, values };
}

function include(extremes: Extremes, column: number, sample: Sample): void {
  const value = valueOf(sample, column);
  if (Number.isNaN(value)) {
    extremes.unknown ??= sample;
    return;
  }
  if (!(value >= valueOf(extremes.lowest, column))) extremes.lowest = sample;
  if (!(value <= valueOf(extremes.highest, column))) extremes.highest = sample;
}

function keptSamples(...columns: (Extremes | undefined)[]): Sample[] {
  const kept = columns.flatMap((each) => [
    each?.lowest ?? null,
    each?.highest ?? null,
    each?.unknown ?? null,
  ]);
  return [...new Set(kept)].filter((sample) => sample !== null).sort((a, b) => a.atMs - b.atMs);
}

/** Sums up a session of any length in bounded memory, and loses no spike or drop-out. */
export class OverviewBuilder {
  private buckets: Extremes[][] = [];
  private epochsPerBucket = 1;
  private roomInBucket = 0;
  private marks: OverviewMark[] = [];
  private hadFix = false;
  private evenSample: TrackPoint[] = [];
  private positionsPerSample = 1;
  private positionCount = 0;
  private readonly counter = new SummaryCounter();

  addPiece(piece: Piece): void {
    this.counter.countPiece(piece);
  }

  addEpoch(epoch: Epoch): void {
    this.counter.countEpoch(epoch);
    if (epoch.fixType !== null) {
      if (this.hadFix && !hasPosition(epoch))
        this.addMark({ kind: 'fixLost', text: 'Fix lost', atMs: epoch.atMs });
      this.hadFix = hasPosition(epoch);
    }
    if (hasPosition(epoch)) this.samplePosition(epoch);
    if (this.roomInBucket === 0) {
      if (this.buckets.length === MAX_BUCKETS) this.mergePairs();
      this.buckets.push(COLUMNS.map(() => ({ lowest: null, highest: null, unknown: null })));
      this.roomInBucket = this.epochsPerBucket;
    }
    this.roomInBucket--;
    const sample = sampleOf(epoch);
    this.buckets.at(-1)?.forEach((extremes, column) => include(extremes, column, sample));
  }

  addMark(mark: OverviewMark): void {
    this.marks.push(mark);
    if (this.marks.length > MAX_MARKS) this.thinMarks();
  }

  overview(fractionRead = 1): Overview {
    const series = (name: (typeof OVERVIEW_SERIES)[number]): [number, number | null][] => {
      const column = COLUMNS.indexOf(name);
      return this.buckets
        .flatMap((bucket) => keptSamples(bucket[column]))
        .map((sample) => {
          const value = valueOf(sample, column);
          return [sample.atMs, Number.isNaN(value) ? null : value];
        });
    };
    return {
      series: {
        altitudeMslM: series('altitudeMslM'),
        heldAltitudeMslM: series('heldAltitudeMslM'),
        speedMps: series('speedMps'),
        hdop: series('hdop'),
        satellitesUsed: series('satellitesUsed'),
        topFourCn0DbHz: series('topFourCn0DbHz'),
        horizontalErrorM: series('horizontalErrorM'),
        clockDriftHz: series('clockDriftHz'),
      },
      track: this.track(),
      evenSample: [...this.evenSample],
      marks: [...this.marks].sort((a, b) => a.atMs - b.atMs),
      summary: this.counter.summary,
      fractionRead,
    };
  }

  private samplePosition({ atMs, latitudeDeg, longitudeDeg, fixType }: TrackPoint): void {
    if (this.positionCount++ % this.positionsPerSample !== 0) return;
    if (this.evenSample.length === MAX_EVEN_SAMPLE) {
      this.evenSample = this.evenSample.filter((_, index) => index % 2 === 0);
      this.positionsPerSample *= 2;
    }
    this.evenSample.push({ atMs, latitudeDeg, longitudeDeg, fixType });
  }

  private track(): TrackPoint[] {
    return this.buckets
      .flatMap((bucket) => keptSamples(bucket[LATITUDE], bucket[LONGITUDE]))
      .filter((sample) => !Number.isNaN(valueOf(sample, LATITUDE)))
      .map((sample) => ({
        atMs: sample.atMs,
        latitudeDeg: valueOf(sample, LATITUDE),
        longitudeDeg: valueOf(sample, LONGITUDE),
        fixType: sample.fixType,
      }));
  }

  private mergePairs(): void {
    const { buckets } = this;
    this.buckets = buckets.filter((_, index) => index % 2 === 0);
    this.buckets.forEach((bucket, index) => {
      bucket.forEach((extremes, column) => {
        for (const sample of keptSamples(buckets[2 * index + 1]?.[column]))
          include(extremes, column, sample);
      });
    });
    this.epochsPerBucket *= 2;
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
