import { TrackThinner } from '../epoch/track-thinner';
import type { Track } from '../ipc/views';
import { Distribution, type Spread } from '../statistics/distribution';
import { AvailabilityMeter, type Availability } from './availability';
import { Cn0Pairs, type Cn0Comparison } from './cn0-pairs';
import { LagFinder, MAX_LAG_S, type Lag } from './lag';
import type { Moment } from './moments';
import { errorOf, type Place, type PositionError } from './place';
import { MAX_STEP_MS } from '../gnss/receiver-clock';
import type { Span } from './span';
import { MAX_GAP_MS, MIN_SPEED_MPS, ReferenceTrack } from './reference-track';
import type { Survey } from './survey';

/** The reference is held this far each way: for the longest lag, and for a clock that steps. */
const WINDOW_MS = MAX_LAG_S * 1000 + 2 * MAX_GAP_MS + MAX_STEP_MS;

/** A fix minus its reference. The last two are null unless that moves. Right is positive. */
export interface TrackError extends PositionError {
  alongM: number | null;
  crossM: number | null;
}

export function withTrackParts(
  { eastM, northM, horizontalM, upM, datum }: PositionError,
  alongM: number | null = null,
  crossM: number | null = null,
): TrackError {
  return { eastM, northM, horizontalM, upM, datum, alongM, crossM };
}

/** What only a reference receiver can show. */
export interface PairFigures {
  /** Of the reference, over the input's span. */
  availability: Availability;
  alongM: Spread | null;
  crossM: Spread | null;
  lag: Lag | null;
  cn0: Cn0Comparison | null;
  tracks: { input: Track; reference: Track };
}

function draw(track: TrackThinner, { atMs, fix, epoch: { fixType } }: Moment): void {
  if (fix === null && fixType !== null) track.breakOff();
  if (fix === null || atMs === null) return;
  track.add({ atMs, latitudeDeg: fix.latitudeDeg, longitudeDeg: fix.longitudeDeg, fixType });
}

/** Reads a reference receiver's log in step with the input, and compares the two. */
export class Pairing {
  private readToMs = -Infinity;
  private readonly track: ReferenceTrack;
  private readonly availability: AvailabilityMeter;
  private readonly cn0 = new Cn0Pairs();
  private readonly along = new Distribution();
  private readonly cross = new Distribution();
  private readonly lagFinder = new LagFinder();
  private readonly drawn = { input: new TrackThinner(), reference: new TrackThinner() };

  /** The moments are on the input's time line. */
  constructor(
    private readonly moments: AsyncGenerator<Moment[], void>,
    survey: Survey,
    private readonly inputSpan: Span,
  ) {
    this.track = new ReferenceTrack(survey.reachM);
    this.availability = new AvailabilityMeter(survey.periodMs);
  }

  isReadFor(atMs: number): boolean {
    return this.readToMs >= atMs + WINDOW_MS;
  }

  async readFor(atMs: number): Promise<void> {
    while (!this.isReadFor(atMs)) {
      this.track.forgetBefore(atMs - WINDOW_MS);
      this.cn0.forgetBefore(atMs - WINDOW_MS);
      const { done, value } = await this.moments.next();
      if (done === true) this.readToMs = Infinity;
      else for (const moment of value) this.addReference(moment);
    }
  }

  /** Null without a fix, or without the reference at that time. */
  compare(moment: Moment): TrackError | null {
    const { atMs, fix, epoch } = moment;
    if (atMs === null) return null;
    draw(this.drawn.input, moment);
    if (epoch.satellitesFresh) this.cn0.addInput(atMs, epoch.satellites);
    return fix && this.compareFix(atMs, fix);
  }

  figures(): PairFigures {
    return {
      availability: this.availability.finish(),
      alongM: this.along.spread(),
      crossM: this.cross.spread(),
      lag: this.lagFinder.lag(),
      cn0: this.cn0.comparison(),
      tracks: { input: this.drawn.input.track(), reference: this.drawn.reference.track() },
    };
  }

  async close(): Promise<void> {
    await this.moments.return();
  }

  private addReference(moment: Moment): void {
    const { atMs, aboutMs, fix, epoch } = moment;
    if (aboutMs !== null && aboutMs >= this.inputSpan.fromMs && aboutMs <= this.inputSpan.toMs) {
      this.availability.add(moment);
      draw(this.drawn.reference, moment);
    }
    if (atMs === null) return;
    this.readToMs = atMs;
    if (fix !== null) this.track.add(atMs, fix, epoch);
    if (epoch.satellitesFresh) this.cn0.addReference(atMs, epoch.satellites);
  }

  private compareFix(atMs: number, fix: Place): TrackError | null {
    const state = this.track.at(atMs);
    if (state === null) return null;
    const error = errorOf(fix, state);
    const { eastMps = 0, northMps = 0 } = this.track.velocityOf(state) ?? {};
    const speedMps = Math.hypot(eastMps, northMps);
    if (speedMps < MIN_SPEED_MPS) return withTrackParts(error);
    const alongM = (error.northM * northMps + error.eastM * eastMps) / speedMps;
    const crossM = (error.eastM * northMps - error.northM * eastMps) / speedMps;
    this.along.add(alongM);
    this.cross.add(crossM);
    this.lagFinder.add(atMs, fix, this.track);
    return withTrackParts(error, alongM, crossM);
  }
}
