import type { SourceKind } from './status';
import type { Direction } from '../protocol/frame';

/**
 * Where a stream's times come from. `arrival`: our own monotonic clock. `logStamps`: stamps that
 * another program wrote in the file. `receiver`: the times inside the messages, for want of better.
 */
export type ClockKind = 'arrival' | 'logStamps' | 'receiver';

/** Bytes with the time they arrived or left. In a session, that counts from its start. */
export interface TimedBytes {
  direction: Direction;
  bytes: Uint8Array;
  atMs: number;
}

export interface SessionInfo {
  id: number;
  name: string;
  notes: string;
  source: string;
  sourceKind: SourceKind;
  simulated: boolean;
  clock: ClockKind;
  /** ISO 8601, by the host's clock. */
  startedAt: string;
  durationMs: number;
  state: 'recording' | 'complete' | 'interrupted';
  bytesReceived: number;
  bytesSent: number;
}

export interface RecordingStatus {
  state: 'recording' | 'failing' | 'off';
  /** The cause and the cure, while nothing can be stored. */
  problem: string | null;
}

/** What a stream held. */
export interface StreamSummary {
  frames: number;
  epochs: number;
  fixes: number;
  /** By reason. */
  rejected: Record<string, { count: number; bytes: number }>;
  /** By a sentence's address, such as `GPRMC`. Absent while no sentence has had a wrong checksum. */
  checksums?: Record<string, { right: number; wrong: number }>;
  /** Of the sentences that epochs are made of. Absent while there are none. */
  unreadableFields?: number;
  /** The fixes whose UTC has the wrong leap seconds, and how far ahead the last of them is. */
  wrongLeapSeconds?: { fixes: number; errorS: number };
  /** Anything else that the user should know, a sentence each. */
  notes: string[];
}
