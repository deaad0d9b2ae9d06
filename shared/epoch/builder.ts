import type { Frame } from '../protocol/frame';
import type { Epoch } from './epoch';

/** Gathers one protocol's messages into epochs. */
export interface EpochBuilder {
  /** A bit for each kind of fix message in the epoch in progress. */
  readonly kinds: number;
  /** Whether it is a message that epochs are made of. */
  takes(frame: Frame): boolean;
  /** Calls `closeEpoch` first if the frame begins another epoch. */
  push(frame: Frame, closeEpoch: () => void): void;
  /** The epoch in progress as it stands; null if there is none. */
  build(): Epoch | null;
  /** Moves on from the epoch that `build` just gave. */
  finish(epoch: Epoch): void;
  /** The receiver has started afresh, so its last view of the sky is void. */
  forgetSky(): void;
}
