import { configDefaults, defineConfig } from 'vitest/config';

const ON_DRIVERS = 'test/drivers/*.test.ts';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'drivers' ? ON_DRIVERS : 'test/**/*.test.ts'],
    exclude: mode === 'drivers' ? [] : [...configDefaults.exclude, ON_DRIVERS],
    globalSetup: 'test/support/global-setup.ts',
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    chaiConfig: { truncateThreshold: 200 },
  },
}));
