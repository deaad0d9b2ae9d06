export type Protocol = 'nmea' | 'osp' | 'ubx';

/** `in` is host to receiver and `out` receiver to host, as in the receiver's manuals. */
export type Direction = 'in' | 'out';

export const REJECT_REASONS = {
  noise: 'Bytes that belong to no frame',
  text: 'Text that is no sentence, such as a comment or a time stamp',
  checksum: 'Wrong checksum',
  length: 'Impossible length, or no end where the length says',
  truncated: 'Cut off before its end',
  echo: 'One of our own commands, sent back by the link',
  rtcm: 'An RTCM 3 frame, skipped whole',
  casic: 'A CASIC binary frame, skipped whole',
} as const;

export type RejectReason = keyof typeof REJECT_REASONS;

/** An intact frame of a protocol that is not read. It is no sign of a bad line. */
export function isSkippedFrame(reason: string): boolean {
  return reason === 'rtcm' || reason === 'casic';
}

/** A stretch of the stream. The framer's pieces, laid end to end, are the whole stream. */
export interface Span {
  /** Shared with neighbouring pieces, to spare a copy: see `bytesOf`. */
  readonly buffer: Uint8Array;
  readonly start: number;
  readonly end: number;
  /** Of the first byte, in the stream. */
  readonly offset: number;
  /** When the first byte arrived. */
  readonly atMs: number;
}

export interface Frame extends Span {
  readonly kind: Protocol;
  /** `GGA`, `PSRF150`, `41`, `225/6`, `NAV-PVT` */
  readonly id: string;
  /** `GP`, `GN`…; empty for makers' own sentences and for binary frames. */
  readonly talker: string;
  /** Where in `buffer` the fields begin and end. */
  readonly fieldsStart: number;
  readonly fieldsEnd: number;
  /** False for a sentence that was sent with its checksum switched off. */
  readonly checked: boolean;
  /** It stands in a comment, so it is shown and counted, but makes no fix. */
  readonly quoted: boolean;
}

export interface Rejected extends Span {
  readonly kind: 'rejected';
  readonly reason: RejectReason;
}

export type Piece = Frame | Rejected;

/** The engine's one copy of this text, which it can compare with a literal in a single step. */
export function interned(text: string): string {
  return Symbol.for(text).description ?? text;
}

export function bytesOf({ buffer, start, end }: Span): Uint8Array {
  return buffer.subarray(start, end);
}
