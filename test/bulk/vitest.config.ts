// Large packages, from Microsoft's pages: `npm run test:bulk`.

import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/bulk/*.bulk.ts'],
    globalSetup: 'test/support/global-setup.ts',
    testTimeout: 600_000,
    hookTimeout: 900_000,
    maxWorkers: 2,
  },
});
