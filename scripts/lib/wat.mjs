import { readFileSync } from 'node:fs';

// `import bytes from './file.wat'` gives the compiled WebAssembly module, in the bundles and in the tests alike.

async function compileToJavaScript(path) {
  const { default: loadWabt } = await import('wabt');
  const module = (await loadWabt()).parseWat(path, readFileSync(path, 'utf8'));
  try {
    module.validate();
    return `export default new Uint8Array([${module.toBinary({}).buffer.join(',')}]);`;
  } finally {
    module.destroy();
  }
}

export const watForEsbuild = {
  name: 'wat',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.wat$/ }, async ({ path }) => ({ contents: await compileToJavaScript(path) })),
};

export const watForVite = {
  name: 'wat',
  load: (id) => (id.endsWith('.wat') ? compileToJavaScript(id) : undefined),
};
