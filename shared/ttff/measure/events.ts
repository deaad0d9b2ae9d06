import type { Epoch } from '../../epoch/epoch';
import type { StartUpMessage } from '../../families/family';
import type { Protocol } from '../../protocol/frame';
import type { FixRule, ReferencePosition, TrialKind } from '../plan';

/** Bytes that should have come after `fromMs` were stamped late, the last of them at `atMs`. */
export interface HoldUp {
  kind: 'heldUp';
  cause: 'link' | 'computer' | 'sleep';
  fromMs: number;
  atMs: number;
  /** How late the first of them was. */
  heldMs: number;
}

/** What a receiver's output and its link say about its starts, in the order of the stream. */
export type StartEvent =
  | HoldUp
  | ({ atMs: number } & (
      | { kind: 'epoch'; epoch: Epoch; overdueAtMs: number | null }
      | { kind: 'announcement'; evidence: StartUpMessage; mayBePeriodic: boolean }
      | { kind: 'periodicAwake' }
      /** It ended at `atMs`. `isSleep`: the receiver had said that it would sleep. */
      | { kind: 'silence'; fromMs: number; isSleep: boolean }
      | { kind: 'receiverTtff'; ttffMs: number; sinceStartMs?: number }
      | { kind: 'resetRefused' }
      /** The host moved its port, and may have been deaf until then. */
      | { kind: 'baudChange'; isOriginal: boolean }
      | { kind: 'linkLost'; cause: string }
      | { kind: 'linkBack' }
    ));

/** What listening has shown of a receiver. */
export interface Habits {
  periodMs: number;
  /** The last epoch that said whether it had a fix. */
  lastEpoch: Epoch | null;
  /** It lists its satellites, at least now and then. */
  listsSatellites: boolean;
  /** Some of its epochs state 2D or 3D, as GSA does. Null until enough fixes have been heard. */
  statesDimension: boolean | null;
}

/** What was asked for, and what was known of the receiver when the reset left. */
export interface TrialSetting extends Habits {
  start: TrialKind;
  /** When the last byte of the reset left the port. */
  resetAtMs: number;
  timeoutMs: number;
  rule: FixRule;
  reference: ReferencePosition | null;
  /** The one that the receiver spoke, whatever the reset was sent in. */
  protocol: Protocol;
  /** It has announced this kind of start before, so it should again. */
  announcesStarts: boolean;
  /** It had stopped talking before the reset, and so may not have heard it. */
  wasSilent: boolean;
}

/** Output from before the reset can still arrive for this long. */
export const STALE_MS = 1500;
/** A busy host or network can delay bytes by this much. */
export const MIN_SILENCE_MS = 500;

export function silenceLimitMs(periodMs: number): number {
  return Math.max(1.5 * periodMs, MIN_SILENCE_MS);
}

/** How long a fix that may be the old position must hold. */
export function holdMsOf({ start, periodMs }: TrialSetting): number {
  return Math.max(start === 'hot' ? 5000 : 10_000, 2 * periodMs);
}

export function hasSatelliteFix(epoch: Epoch | null): boolean {
  const fixType = epoch?.fixType;
  return fixType === '3d' || fixType === '2d' || fixType === 'fix' || fixType === 'degraded';
}
