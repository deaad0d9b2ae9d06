import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These need the npm registry, and take minutes: `npm run test:install`.
    exclude: ['test/install/**'],
    setupFiles: ['test/support/seed.ts'],
    // Generous, because no test measures speed: these only end a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
