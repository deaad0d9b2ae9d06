import { hasPosition, type PositionedEpoch } from '../../shared/epoch/epoch';
import { counted } from '../../shared/base/format';
import { DAY_MS, unixMsOf, type UtcTime } from '../../shared/gnss/time';
import type { ExportContext, Exporter } from './exporter';

/** A step is a gap if it is this long and also unusual for the log, or else very long. */
const MIN_GAP_MS = 10_000;
const UNUSUAL_STEP_RATIO = 3;
const ALWAYS_GAP_MS = 600_000;
/** Stands in for the step before the first. */
const FIRST_STEP_MS = 20_000;
/** UTC steps back by a few seconds when the receiver learns the leap seconds. */
const MAX_STEP_BACK_MS = 20_000;

export const EMPTY_TRACK_NOTE = 'There is no fix to export, so the track is empty.';

export interface Landmark {
  kind: 'start' | 'reset' | 'end';
  name: string;
  detail: string;
  at: PositionedEpoch;
}

/** A map format. */
export interface TrackWriter {
  point(epoch: PositionedEpoch, startsSegment: boolean): void;
  finish(landmarks: readonly Landmark[]): void;
}

/** Null for an undated fix. XML dates have no second 60, so a leap second is held at 59.999. */
export function xmlTimeOf({ utcDay, timeOfDayMs }: UtcTime): UtcTime | null {
  if (utcDay === null || timeOfDayMs === null) return null;
  return { utcDay, timeOfDayMs: Math.min(timeOfDayMs, DAY_MS - 1) };
}

export function trackTitle({ name, simulated }: ExportContext): string {
  return simulated ? `${name} (simulated data)` : name;
}

function stepMsBetween(from: UtcTime, to: UtcTime): number {
  const datedMs = (unixMsOf(to) ?? NaN) - (unixMsOf(from) ?? NaN);
  if (!Number.isNaN(datedMs)) return datedMs;
  const stepMs = (to.timeOfDayMs ?? NaN) - (from.timeOfDayMs ?? NaN);
  return stepMs < -DAY_MS / 2 ? stepMs + DAY_MS : stepMs;
}

/** Breaks the track where the fix was lost, time jumped, bytes are missing or a reset was sent. */
export function trackExporter({ isInRange, notes }: ExportContext, writer: TrackWriter): Exporter {
  const resets: Landmark[] = [];
  let earlyResets: string[] = [];
  let first: PositionedEpoch | null = null;
  let last: PositionedEpoch | null = null;
  let lastStepMs = FIRST_STEP_MS;
  let isBroken = true;
  let isWithinRange = true;
  let undatedCount = 0;

  function markReset(detail: string, at: PositionedEpoch): void {
    resets.push({ kind: 'reset', name: `Reset ${resets.length + 1}`, detail, at });
  }

  function isGapBefore(epoch: PositionedEpoch): boolean {
    if (last === null) return true;
    const stepMs = stepMsBetween(last, epoch);
    const limitMs = Math.min(Math.max(MIN_GAP_MS, lastStepMs * UNUSUAL_STEP_RATIO), ALWAYS_GAP_MS);
    if (stepMs > 0) lastStepMs = stepMs;
    return stepMs > limitMs || stepMs < -MAX_STEP_BACK_MS;
  }

  return {
    interruption({ kind, text }) {
      isBroken = true;
      if (kind !== 'reset' || !isWithinRange) return;
      if (last === null) earlyResets.push(text);
      else markReset(`${text}, after this fix`, last);
    },
    epoch(epoch) {
      if (!hasPosition(epoch)) {
        if (epoch.fixType !== null) isBroken = true;
        return;
      }
      isWithinRange = isInRange(epoch);
      if (!isWithinRange) {
        isBroken = true;
        earlyResets = [];
        return;
      }
      for (const text of earlyResets.splice(0)) markReset(`${text}, before this fix`, epoch);
      if (epoch.utcDay === null) undatedCount++;
      writer.point(epoch, isGapBefore(epoch) || isBroken);
      isBroken = false;
      first ??= epoch;
      last = epoch;
    },
    finish() {
      const landmarks = [...resets];
      if (first !== null)
        landmarks.unshift({ kind: 'start', name: 'Start', detail: '', at: first });
      if (last !== null) landmarks.push({ kind: 'end', name: 'End', detail: '', at: last });
      writer.finish(landmarks);
      if (first === null) notes.push(EMPTY_TRACK_NOTE);
      if (undatedCount > 0) {
        notes.push(`No date, and so no time stamp, for ${counted(undatedCount, 'fix', 'fixes')}.`);
      }
    },
  };
}
