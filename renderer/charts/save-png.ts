import { safeFileName } from '../files';
import type { ChartLook } from './look';

export const PNG_PIXEL_RATIO = 2;

const DOWNLOAD_LIFE_MS = 60_000;

function withHeading(chart: HTMLCanvasElement, lines: string[], look: ChartLook): OffscreenCanvas {
  const fontPx = look.fontPx * PNG_PIXEL_RATIO;
  const lineHeightPx = fontPx * 1.5;
  const chartTopPx = fontPx + lines.length * lineHeightPx;
  const image = new OffscreenCanvas(chart.width + fontPx, chart.height + chartTopPx + fontPx / 2);
  const context = image.getContext('2d');
  if (context === null) throw new Error('The chart is too large to save: make its window smaller.');
  context.fillStyle = look.surface;
  context.fillRect(0, 0, image.width, image.height);
  lines.forEach((line, index) => {
    context.font = `${index === 0 ? 600 : 400} ${fontPx}px ${look.fontFamily}`;
    context.fillStyle = index === 0 ? look.text : look.muted;
    context.fillText(line, fontPx, (index + 1) * lineHeightPx, chart.width - fontPx);
  });
  context.drawImage(chart, fontPx / 2, chartTopPx);
  return image;
}

/** As a download: a browser keeps it on the viewer's own computer, and Electron asks where. */
export async function savePng(
  chart: HTMLCanvasElement,
  heading: { title: string; caption: readonly string[] },
  look: ChartLook,
): Promise<void> {
  const blob = await withHeading(chart, [heading.title, ...heading.caption], look).convertToBlob();
  const href = URL.createObjectURL(blob);
  const download = `${safeFileName(heading.title.toLowerCase())}.png`;
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
}
