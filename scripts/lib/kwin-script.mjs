import { build } from 'esbuild';
import { join } from 'node:path';
import { root, writeIfChanged } from './files.mjs';

const OUTPUT = 'dist/native/kwin-script.js';

/** Builds the script that Pianola loads into KWin, and returns the files that it read and wrote. */
export async function buildKWinScript() {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: ['native/linux/wayland/kde/script/main.ts'],
    bundle: true,
    format: 'iife',
    // Qt's JavaScript engine implements this edition.
    target: 'es2016',
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  writeIfChanged(join(root, OUTPUT), outputFiles[0].text);
  return ['scripts/lib/kwin-script.mjs', OUTPUT, ...Object.keys(metafile.inputs)];
}
