import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Only a guard against hangs: speed is measured by `npm run bench`.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    isolate: false,
  },
});
