/** The first whole number from `low` to `high` that passes, or `high + 1`. All after it must pass. */
export function firstPassing(low: number, high: number, passes: (n: number) => boolean): number {
  let from = low;
  let to = high + 1;
  while (from < to) {
    const middle = Math.floor((from + to) / 2);
    if (passes(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}
