import * as v from 'valibot';

// Reads a chart without a mouse: the keys step through the places that have a tooltip.

export const CURSOR_HELP =
  'Shift with ← or → reads one value after another. Page Up, Page Down, Home and End go further.';

const PAGES = 10;

const axis = v.object({ min: v.optional(v.unknown()), max: v.optional(v.unknown()) });
const drawnOption = v.object({
  tooltip: v.object({ trigger: v.optional(v.string()), formatter: v.function() }),
  xAxis: v.optional(v.union([v.array(axis), axis])),
  series: v.array(
    v.object({ silent: v.optional(v.boolean()), data: v.optional(v.array(v.unknown()), []) }),
  ),
});
const namedItem = v.object({ name: v.optional(v.string(), ''), value: v.optional(v.unknown()) });
const sample = v.tuple([v.number(), v.number()]);

const withFormatter = v.pick(drawnOption, ['tooltip']);

export function tooltipFormatterOf(option: unknown): ((params: unknown) => unknown) | null {
  return v.is(withFormatter, option) ? option.tooltip.formatter : null;
}

export interface Stop {
  /** Stays the same as data comes: the time on a time axis, and else the place in the order. */
  key: number;
  seriesIndex: number;
  dataIndex: number;
  value: unknown;
  text: () => string;
}

/** In order, from the option that was drawn. None for a chart that has no tooltip. */
export function stopsOf(option: unknown): Stop[] {
  const parsed = v.safeParse(drawnOption, option);
  if (!parsed.success) return [];
  const { tooltip, xAxis, series } = parsed.output;
  const isTimeAxis = tooltip.trigger === 'axis';
  const items = series.flatMap(({ silent, data }, seriesIndex) =>
    (silent && !isTimeAxis ? [] : data).map((item, dataIndex) => {
      const { name = '', value = item } = !Array.isArray(item) && v.is(namedItem, item) ? item : {};
      const place = { seriesIndex, dataIndex, value };
      return { ...place, text: () => String(tooltip.formatter({ ...place, name })) };
    }),
  );
  if (!isTimeAxis)
    return items.filter(({ text }) => text() !== '').map((item, key) => ({ ...item, key }));

  const { min, max } = [xAxis].flat()[0] ?? {};
  const byTime = new Map<number, Stop>();
  for (const item of items) {
    if (!v.is(sample, item.value)) continue;
    const [key] = item.value;
    const isOutside = key < Number(min) || key > Number(max);
    if (!isOutside && !byTime.has(key)) byTime.set(key, { ...item, key });
  }
  return [...byTime.values()].sort((a, b) => a.key - b.key);
}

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
