import { main, runNode } from './lib/run.mjs';
import { setUp } from './lib/setup.mjs';

const OUTPUT = 'dist/bench/screenshots.js';

await main(async (args) => {
  await setUp('screenshots');
  const { bundle } = await import('./lib/bundle.mjs');
  await bundle('e2e/screenshots/main.ts', OUTPUT, { external: ['vitest', '@playwright/test'] });
  return runNode(OUTPUT, args);
});
