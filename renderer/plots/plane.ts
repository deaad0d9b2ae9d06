import type { LengthUnit } from '../../shared/base/length-unit';
import { roundStep } from '../../shared/base/round-step';
import type { Gesture } from '../charts/gestures';
import type { ChartFrame } from '../charts/look';
import { Area } from './area';
import { formatTick, steppedAxis, type Axis } from './axes';
import { LEGEND_ROW_EM } from './painter';
import { textAt, type LegendEntry, type Mark, type PlotBox } from './plot';

/** Metres east and north of an origin. */
export type PlanePoint = [east: number, north: number];

/** One scale serves both axes, so a circle on the ground is a circle in the plot. */
export interface PlaneView {
  centre: PlanePoint;
  metresPerPx: number;
}

const MARGIN = 1.1;
const SCALES_PER_DOUBLING = 4;
const CENTRE_STEP_PX = 8;
const MIN_METRES_PER_PX = 1e-4;
const MAX_METRES_PER_PX = 2e5;
const GRID_EM = 5;
const NORTH_EM = 5;

/** Scale and centre move in steps, so that the plot stands still while points are added. */
export function viewFitting(
  points: Iterable<PlanePoint>,
  box: PlotBox,
  minSpanM: number,
): PlaneView {
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of points) {
    west = Math.min(west, x);
    east = Math.max(east, x);
    south = Math.min(south, y);
    north = Math.max(north, y);
  }
  if (west > east) west = east = south = north = 0;
  const needed = Math.max(
    Math.max(east - west, minSpanM) / box.width,
    Math.max(north - south, minSpanM) / box.height,
  );
  const steps = Math.ceil(Math.log2(needed * MARGIN) * SCALES_PER_DOUBLING);
  const metresPerPx = 2 ** (steps / SCALES_PER_DOUBLING);
  const stepM = CENTRE_STEP_PX * metresPerPx;
  const middle = (low: number, high: number): number =>
    Math.round((low + high) / 2 / stepM) * stepM;
  return { centre: [middle(west, east), middle(south, north)], metresPerPx };
}

/** Null goes back to fitting the points. */
export function viewAfter(gesture: Gesture, view: PlaneView, box: PlotBox): PlaneView | null {
  if (gesture.kind === 'fit') return null;
  const [east, north] = view.centre;
  const before = view.metresPerPx;
  if (gesture.kind === 'pan') {
    return { ...view, centre: [east - gesture.rightPx * before, north + gesture.downPx * before] };
  }
  const after = Math.min(Math.max(before / gesture.factor, MIN_METRES_PER_PX), MAX_METRES_PER_PX);
  const rightPx = gesture.xPx - box.left - box.width / 2;
  const upPx = box.top + box.height / 2 - gesture.yPx;
  return {
    centre: [east + rightPx * (before - after), north + upPx * (before - after)],
    metresPerPx: after,
  };
}

/** A square grid in the user's unit of length. Values stay in metres. */
export function planeArea(
  { centre, metresPerPx }: PlaneView,
  box: PlotBox,
  frame: ChartFrame,
  length: LengthUnit,
): Area {
  const step = roundStep(length.fromSi(metresPerPx * GRID_EM * frame.fontPx));
  const isKilometres = length.symbol === 'm' && step >= 500;
  const label = (atM: number): string =>
    isKilometres
      ? `${formatTick(atM / 1000, step / 1000)} km`
      : `${formatTick(length.fromSi(atM), step)} ${length.symbol}`;
  const axis = (middleM: number, sizePx: number): Axis => {
    const reachM = (sizePx / 2) * metresPerPx;
    return steppedAxis(middleM - reachM, middleM + reachM, step / length.fromSi(1), label);
  };
  return new Area(box, axis(centre[0], box.width), axis(centre[1], box.height));
}

/** The last line of a plot: which way is north, and what the marks mean. */
export function planeKey(entries: readonly LegendEntry[], frame: ChartFrame): Mark[] {
  const { widthPx, heightPx, fontPx } = frame;
  const top = heightPx - (LEGEND_ROW_EM + 0.2) * fontPx;
  const left = NORTH_EM * fontPx;
  return [
    textAt([fontPx * 0.7, top + (LEGEND_ROW_EM * fontPx) / 2], '↑ North', { align: 'left' }),
    { kind: 'legend', entries, box: { left, top, width: widthPx - left }, align: 'right' },
  ];
}
