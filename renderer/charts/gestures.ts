import type { ChartSize } from './look';

/** A move of the view, in the chart's own pixels. A factor above 1 zooms in about the point. */
export type Gesture =
  | { kind: 'pan'; rightPx: number; downPx: number }
  | { kind: 'zoom'; factor: number; xPx: number; yPx: number }
  | { kind: 'fit' };

export const GESTURE_HELP =
  'Wheel, + or − zooms. Dragging or the arrow keys move the view. A double click or 0 shows all.';

const KEY_PAN_FRACTION = 0.1;
const WHEEL_PX_PER_DOUBLING = 300;

export function zoomAtCentre(factor: number, { widthPx, heightPx }: ChartSize): Gesture {
  return { kind: 'zoom', factor, xPx: widthPx / 2, yPx: heightPx / 2 };
}

export function gestureOfWheel({ deltaY, offsetX, offsetY }: WheelEvent): Gesture {
  const factor = 2 ** (-deltaY / WHEEL_PX_PER_DOUBLING);
  return { kind: 'zoom', factor, xPx: offsetX, yPx: offsetY };
}

export function gestureOfKey(event: KeyboardEvent, size: ChartSize): Gesture | undefined {
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  const pan = (right: number, down: number): Gesture => ({
    kind: 'pan',
    rightPx: right * size.widthPx * KEY_PAN_FRACTION,
    downPx: down * size.heightPx * KEY_PAN_FRACTION,
  });
  const gestures: Record<string, Gesture> = {
    '+': zoomAtCentre(2, size),
    '=': zoomAtCentre(2, size),
    '-': zoomAtCentre(0.5, size),
    '0': { kind: 'fit' },
    ArrowLeft: pan(1, 0),
    ArrowRight: pan(-1, 0),
    ArrowUp: pan(0, 1),
    ArrowDown: pan(0, -1),
  };
  return gestures[event.key];
}
