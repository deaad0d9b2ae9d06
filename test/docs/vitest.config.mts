import { defineConfig } from 'vitest/config';

// `npm run docs:pictures`. Vitest runs the script, which borrows the end-to-end tests' helpers.
export default defineConfig({
  test: {
    include: ['test/docs/pictures.ts'],
    testTimeout: 300_000,
    expect: { poll: { timeout: 90_000 } },
  },
});
