import { build } from 'esbuild';
import { join } from 'node:path';
import { load } from './bundle.mjs';
import { root, writeIfChanged } from './files.mjs';

const SOURCE = 'native/linux/wayland/gnome';
const SHELL_MODULE = /^(gi|resource):\/\//;

/** Before GNOME 45, libraries and the Shell's own modules are properties of the global `imports`. */
const legacyImports = {
  name: 'legacy-imports',
  setup(bundler) {
    bundler.onResolve({ filter: SHELL_MODULE }, ({ path }) => ({ path, namespace: 'legacy' }));
    bundler.onLoad({ filter: /^gi:/, namespace: 'legacy' }, ({ path }) => ({
      contents: `export default imports.gi.${path.slice('gi://'.length)};`,
    }));
    bundler.onLoad({ filter: /^resource:/, namespace: 'legacy' }, ({ path }) => ({
      contents: `module.exports = imports.${/shell\/(.+)\.js$/.exec(path)[1].replaceAll('/', '.')};`,
    }));
  },
};

/** Each build is in a folder that is named after the first version of GNOME that it serves. */
const BUILDS = [
  {
    versions: [43, 44],
    options: {
      format: 'iife',
      globalName: 'pianola',
      footer: { js: 'function init() {\n  return new pianola.default();\n}' },
      plugins: [legacyImports],
    },
  },
  { versions: [45, 46, 47, 48, 49, 50], options: { format: 'esm', external: ['gi://*', 'resource://*'] } },
];

/** Builds the GNOME Shell extension into dist/gnome/, and returns the files that it read and wrote. */
export async function buildGnomeExtension() {
  const { exports: protocol, inputs } = await load(`${SOURCE}/protocol/protocol.ts`);
  const files = ['scripts/lib/gnome-extension.mjs', ...inputs];
  for (const { versions, options } of BUILDS) {
    const { outputFiles, metafile } = await build({
      absWorkingDir: root,
      entryPoints: [`${SOURCE}/extension/main.ts`],
      bundle: true,
      // GNOME 43 runs on this version of SpiderMonkey.
      target: 'firefox102',
      metafile: true,
      write: false,
      logLevel: 'warning',
      ...options,
    });
    const metadata = {
      uuid: protocol.EXTENSION_UUID,
      name: 'Pianola',
      description: 'Lets Pianola record and play macros, after you have allowed it.',
      version: protocol.PROTOCOL_VERSION,
      'shell-version': versions.map(String),
      // On the lock screen it serves nothing, but tells callers why.
      'session-modes': ['user', 'unlock-dialog'],
    };
    const texts = { 'extension.js': outputFiles[0].text, 'metadata.json': `${JSON.stringify(metadata, null, 2)}\n` };
    for (const [name, text] of Object.entries(texts)) {
      const output = `dist/gnome/${versions[0]}/${name}`;
      writeIfChanged(join(root, output), text);
      files.push(output);
    }
    files.push(...Object.keys(metafile.inputs));
  }
  return files;
}
