import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Those need the Slurm that scripts/slurm.js starts, as .ci/run has it do.
    exclude: process.env.PHASEBANK_TEST_SLURM ? [] : ['test/host/slurm/**'],
    globalSetup: 'test/support/build-native.ts',
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
