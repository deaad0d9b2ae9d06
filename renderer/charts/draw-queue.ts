/** Charts get at most a quarter of the time, so that readouts and input never wait long for them. */
const REST_PER_WORK = 3;
const MAX_REST_MS = 250;

const waiting = new Set<() => void>();
let isRunning = false;

function drawNext(): void {
  const [draw] = waiting;
  if (draw === undefined) {
    isRunning = false;
    return;
  }
  waiting.delete(draw);
  const startMs = performance.now();
  try {
    draw();
  } finally {
    const restMs = Math.min((performance.now() - startMs) * REST_PER_WORK, MAX_REST_MS);
    setTimeout(drawAfterNextFrame, restMs);
  }
}

/** After, so that text which changed with the same data is painted first. A hidden page has no frames. */
function drawAfterNextFrame(): void {
  if (waiting.size === 0) isRunning = false;
  else requestAnimationFrame(() => setTimeout(drawNext));
}

/** Runs `draw` once, in its turn, however often it is asked for meanwhile. */
export function requestDraw(draw: () => void): void {
  waiting.add(draw);
  if (isRunning) return;
  isRunning = true;
  drawAfterNextFrame();
}

export function cancelDraw(draw: () => void): void {
  waiting.delete(draw);
}
