import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need the npm registry, and take minutes: `npm run test:install`.
    exclude: ['test/install/**'],
    // Most of the time goes to waiting on ports and windows, so even two cores can run two files.
    maxWorkers: 2,
    setupFiles: ['test/support/seed.ts'],
    // Generous, because no test measures speed: these only end a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
