import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Only a guard against hangs: speed is measured by `npm run bench`.
    testTimeout: 900_000,
    hookTimeout: 900_000,
    isolate: false,
    // The default leaves a core idle, which on a small CI machine is half of them.
    maxWorkers: Math.min(availableParallelism(), 4),
  },
});
