export const REDRAW_MS = 250;
export const CLEAR_LINE = '\r\x1b[K';

/** Shows a percentage on a terminal while long work runs, and leaves no trace of it. */
export async function withProgress<Result>(
  label: string,
  work: (onProgress: (fraction: number) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY) return work(() => undefined);
  let drawnAtMs = performance.now();
  const draw = (fraction: number): void => {
    if (performance.now() - drawnAtMs < REDRAW_MS) return;
    drawnAtMs = performance.now();
    stderr.write(`${CLEAR_LINE}${label}: ${Math.floor(fraction * 100)}%`);
  };
  return work(draw).finally(() => stderr.write(CLEAR_LINE));
}
