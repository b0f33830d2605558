import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Node reads these certificates at every start. The tests start it hundreds of times, and use no network.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    setupFiles: ['tests/support/seed.ts'],
    testTimeout: 120_000,
    maxWorkers: availableParallelism(),
    // Counts only what runs in the tests' own processes. Code that they reach through the built command shows as unrun.
    coverage: { include: ['src/**/*.ts'], exclude: ['src/kernels/assembly/**'], reporter: ['text', 'html'] },
  },
});
