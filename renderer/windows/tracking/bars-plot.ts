import { UNKNOWN } from '../../../shared/base/format';
import type { Satellite } from '../../../shared/epoch/epoch';
import { signalsOf } from '../../../shared/epoch/signals';
import type { ChartFrame } from '../../charts/look';
import {
  letterOf,
  otherBandsOf,
  STATUS_NAMES,
  statusOf,
  systemsOf,
} from '../../history/satellites';
import { Area } from '../../plots/area';
import { plotBoxOf, steppedAxis } from '../../plots/axes';
import { LEGEND_ROW_EM } from '../../plots/painter';
import { symbolsAt, textAt, titleAt, type Mark, type Marker, type Plot } from '../../plots/plot';
import { cn0CeilingOf, colorOf, markStyleOf, spotsOf, systemLegend } from './marks';

/** Wide enough for the digits of any usual font, and a gap between two numbers. */
const DIGIT_EM = 0.65;
const GAP_EM = 0.4;
const MIN_FONT_SCALE = 0.85;
const LINE_EM = 1.1;
const BAR_SHARE = 0.72;
const MAX_BAR_EM = 3;
const MIN_SLOTS = 8;
const NAMES_EM = 2.5;
const HEADROOM_EM = 0.9;
const TITLE_EM = 7.6;
/** A satellite without a signal has a stub, so that its place is not mistaken for a gap. */
const STUB_EM = 0.45;

/** Rows of even length, as few as leave room for each satellite's name. */
export function rowsOf<Item>(items: readonly Item[], maxPerRow: number): Item[][] {
  const rowCount = Math.ceil(items.length / Math.max(Math.floor(maxPerRow), 1));
  const perRow = Math.ceil(items.length / rowCount);
  return Array.from({ length: rowCount }, (_, row) =>
    items.slice(row * perRow, (row + 1) * perRow),
  );
}

const otherBandMarker = ({ text, surface, fontPx }: ChartFrame): Marker => ({
  name: 'Other bands',
  shape: 'circle',
  sizePx: fontPx * 0.55,
  fill: text,
  border: { color: surface, widthPx: 1 },
});

/** The area's x counts slots. Under the bar stands the satellite's name, and on it the level. */
function barMarks(
  area: Area,
  satellite: Satellite,
  slot: number,
  sizePx: number,
  frame: ChartFrame,
): Mark[] {
  const { system, prn, cn0DbHz } = satellite;
  const { fontPx } = frame;
  const [x, footPx] = [area.xPx(slot + 0.5), area.yPx(0)];
  const heightPx = Math.max(footPx - area.yPx(cn0DbHz ?? 0), STUB_EM * fontPx);
  const linePx = sizePx * LINE_EM;
  const otherBands = otherBandsOf(satellite).map(([, level]) => [slot + 0.5, level] as const);
  return [
    symbolsAt([[x, footPx - heightPx / 2]], {
      shape: 'square',
      sizePx: Math.min((area.box.width / area.x.max) * BAR_SHARE, MAX_BAR_EM * fontPx),
      heightPx,
      ...markStyleOf(statusOf(satellite), colorOf(system, frame), frame),
    }),
    area.symbols(otherBands, otherBandMarker(frame)),
    textAt([x, footPx - heightPx - 1 - linePx / 2], cn0DbHz?.toFixed(0) ?? UNKNOWN, {
      sizePx,
      color: frame.text,
    }),
    textAt([x, footPx + 3 + linePx / 2], letterOf(system), { sizePx }),
    textAt([x, footPx + 3 + linePx * 1.5], String(prn), { sizePx }),
  ];
}

function heading(frame: ChartFrame): Mark[] {
  const { fontPx, widthPx } = frame;
  const entries = (['used', 'tracked', 'searching'] as const).map((status) => ({
    name: STATUS_NAMES[status],
    shape: 'square' as const,
    ...markStyleOf(status, frame.muted, frame),
  }));
  const [left, middlePx] = [TITLE_EM * fontPx, 1.25 * fontPx];
  const top = middlePx - (LEGEND_ROW_EM * fontPx) / 2;
  return [
    titleAt([fontPx * 0.5, middlePx], 'C/N0, dB-Hz', frame),
    { kind: 'legend', entries, box: { left, top, width: widthPx - left } },
  ];
}

export function barsPlot(satellites: readonly Satellite[], frame: ChartFrame): Plot {
  const { fontPx, heightPx } = frame;
  const hasOtherBands = satellites.some((satellite) => otherBandsOf(satellite).length > 0);
  const more = hasOtherBands ? [otherBandMarker(frame)] : [];
  const legend = systemLegend(systemsOf(satellites), frame, more);
  const bottom = 0.2 + (heightPx - legend.box.top) / fontPx;
  const box = plotBoxOf(frame, { left: 2.2, right: 0.6, top: 2.2, bottom });
  const slotEm = (satellites.some(({ prn }) => prn > 99) ? 3 : 2) * DIGIT_EM + GAP_EM;
  const rows = rowsOf(satellites, box.width / (MIN_FONT_SCALE * slotEm * fontPx));
  const slots = { min: 0, max: Math.max(rows[0]?.length ?? 0, MIN_SLOTS), ticks: [] };
  const slotPx = box.width / slots.max;
  const rowPx = box.height / rows.length;
  const height = Math.max(rowPx - (NAMES_EM + HEADROOM_EM) * fontPx, 1);
  const max = cn0CeilingOf(satellites.flatMap(signalsOf).map(({ cn0DbHz }) => cn0DbHz));
  const levels = steppedAxis(0, max, height > fontPx * 8 ? 10 : max / 2);
  const sizePx = Math.min(fontPx, slotPx / slotEm);

  const drawn = rows.map((row, index) => {
    const top = box.top + index * rowPx + HEADROOM_EM * fontPx;
    const area = new Area({ ...box, top, height }, slots, levels);
    const middlePx = box.top + (index + 0.5) * rowPx;
    return {
      marks: [
        ...area.grid(frame),
        ...row.flatMap((satellite, slot) => barMarks(area, satellite, slot, sizePx, frame)),
      ],
      placed: row.map((satellite, slot) => ({
        satellite,
        at: [area.xPx(slot + 0.5), middlePx] as const,
      })),
    };
  });
  return {
    marks: [...heading(frame), legend, ...drawn.flatMap(({ marks }) => marks)],
    tooltips: {
      spots: () => spotsOf(drawn.flatMap(({ placed }) => placed)),
      reachPx: [slotPx / 2, rowPx / 2],
    },
  };
}
