// The nearest that Linux comes to MSVC, and to the generator on Windows: `npm run test:stand-ins`.

import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/stand-ins/*.stand-in.ts'],
    testTimeout: 300_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
  },
});
