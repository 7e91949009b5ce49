import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { downloadsFolder } from './files.mjs';
import { capture } from './run.mjs';
import { KOFFI, NODE, fetchKoffi, fetchNode } from './windows-builds.mjs';

/** Node refuses Wine's default, Windows 7. Without a desktop of Wine's own, the focus does not follow. */
const SETTINGS = `REGEDIT4

[HKEY_CURRENT_USER\\Software\\Wine]
"Version"="win10"

[HKEY_CURRENT_USER\\Software\\Wine\\Explorer]
"Desktop"="Default"

[HKEY_CURRENT_USER\\Software\\Wine\\Explorer\\Desktops]
"Default"="1280x800"
`;

/** No questions about Mono and Gecko, and no entries in the user's menus. */
export const QUIET_WINE = { WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=;winemenubuilder.exe=d' };

/** Where it all is, beside the Electron runtime. Node finds koffi's Windows binary through `modules`. */
export function winePaths() {
  const folder = join(downloadsFolder(), 'wine');
  return {
    folder,
    prefix: join(folder, 'prefix'),
    node: join(folder, `node-${NODE.version}`),
    modules: join(folder, `koffi-${KOFFI.version}`),
  };
}

/** Makes a folder appear whole or not at all. `make` is given a scratch folder, and returns what is to be kept of it. */
export async function createOnce(target, make) {
  if (existsSync(target)) return;
  mkdirSync(dirname(target), { recursive: true });
  const scratch = mkdtempSync(join(dirname(target), 'partial-'));
  try {
    renameSync(await make(scratch), target);
  } catch (error) {
    if (!existsSync(target)) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function makePrefix(scratch) {
  console.error('Setting up Wine');
  const prefix = join(scratch, 'prefix');
  const env = {
    ...process.env,
    ...QUIET_WINE,
    WINEPREFIX: prefix,
    WINEARCH: 'win64',
    TMPDIR: scratch,
    DISPLAY: undefined,
  };
  writeFileSync(join(scratch, 'settings.reg'), SETTINGS);
  // Wine's own services would keep our pipes open for as long as they run.
  const script = 'wine regedit /s settings.reg >log 2>&1 || { cat log >&2; exit 1; }; wineserver -k; wineserver -w';
  await capture('sh', ['-c', script], { cwd: scratch, env });
  return prefix;
}

/** Fetches the Windows builds of Node and koffi, and makes a Wine prefix, skipping what is done. */
export async function ensureWine() {
  if (`${process.platform}-${process.arch}` !== 'linux-x64') throw new Error('Wine is used only on Linux, on x64.');
  const { prefix, node, modules } = winePaths();
  await Promise.all([createOnce(prefix, makePrefix), createOnce(node, fetchNode), createOnce(modules, fetchKoffi)]);
}
