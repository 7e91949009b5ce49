// Starts one of the tests' Wayland desktops by hand, and prints how to use it.
import { DEBIAN_13_PACKAGES, ensureDebian13 } from './lib/debian-13.mjs';
import { main, runNode } from './lib/run.mjs';
import { setUp } from './lib/setup.mjs';

const OUTPUT = 'dist/tests/wayland-by-hand.js';

await main(async (args) => {
  await setUp('wayland', args.includes('--setup') ? undefined : []);
  if (args.length > 0 && !args.includes('gnome43')) await ensureDebian13(DEBIAN_13_PACKAGES.desktops);
  const { bundle } = await import('./lib/bundle.mjs');
  await bundle('e2e/wayland/support/by-hand.ts', OUTPUT);
  return runNode(OUTPUT, args);
});
