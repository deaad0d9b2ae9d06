import type { ChartFrame } from './look';

export interface FigureProps {
  /** Names the figure to screen readers, and heads and names its PNG. */
  label: string;
  /** Lines under the PNG's heading: the source, the span, the figures. */
  caption?: () => readonly string[];
  simulated?: boolean;
  /** Emits gestures. The parent owns the view, and moves it. */
  zoomable?: boolean;
}

/** A place where the keys can put the tooltip. */
export interface Stop {
  /** Stays the same as data comes: the time on a time axis, and else the place in the order. */
  key: number;
  text: () => string;
  show: () => void;
  /** What Enter does. */
  pick?: () => void;
  /** What the keys zoom about. */
  xPx?: number;
}

/** What a figure shows: an ECharts chart, or a plot of our own. */
export interface Drawing {
  /** Called again when anything reactive that it read has changed, but only while the figure shows. */
  draw(surface: HTMLElement, frame: ChartFrame): void;
  /** Of what was last drawn, in the order of their keys. */
  stops(): Stop[];
  /** Null once the pointer has left, or the keys have taken over. */
  point(event: PointerEvent | null): void;
  hideTip(): void;
  picture(pixelRatio: number): HTMLCanvasElement | null;
}
