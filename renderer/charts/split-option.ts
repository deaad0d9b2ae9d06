// Axes, titles and legends take ECharts about as long as the data does, and seldom move.

type Fields = Record<string, unknown>;

const AXES = ['xAxis', 'yAxis', 'angleAxis', 'radiusAxis'];
const MAX_TICKS = 100;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const listOf = (components: unknown): Fields[] => [components].flat().filter(isFields);

const hidden = (axes: unknown): Fields[] =>
  listOf(axes).map((axis) => ({ ...axis, show: false, axisLabel: {} }));

/** A time axis scrolls with every epoch, so a backdrop needs only its place. */
const placeOnly = (axes: unknown): Fields[] =>
  listOf(axes).map(({ gridIndex }) => ({ gridIndex, show: false, min: 0, max: 1 }));

/**
 * Parts an option into a backdrop and the data in front of it. Every axis must have its own
 * `min` and `max`, or its categories, and no legend may switch series.
 */
export function splitOption(option: Fields): { back: Fields; front: Fields } {
  const { title, legend, series, tooltip, axisPointer, ...shared } = option;
  const all = listOf(series);
  // The tooltips go by the index of a series, so only empty ones at the end can be left out.
  const count = all.findLastIndex(({ data }) => Array.isArray(data) && data.length > 0) + 1;
  const named = all.filter(({ name }) => legend !== undefined && name !== undefined);
  const back: Fields = {
    ...shared,
    title,
    legend,
    series: named.map((one) => ({ ...one, data: [] })),
  };
  const front: Fields = { ...shared, tooltip, axisPointer, series: all.slice(0, count) };
  const hasTimeAxis = isFields(tooltip) && tooltip.trigger === 'axis';
  for (const kind of AXES.filter((each) => each in option)) {
    if (kind === 'xAxis' && hasTimeAxis) back[kind] = placeOnly(option[kind]);
    else front[kind] = hidden(option[kind]);
  }
  return { back, front };
}

/** With the texts of its ticks in place of the function that makes them, where they can be known. */
function withLabelTexts(axis: Fields): Fields {
  const { min, max, axisLabel, minInterval, interval = minInterval } = axis;
  if (!isFields(axisLabel) || typeof axisLabel.formatter !== 'function') return axis;
  if (typeof min !== 'number' || typeof max !== 'number' || typeof interval !== 'number')
    return axis;
  const first = Math.ceil(min / interval);
  const length = Math.floor(max / interval) - first + 1;
  if (!(length <= MAX_TICKS)) return axis;
  const ticks = [min, max, ...Array.from({ length }, (_, step) => (first + step) * interval)];
  const { formatter } = axisLabel;
  const texts = ticks.map((tick): unknown => Reflect.apply(formatter, undefined, [tick]));
  return { ...axis, axisLabel: { ...axisLabel, formatter: texts } };
}

/** Any other function differs unless it is the same one, since a new one may say something else. */
export function looksAlike(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => looksAlike(item, b[index]));
  }
  if (!isFields(a) || !isFields(b)) return false;
  const [first, second] = [withLabelTexts(a), withLabelTexts(b)];
  const names = Object.keys(first);
  return (
    names.length === Object.keys(second).length &&
    names.every((name) => looksAlike(first[name], second[name]))
  );
}
