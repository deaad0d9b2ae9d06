import { distanceM } from '../gnss/geodesy';
import type { Area, Track, TrackPoint } from '../ipc/views';

const MAX_BUCKETS = 1000;

interface RunPoint {
  point: TrackPoint;
  /** Points of one run may be joined. */
  run: number;
}

/** The outermost points of some consecutive ones. */
type Bucket = Record<'north' | 'south' | 'east' | 'west', RunPoint>;

function include(bucket: Bucket, added: RunPoint): void {
  const { latitudeDeg, longitudeDeg } = added.point;
  if (latitudeDeg > bucket.north.point.latitudeDeg) bucket.north = added;
  if (latitudeDeg < bucket.south.point.latitudeDeg) bucket.south = added;
  if (longitudeDeg > bucket.east.point.longitudeDeg) bucket.east = added;
  if (longitudeDeg < bucket.west.point.longitudeDeg) bucket.west = added;
}

/** A track of any length in bounded memory, which keeps its ends and every excursion. */
export class TrackThinner {
  private buckets: Bucket[] = [];
  private pointsPerBucket = 1;
  private roomInBucket = 0;
  private run = 0;
  private first: RunPoint | null = null;
  private last: RunPoint | null = null;
  private previous: { added: RunPoint; isInside: boolean } | null = null;

  /** With an area, keeps only what lies in it, and the steps into and out of it. */
  constructor(private readonly area: Area | null = null) {}

  add(point: TrackPoint): void {
    const { area, previous } = this;
    const isInside = area === null || distanceM(area, point) <= area.radiusM;
    const wasInside = previous?.isInside ?? false;
    if (!isInside && !wasInside) this.breakOff();
    const added = { point, run: this.run };
    if (isInside && previous !== null && previous.added !== this.last) this.keep(previous.added);
    if (isInside || wasInside) this.keep(added);
    this.previous = { added, isInside };
  }

  /** The next point is not joined to the last. */
  breakOff(): void {
    this.run++;
  }

  track(): Track {
    const outermost = this.buckets.flatMap((bucket) => Object.values(bucket));
    const kept = [...new Set([this.first, ...outermost, this.last])]
      .filter((each) => each !== null)
      .sort((a, b) => a.point.atMs - b.point.atMs);
    return {
      points: kept.map(({ point }) => point),
      breaksAtMs: kept
        .filter(({ run }, index) => run !== (kept[index + 1]?.run ?? run))
        .map(({ point }) => point.atMs),
      // Of two points, each is the outermost in some direction.
      isThinned: this.pointsPerBucket > 2,
    };
  }

  private keep(added: RunPoint): void {
    this.first ??= added;
    this.last = added;
    const bucket = this.buckets.at(-1);
    if (bucket !== undefined && this.roomInBucket-- > 0) {
      include(bucket, added);
      return;
    }
    if (this.buckets.length === MAX_BUCKETS) this.mergePairs();
    this.buckets.push({ north: added, south: added, east: added, west: added });
    this.roomInBucket = this.pointsPerBucket - 1;
  }

  private mergePairs(): void {
    const { buckets } = this;
    this.buckets = buckets.filter((_, index) => index % 2 === 0);
    this.buckets.forEach((bucket, index) => {
      for (const added of Object.values(buckets[2 * index + 1] ?? bucket)) include(bucket, added);
    });
    this.pointsPerBucket *= 2;
  }
}
