/** For `toEqual`: the same structure, with whole numbers exact and others within a relative error. */
export function roughly(value, tolerance) {
  if (Array.isArray(value)) return value.map((item) => roughly(item, tolerance));
  if (typeof value === 'object' && value !== null) {
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, roughly(item, tolerance)]),
    );
  }
  if (typeof value !== 'number') return value;
  const allowed = Math.abs(value) * (Number.isInteger(value) ? 1e-14 : tolerance);
  return {
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    asymmetricMatch: (other) => typeof other === 'number' && Math.abs(other - value) <= allowed,
    toAsymmetricMatcher: () => `about ${value}`,
  };
}
