import { Distribution, type Spread } from '../statistics/distribution';
import { Mean } from '../statistics/mean';
import type { HeightDatum, PositionError } from './place';

export interface ErrorFigures {
  horizontalM: Spread | null;
  /** Its mean is the upward bias. */
  verticalM: Spread | null;
  biasM: { east: number; north: number; up: number | null } | null;
  /** What the heights were compared on. */
  datum: HeightDatum | 'mixed' | null;
}

/** Sums up position errors, for the command line and the windows alike. */
export class ErrorTally {
  private readonly horizontal = new Distribution();
  private readonly vertical = new Distribution();
  private readonly east = new Mean();
  private readonly north = new Mean();
  private datum: ErrorFigures['datum'] = null;

  add({ eastM, northM, horizontalM, upM, datum }: PositionError): void {
    this.horizontal.add(horizontalM);
    this.east.add(eastM);
    this.north.add(northM);
    if (upM === null) return;
    this.vertical.add(upM);
    this.datum = (this.datum ?? datum) === datum ? datum : 'mixed';
  }

  figures(): ErrorFigures {
    const [east, north] = [this.east.value, this.north.value];
    const verticalM = this.vertical.spread();
    return {
      horizontalM: this.horizontal.spread(),
      verticalM,
      biasM: east === null || north === null ? null : { east, north, up: verticalM?.mean ?? null },
      datum: this.datum,
    };
  }
}
