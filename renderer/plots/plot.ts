import type { ChartLook } from '../charts/look';

// A plot is a list of marks in pixels. ECharts lays out a whole chart for any change, which is too
// slow for views that change with every epoch.

export type Pixel = readonly [x: number, y: number];

/** The plotting area inside a plot, in pixels. */
export interface PlotBox {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Stroke {
  color: string;
  widthPx: number;
  dashPx?: readonly number[];
  opacity?: number;
}

export interface Line extends Stroke {
  kind: 'line';
  /** Null breaks the line. */
  points: readonly (Pixel | null)[];
  clip?: PlotBox;
}

/** A polygon is given by its corners in a square of 100 by 100. */
export type Shape = 'circle' | 'square' | readonly Pixel[];

export interface SymbolStyle {
  shape: Shape;
  sizePx: number;
  /** Where it is not `sizePx`. */
  heightPx?: number;
  fill?: string;
  border?: Stroke;
  opacity?: number;
}

export interface Symbols extends SymbolStyle {
  kind: 'symbols';
  centres: readonly Pixel[];
}

/** Unless it says otherwise, it is centred on its place, and looks like an axis's label. */
interface TextStyle {
  color?: string;
  sizePx?: number;
  weight?: number;
  align?: 'left' | 'right';
  /** A rim in the colour of the background keeps it legible over lines. */
  hasRim?: boolean;
  /** It is left out where it would be cut off, or touch an earlier text that may give way too. */
  mayGiveWay?: boolean;
}

export interface Text extends TextStyle {
  kind: 'text';
  text: string;
  at: Pixel;
}

export type LegendEntry = Omit<SymbolStyle, 'sizePx'> & { name: string };

/** Looks the same in the plot and in its legend. */
export type Marker = SymbolStyle & LegendEntry;

/** Entries wrap inside the box, from its top. */
export interface Legend {
  kind: 'legend';
  entries: readonly LegendEntry[];
  box: Omit<PlotBox, 'height'>;
  align?: 'right';
}

export type Mark = Line | Symbols | Text | Legend;

/** A place that has a tooltip. */
export interface Spot {
  /** Stays the same as data comes: the time on a time axis, and else the place in the order. */
  key: number;
  at: Pixel;
  text: () => string;
}

export interface Tooltips {
  /** In the order of their keys. */
  spots: () => Spot[];
  /** How far the pointer may be from a spot, across and down. */
  reachPx: Pixel;
  /** A line as tall as that reach marks the spot. */
  hasCursorLine?: boolean;
}

export interface Plot {
  /** From back to front. */
  marks: readonly Mark[];
  tooltips?: Tooltips;
}

export const textAt = (at: Pixel, text: string, style: TextStyle = {}): Text => ({
  kind: 'text',
  at,
  text,
  ...style,
});

/** `at` is its left end. */
export const titleAt = (at: Pixel, text: string, { text: color }: ChartLook): Text =>
  textAt(at, text, { color, weight: 500, align: 'left' });

export const symbolsAt = (centres: readonly Pixel[], style: SymbolStyle): Symbols => ({
  kind: 'symbols',
  centres,
  ...style,
});

export function spotNear(
  spots: readonly Spot[],
  [reachXPx, reachYPx]: Pixel,
  [x, y]: Pixel,
): Spot | null {
  let [nearest, nearestPx]: [Spot | null, number] = [null, Infinity];
  for (const spot of spots) {
    const [acrossPx, downPx] = [Math.abs(spot.at[0] - x), Math.abs(spot.at[1] - y)];
    const distancePx = Math.hypot(acrossPx, downPx);
    if (acrossPx <= reachXPx && downPx <= reachYPx && distancePx < nearestPx)
      [nearest, nearestPx] = [spot, distancePx];
  }
  return nearest;
}
