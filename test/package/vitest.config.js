import { defineConfig } from 'vitest/config';

// These checks install the package from the registry's dependencies, so `npm test` leaves them out.
export default defineConfig({
  test: {
    include: ['test/package/*.check.ts'],
    globalSetup: ['test/package/install.ts'],
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
