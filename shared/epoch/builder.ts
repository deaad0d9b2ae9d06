import type { Frame } from '../protocol/frame';
import type { Epoch } from './epoch';

/** Takes a finished epoch, with a bit for each kind of fix message that it had. */
export type EpochSink = (epoch: Epoch, kinds: number) => void;

/** Gathers one protocol's messages into epochs, and hands each to its `EpochSink`. */
export interface EpochBuilder {
  /** A bit for each kind of fix message in the epoch in progress. */
  readonly kinds: number;
  /** Whether it is a message that epochs are made of. */
  takes(frame: Frame): boolean;
  push(frame: Frame): void;
  /** The epoch in progress as it stands; null if there is none. */
  preview(): Epoch | null;
  /** Ends the epoch in progress. Nothing that came before may complete what comes after. */
  flush(): void;
  /** The receiver has started afresh, so its last view of the sky is void. */
  forgetSky(): void;
}

/** A message that comes again this much later is of another epoch, even with the same time. */
export const MIN_EPOCH_PERIOD_MS = 50;
