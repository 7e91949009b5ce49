import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { StallGuard } from './scripts/lib/stall-guard.mjs';

const UNIT = '{api,cli,core,electron,native,renderer,scripts}/**/*.test.{ts,tsx}';
/** These load the product into the test's own process, and point that at their desktop. */
const IN_PROCESS = ['e2e/{accessibility,api,screen,windows}/*.test.ts', 'e2e/private-desktop.test.ts'];

// Where files can share a process, they are spared a second of loading each.
const common = { setupFiles: ['scripts/lib/seed.mjs'], testTimeout: 90_000, hookTimeout: 90_000, isolate: false };
const e2e = { ...common, expect: { poll: { timeout: 15_000, interval: 25 } } };

export default defineConfig({
  test: {
    // Tests of a desktop spend half their time waiting for it.
    maxWorkers: Math.min(2 * availableParallelism(), 8),
    retry: 0,
    reporters: ['default', new StallGuard()],
    // They run in the order of their names, so the short unit tests fill the gaps at the end.
    projects: [
      { test: { ...e2e, name: 'e2e', include: ['e2e/**/*.test.ts'], exclude: IN_PROCESS } },
      { test: { ...e2e, name: 'in-process', include: IN_PROCESS, isolate: true } },
      { test: { ...common, name: 'unit', include: [UNIT] } },
    ],
  },
});
