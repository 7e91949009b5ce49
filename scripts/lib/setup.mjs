// This file, and all that it imports at the top, runs before node_modules exists.
import { DEBIAN_PACKAGES, ensureDebianPackages } from './debian-packages.mjs';
import { root } from './files.mjs';
import { ensureNpmPackages } from './npm-packages.mjs';

const NODE_MAJOR = 20;
const NODE_MINOR = 19;

/** Installs and builds what `use` needs, skipping what is done. `use` is a key of DEBIAN_PACKAGES; `parts` are all by default. */
export async function setUp(use, parts) {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < NODE_MAJOR || (major === NODE_MAJOR && minor < NODE_MINOR)) {
    throw new Error(`Building Pianola needs Node ${NODE_MAJOR}.${NODE_MINOR} or later. This is ${process.version}.`);
  }
  await ensureNpmPackages();
  await ensureDebianPackages(DEBIAN_PACKAGES[use]);
  const { buildParts } = await import('./parts.mjs');
  await buildParts(parts);
}

/** Finds or fetches the Electron runtime. Call it after `setUp`. */
export async function ensureRuntime() {
  const { load } = await import('./bundle.mjs');
  const { exports } = await load('native/shared/electron-runtime/electron-runtime.ts');
  return exports.ensureElectron(root, console.error);
}
