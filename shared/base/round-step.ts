/** The least 1, 2 or 5 times a power of ten that is no smaller than `least`, which is above zero. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= least) ?? 10);
}
