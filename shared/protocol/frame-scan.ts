import type { Protocol, RejectReason } from './frame';

export const NEEDS_MORE = -1;
export const NO_FRAME = -2;

/**
 * What the framer offers a scanner, which finds one protocol's frame at a given place. It returns
 * where to go on, `NEEDS_MORE` or `NO_FRAME`, and so does each method here.
 */
export interface Scan {
  readonly buffer: Uint8Array;
  readonly view: DataView;
  /** No more bytes will follow these. */
  readonly isFinal: boolean;
  readonly isInComment: boolean;
  accept(
    kind: Protocol,
    id: string,
    talker: string,
    start: number,
    end: number,
    fieldsStart: number,
    fieldsEnd: number,
    checked: boolean,
  ): number;
  /** For bytes inside which no other frame can start. */
  rejectWhole(start: number, end: number, reason: RejectReason): number;
  /** For a broken frame that may hide a good one: the search goes on from its second byte. */
  breakFrame(start: number, reason: RejectReason, end?: number): number;
}
