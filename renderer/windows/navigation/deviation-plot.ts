import type { ChartLook } from '../../charts/look';
import type { Area } from '../../plots/area';
import { textAt, type Mark } from '../../plots/plot';
import type { Deviation } from './deviation';

const RING_SEGMENTS = 90;
/** Squares are far quicker to paint. */
const MANY_POINTS = 1000;

/** Named at `labelTurn` of a turn from north. */
function ring(
  area: Area,
  name: string,
  radiusM: number,
  labelTurn: number,
  look: ChartLook,
): Mark[] {
  const pointAt = (turn: number): [number, number] => [
    radiusM * Math.sin(2 * Math.PI * turn),
    radiusM * Math.cos(2 * Math.PI * turn),
  ];
  const points = Array.from({ length: RING_SEGMENTS + 1 }, (_, step) =>
    pointAt(step / RING_SEGMENTS),
  );
  const isEast = labelTurn < 0.5;
  const line = area.line(points, { color: look.text, widthPx: 1, dashPx: isEast ? [4, 2] : [] });
  const at = area.place(pointAt(labelTurn));
  if (at === null) return [line];
  const style = { color: look.text, align: isEast ? 'left' : 'right', hasRim: true } as const;
  return [line, textAt([at[0] + (isEast ? 3 : -3), at[1]], name, style)];
}

export function deviationMarks(
  area: Area,
  { points, horizontalM }: Deviation,
  look: ChartLook,
): Mark[] {
  return [
    area.symbols(points, {
      shape: points.length < MANY_POINTS ? 'circle' : 'square',
      sizePx: look.fontPx * 0.35,
      fill: look.accent,
      opacity: 0.65,
    }),
    ...ring(area, 'CEP50', horizontalM.p50, 0.65, look),
    ...ring(area, 'CEP95', horizontalM.p95, 0.15, look),
  ];
}
