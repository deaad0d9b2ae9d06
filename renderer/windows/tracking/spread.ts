export interface Point {
  x: number;
  y: number;
}

/** A mark, as the circle that encloses it. */
interface Disc extends Point {
  radiusPx: number;
}

const ROUNDS = 200;

/** Moves marks apart until none covers another, each as little as it can and within the circle. */
export function spreadInCircle(marks: readonly Disc[], radiusPx: number): Point[] {
  const moved = marks.map((mark) => ({ ...mark }));
  for (let round = 0, isCrowded = true; isCrowded && round < ROUNDS; round++) {
    isCrowded = false;
    for (const [index, a] of moved.entries()) {
      for (const b of moved.slice(index + 1)) {
        const distancePx = Math.hypot(b.x - a.x, b.y - a.y);
        const gapPx = a.radiusPx + b.radiusPx;
        if (distancePx >= gapPx - 0.5) continue;
        isCrowded = true;
        // Two at one place part in a direction of their own.
        const angle = distancePx === 0 ? index : Math.atan2(b.y - a.y, b.x - a.x);
        const stepPx = (gapPx - distancePx) / 2;
        a.x -= stepPx * Math.cos(angle);
        a.y -= stepPx * Math.sin(angle);
        b.x += stepPx * Math.cos(angle);
        b.y += stepPx * Math.sin(angle);
      }
      const scale = Math.min(1, radiusPx / Math.hypot(a.x, a.y));
      a.x *= scale;
      a.y *= scale;
    }
  }
  return moved;
}

/** Places labels in a column, in their order and a line apart, near to where each is wanted. */
export function spreadInColumn(
  wantedPx: readonly number[],
  linePx: number,
  fromPx: number,
  toPx: number,
): number[] {
  // Labels that touch form a stack, which is centred on the mean of their wishes.
  const stacks: { count: number; sumPx: number; topPx: number }[] = [];
  for (const atPx of wantedPx) {
    let [count, sumPx] = [1, atPx];
    for (;;) {
      const spanPx = (count - 1) * linePx;
      const topPx = Math.max(Math.min(sumPx / count - spanPx / 2, toPx - spanPx), fromPx);
      const above = stacks.at(-1);
      if (above === undefined || above.topPx + above.count * linePx <= topPx) {
        stacks.push({ count, sumPx, topPx });
        break;
      }
      stacks.pop();
      count += above.count;
      sumPx += above.sumPx;
    }
  }
  return stacks.flatMap(({ count, topPx }) =>
    Array.from({ length: count }, (_, line) => topPx + line * linePx),
  );
}
