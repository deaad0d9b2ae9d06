// Charts draw in the frame that shows the new readouts, but only for a share of the time.
// With data too fast for them all, it is the charts that skip epochs, and never the readouts.

const SHARE_OF_TIME = 0.5;
/** The longest that charts hold up one frame. Six usual plots take a quarter of it. */
const MAX_ALLOWANCE_MS = 50;

const waiting = new Set<() => void>();
let isTurnDue = false;
let allowance = { ms: MAX_ALLOWANCE_MS, atMs: 0 };

function takeTurn(): void {
  const startMs = performance.now();
  const earnedMs = (startMs - allowance.atMs) * SHARE_OF_TIME;
  const endMs = startMs + Math.min(allowance.ms + earnedMs, MAX_ALLOWANCE_MS);
  try {
    for (const draw of waiting) {
      if (performance.now() >= endMs) break;
      waiting.delete(draw);
      draw();
    }
  } finally {
    // One slow drawing, such as a chart's first, must not hold the others up for seconds.
    allowance = { ms: Math.max(endMs - performance.now(), -MAX_ALLOWANCE_MS), atMs: startMs };
    isTurnDue = waiting.size > 0;
    if (isTurnDue) requestAnimationFrame(takeTurn);
  }
}

/** Runs `draw` once, however often it is asked for meanwhile. A hidden page has no frames, and so draws nothing. */
export function requestDraw(draw: () => void): void {
  waiting.add(draw);
  if (!isTurnDue) requestAnimationFrame(takeTurn);
  isTurnDue = true;
}

export function cancelDraw(draw: () => void): void {
  waiting.delete(draw);
}
