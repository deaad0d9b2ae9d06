import type { ChartLook } from '../charts/look';
import type { Axis } from './axes';
import {
  symbolsAt,
  textAt,
  type Line,
  type Mark,
  type Pixel,
  type PlotBox,
  type Stroke,
  type Symbols,
  type SymbolStyle,
} from './plot';

/** In the units of the axes. A null breaks a line. */
type Value = readonly [x: number, y: number | null];

const LABEL_GAP_PX = 6;

/** A thin line is sharp along the middle of a row of pixels. */
const sharp = (px: number): number => Math.floor(px) + 0.5;

/** A plotting area with its two axes, which turns values into marks. */
export class Area {
  constructor(
    readonly box: PlotBox,
    readonly x: Axis,
    readonly y: Axis,
  ) {}

  xPx(value: number): number {
    const { box, x } = this;
    return box.left + (box.width * (value - x.min)) / (x.max - x.min);
  }

  yPx(value: number): number {
    const { box, y } = this;
    return box.top + (box.height * (y.max - value)) / (y.max - y.min);
  }

  /** Null outside the area, give or take the rounding of a value that lies on its edge. */
  place([x, y]: Value): Pixel | null {
    if (y === null) return null;
    const { left, top, width, height } = this.box;
    const [xPx, yPx] = [this.xPx(x), this.yPx(y)];
    const isInside =
      Math.abs(xPx - left - width / 2) <= width / 2 + 0.01 &&
      Math.abs(yPx - top - height / 2) <= height / 2 + 0.01;
    return isInside ? [xPx, yPx] : null;
  }

  line(values: readonly Value[], stroke: Stroke): Line {
    const points = values.map((value): Pixel | null =>
      value[1] === null ? null : [this.xPx(value[0]), this.yPx(value[1])],
    );
    return { kind: 'line', points, clip: this.box, ...stroke };
  }

  /** From the area's top to its bottom. */
  upright(x: number, stroke: Stroke): Line {
    const { box } = this;
    const xPx = sharp(this.xPx(x));
    const points: Pixel[] = [
      [xPx, box.top],
      [xPx, box.top + box.height],
    ];
    return { kind: 'line', points, ...stroke };
  }

  symbols(values: readonly Value[], style: SymbolStyle): Symbols {
    const centres = values.map((value) => this.place(value)).filter((at) => at !== null);
    return symbolsAt(centres, style);
  }

  /** The frame, and a line and a label at each tick. */
  grid({ gridLine, fontPx }: ChartLook, hasXLabels = true): Mark[] {
    const { box, x, y } = this;
    const [left, top] = [sharp(box.left), sharp(box.top)];
    const [right, bottom] = [sharp(box.left + box.width), sharp(box.top + box.height)];
    const points: (Pixel | null)[] = [];
    for (const xPx of [left, right, ...x.ticks.map(({ at }) => sharp(this.xPx(at)))])
      points.push([xPx, top], [xPx, bottom], null);
    for (const yPx of [top, bottom, ...y.ticks.map(({ at }) => sharp(this.yPx(at)))])
      points.push([left, yPx], [right, yPx], null);
    return [
      { kind: 'line', points, color: gridLine, widthPx: 1 },
      ...y.ticks.map(({ at, text }) =>
        textAt([left - LABEL_GAP_PX, this.yPx(at)], text, { align: 'right', mayGiveWay: true }),
      ),
      ...(hasXLabels ? x.ticks : []).map(({ at, text }) =>
        textAt([this.xPx(at), bottom + LABEL_GAP_PX + fontPx / 2], text, { mayGiveWay: true }),
      ),
    ];
  }
}
