import type { Stop } from './drawing';

// Reads a chart without a mouse: the keys step through the places that have a tooltip.

export const CURSOR_HELP =
  'Shift with ← or → reads one value after another. Page Up, Page Down, Home and End go further.';

const PAGES = 10;

/** The stop with this key, or else the next, or else the last. */
export function indexAt(stops: readonly Stop[], key: number): number {
  const index = stops.findIndex((stop) => stop.key >= key);
  return index < 0 ? stops.length - 1 : index;
}

/** How far a key moves the cursor, as a function of the number of stops. */
export function strideOfKey(
  { key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent,
  doArrowsPan: boolean,
): ((stopCount: number) => number) | undefined {
  const isPan = doArrowsPan && !shiftKey && key.startsWith('Arrow');
  if (ctrlKey || metaKey || altKey || isPan) return undefined;
  const strides: Record<string, (stopCount: number) => number> = {
    ArrowLeft: () => -1,
    ArrowRight: () => 1,
    PageUp: (count) => -Math.ceil(count / PAGES),
    PageDown: (count) => Math.ceil(count / PAGES),
    Home: (count) => -count,
    End: (count) => count,
  };
  return strides[key];
}

/** A cursor that is not yet up enters from the side that it moves away from. */
export function stopAfter(
  stops: readonly Stop[],
  key: number | null,
  stride: number,
): Stop | undefined {
  const from = key !== null ? indexAt(stops, key) : stride > 0 ? -1 : stops.length;
  return stops[Math.min(Math.max(from + stride, 0), stops.length - 1)];
}
