// Charts draw in the lull just after new readouts have been painted, for a share of the time.
// With data too fast for them all, it is the charts that skip epochs, and never the readouts.

/** At 10 Hz, six charts take about 40% of the time and all else 30%, so this lets them keep up. */
const SHARE_OF_TIME = 0.5;
/** Enough for every chart of an epoch, so that at the usual rates none has to wait. */
const MAX_ALLOWANCE_MS = 150;
/** A little over one epoch at 10 Hz. Where no data comes in that time, the next turn begins anyway. */
const WAIT_FOR_DATA_MS = 120;

const waiting = new Set<() => void>();
let isTurnDue = false;
let waitTimer: number | undefined;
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
    isTurnDue = false;
    if (waiting.size > 0) waitTimer = window.setTimeout(beginTurn, WAIT_FOR_DATA_MS);
  }
}

/** A hidden page has no frames, and so draws nothing. */
function beginTurn(): void {
  clearTimeout(waitTimer);
  isTurnDue = true;
  // Not 0 ms, which would go ahead of the messages that wait behind the frame.
  requestAnimationFrame(() => setTimeout(takeTurn, 1));
}

/** Runs `draw` once, in its turn, however often it is asked for meanwhile. */
export function requestDraw(draw: () => void): void {
  waiting.add(draw);
  if (!isTurnDue) beginTurn();
}

export function cancelDraw(draw: () => void): void {
  waiting.delete(draw);
}
