import type { Epoch, SkyDetail } from '../../shared/epoch/epoch';
import type { Frame } from '../../shared/protocol/frame';
import type { UtcTime } from '../../shared/gnss/time';
import type { ByteWriter } from './byte-writer';

export const DEGREE_DECIMALS = 9;
export const METRE_DECIMALS = 4;

/** Something between two epochs that a track must not be drawn across. */
export interface Interruption {
  kind: 'gap' | 'reset';
  text: string;
}

export interface ExportContext {
  out: ByteWriter;
  name: string;
  simulated: boolean;
  isInRange: (time: UtcTime) => boolean;
  /** For the summary. */
  notes: string[];
}

/** Writes one format. It is told of all that the stream holds, in order, and never waits. */
export interface Exporter {
  /** None, unless it says so. */
  readonly skyDetail?: SkyDetail;
  /** `offset` is the frame's place among the receiver's bytes, also for one sent to it. */
  frame?(frame: Frame, offset: number): void;
  interruption?(interruption: Interruption): void;
  epoch?(epoch: Epoch): void;
  finish?(): void;
}
