// Charts take turns, in the lull just after new data has been painted. A readout then seldom
// waits for a chart, and with data too fast for them all it is the charts that skip epochs.

/** No further chart is begun after this much of a turn. */
const TURN_MS = 15;
const REST_PER_WORK = 2;
const MAX_REST_MS = 250;
/** A little over one epoch at 10 Hz. Where no data comes in that time, the next turn begins anyway. */
const WAIT_FOR_DATA_MS = 120;

const waiting = new Set<() => void>();
let isInTurnOrResting = false;
let waitTimer: number | undefined;

function endRest(): void {
  isInTurnOrResting = false;
  if (waiting.size > 0) waitTimer = window.setTimeout(beginTurn, WAIT_FOR_DATA_MS);
}

function takeTurn(): void {
  const startMs = performance.now();
  try {
    for (const draw of waiting) {
      waiting.delete(draw);
      draw();
      if (performance.now() - startMs > TURN_MS) break;
    }
  } finally {
    setTimeout(endRest, Math.min((performance.now() - startMs) * REST_PER_WORK, MAX_REST_MS));
  }
}

/** A hidden page has no frames, and so draws nothing. */
function beginTurn(): void {
  clearTimeout(waitTimer);
  isInTurnOrResting = true;
  requestAnimationFrame(() => setTimeout(takeTurn));
}

/** Runs `draw` once, in its turn, however often it is asked for meanwhile. */
export function requestDraw(draw: () => void): void {
  waiting.add(draw);
  if (!isInTurnOrResting) beginTurn();
}

export function cancelDraw(draw: () => void): void {
  waiting.delete(draw);
}
