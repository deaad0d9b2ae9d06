import * as v from 'valibot';
import type { Stop } from './drawing';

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

interface Item extends Pick<Stop, 'key' | 'text'> {
  seriesIndex: number;
  dataIndex: number;
  value: unknown;
}

/** The data items of an ECharts option that have a tooltip, in order. */
export function tooltipItemsOf(option: unknown): Item[] {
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
  const byTime = new Map<number, Item>();
  for (const item of items) {
    if (!v.is(sample, item.value)) continue;
    const [key] = item.value;
    const isOutside = key < Number(min) || key > Number(max);
    if (!isOutside && !byTime.has(key)) byTime.set(key, { ...item, key });
  }
  return [...byTime.values()].sort((a, b) => a.key - b.key);
}
