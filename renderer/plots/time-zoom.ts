import type { TimeRange } from '../../shared/epoch/series';
import type { PlotBox } from './plot';
import type { Gesture } from '../charts/gestures';

/** Null shows all. Without `toMs` the view keeps its length and follows the newest data. */
export type TimeZoom = { lengthMs: number; toMs: number | null } | null;

const MIN_LENGTH_MS = 1000;

export function rangeShown(zoom: TimeZoom, all: TimeRange): TimeRange {
  const allMs = Math.max(all.toMs - all.fromMs, MIN_LENGTH_MS);
  const lengthMs = Math.min(zoom?.lengthMs ?? Infinity, allMs);
  const toMs = Math.max(Math.min(zoom?.toMs ?? Infinity, all.toMs), all.fromMs + lengthMs);
  return { fromMs: toMs - lengthMs, toMs };
}

export function zoomAfter(
  gesture: Gesture,
  zoom: TimeZoom,
  all: TimeRange,
  box: PlotBox,
): TimeZoom {
  if (gesture.kind === 'fit') return null;
  let { fromMs, toMs } = rangeShown(zoom, all);
  const msPerPx = (toMs - fromMs) / box.width;
  if (gesture.kind === 'pan') {
    fromMs -= gesture.rightPx * msPerPx;
    toMs -= gesture.rightPx * msPerPx;
  } else {
    const pivotMs = fromMs + Math.min(Math.max(gesture.xPx - box.left, 0), box.width) * msPerPx;
    const factor = Math.min(gesture.factor, (toMs - fromMs) / MIN_LENGTH_MS);
    fromMs = pivotMs - (pivotMs - fromMs) / factor;
    toMs = pivotMs + (toMs - pivotMs) / factor;
  }
  const lengthMs = Math.round(toMs - fromMs);
  if (lengthMs >= Math.floor(all.toMs - all.fromMs)) return null;
  return { lengthMs, toMs: toMs >= all.toMs ? null : toMs };
}
