import type { ChartFrame } from '../charts/look';
import {
  symbolsAt,
  textAt,
  type Legend,
  type Line,
  type Mark,
  type Pixel,
  type PlotBox,
  type Stroke,
  type Symbols,
  type Text,
} from './plot';

export const LEGEND_ROW_EM = 1.35;

const LEGEND_ICON_EM = 0.85;
const LEGEND_NAME_AT_EM = 1.25;
const LEGEND_GAP_EM = 0.7;
const RIM_PX = 3;

const overlap = (a: PlotBox, b: PlotBox): boolean =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

class Painter {
  private readonly takenByText: PlotBox[] = [];
  private font = '';

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly frame: ChartFrame,
    private readonly pixelRatio: number,
  ) {
    context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
    context.clearRect(0, 0, frame.widthPx + 1, frame.heightPx + 1);
    context.textBaseline = 'middle';
    context.lineJoin = 'bevel';
  }

  line({ points, clip, ...stroke }: Line): void {
    const { context } = this;
    context.save();
    if (clip !== undefined) {
      // A line along the edge keeps its whole width.
      const { left, top, width, height } = clip;
      context.beginPath();
      context.rect(left, top - stroke.widthPx / 2, width, height + stroke.widthPx);
      context.clip();
    }
    context.beginPath();
    let isJoined = false;
    for (const point of points) {
      if (point !== null && isJoined) context.lineTo(point[0], point[1]);
      else if (point !== null) context.moveTo(point[0], point[1]);
      isJoined = point !== null;
    }
    this.stroke(stroke);
    context.restore();
  }

  symbols({ centres, shape, sizePx, heightPx = sizePx, fill, border, opacity }: Symbols): void {
    const { context } = this;
    if (fill !== undefined) context.fillStyle = fill;
    context.globalAlpha = opacity ?? 1;
    for (const [x, y] of centres) {
      const [left, top] = [x - sizePx / 2, y - heightPx / 2];
      context.beginPath();
      if (shape === 'circle') context.arc(x, y, sizePx / 2, 0, 2 * Math.PI);
      else if (shape === 'square') context.rect(left, top, sizePx, heightPx);
      else {
        for (const [across, down] of shape)
          context.lineTo(left + (across * sizePx) / 100, top + (down * heightPx) / 100);
        context.closePath();
      }
      if (fill !== undefined) context.fill();
      if (border !== undefined) this.stroke(border);
    }
  }

  text(mark: Text): void {
    const { context, frame } = this;
    const { text, at, sizePx = frame.fontPx, weight = 400, align } = mark;
    this.useFont(sizePx, weight);
    if (mark.mayGiveWay && !this.claimRoom(mark, sizePx)) return;
    const [x, y] = this.onWholePixels(at);
    context.textAlign = align ?? 'center';
    context.globalAlpha = 1;
    if (mark.hasRim) {
      this.useStroke({ color: frame.surface, widthPx: RIM_PX });
      context.strokeText(text, x, y);
    }
    context.fillStyle = mark.color ?? frame.muted;
    context.fillText(text, x, y);
  }

  legend({ entries, box, align }: Legend): void {
    const { fontPx } = this.frame;
    this.useFont(fontPx, 400);
    const widthsPx = entries.map(
      ({ name }) =>
        this.context.measureText(name).width + (LEGEND_NAME_AT_EM + LEGEND_GAP_EM) * fontPx,
    );
    const sparePx = box.width - widthsPx.reduce((sum, widthPx) => sum + widthPx, 0);
    let x = box.left + (align === 'right' ? Math.max(sparePx, 0) : 0);
    let y = box.top + (LEGEND_ROW_EM * fontPx) / 2;
    entries.forEach(({ name, ...style }, index) => {
      const widthPx = widthsPx[index] ?? 0;
      if (index > 0 && x + widthPx > box.left + box.width + LEGEND_GAP_EM * fontPx)
        [x, y] = [box.left, y + LEGEND_ROW_EM * fontPx];
      const sizePx = LEGEND_ICON_EM * fontPx;
      this.symbols(symbolsAt([[x + sizePx / 2, y]], { ...style, sizePx }));
      this.text(textAt([x + LEGEND_NAME_AT_EM * fontPx, y], name, { align: 'left' }));
      x += widthPx;
    });
  }

  private claimRoom({ text, at: [x, y], align }: Text, sizePx: number): boolean {
    const { width } = this.context.measureText(text);
    const left = x - (align === 'left' ? 0 : align === 'right' ? width : width / 2);
    const room = { left: left - 1, top: y - sizePx / 2, width: width + 2, height: sizePx };
    // A number that is cut off would read as another.
    if (left < 0 || left + width > this.frame.widthPx) return false;
    if (this.takenByText.some((taken) => overlap(taken, room))) return false;
    this.takenByText.push(room);
    return true;
  }

  private onWholePixels([x, y]: Pixel): Pixel {
    const { pixelRatio } = this;
    return [Math.round(x * pixelRatio) / pixelRatio, Math.round(y * pixelRatio) / pixelRatio];
  }

  /** Setting a font is slow, even the same one. */
  private useFont(sizePx: number, weight: number): void {
    const font = `${weight} ${sizePx}px ${this.frame.fontFamily}`;
    if (font !== this.font) this.context.font = this.font = font;
  }

  private useStroke({ color, widthPx, dashPx = [], opacity = 1 }: Stroke): void {
    const { context } = this;
    context.strokeStyle = color;
    context.lineWidth = widthPx;
    context.globalAlpha = opacity;
    context.setLineDash(dashPx);
  }

  private stroke(stroke: Stroke): void {
    this.useStroke(stroke);
    this.context.stroke();
  }
}

/** Gives the canvas the frame's size, and replaces all that it showed. */
export function paint(
  canvas: HTMLCanvasElement,
  marks: readonly Mark[],
  frame: ChartFrame,
  pixelRatio: number,
): void {
  const width = Math.round(frame.widthPx * pixelRatio);
  const height = Math.round(frame.heightPx * pixelRatio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d');
  if (context === null) throw new Error('The plot is too large to draw: make its window smaller.');
  const painter = new Painter(context, frame, pixelRatio);
  for (const mark of marks) {
    if (mark.kind === 'line') painter.line(mark);
    else if (mark.kind === 'symbols') painter.symbols(mark);
    else if (mark.kind === 'text') painter.text(mark);
    else painter.legend(mark);
  }
}
