import type { TooltipComponentOption } from 'echarts';

const CURSOR_GAP_PX = 16;

/** A cursor that snaps to the nearest sample, and lists the values of that moment. */
export function timeTooltip(linesAt: (atMs: number) => string[]): TooltipComponentOption {
  return {
    trigger: 'axis',
    axisPointer: { axis: 'x', snap: true },
    // Beside the pointer, and never flipped up under the chart's buttons.
    position: ([x, y], _params, _element, _rect, { contentSize: [width], viewSize }) => [
      x + CURSOR_GAP_PX + width > viewSize[0] ? x - CURSOR_GAP_PX - width : x + CURSOR_GAP_PX,
      y,
    ],
    formatter(params) {
      const value = [params].flat()[0]?.value;
      const atMs: unknown = Array.isArray(value) ? value[0] : null;
      return typeof atMs === 'number' ? linesAt(atMs).join('\n') : '';
    },
  };
}
