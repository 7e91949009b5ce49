import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Stamps and the checkers' caches. It goes with node_modules, so a new install starts them afresh. */
export const cacheFolder = join(root, 'node_modules/.cache/pianola');

/** Pianola's own cache folder, which every checkout shares. It is the one of native/shared/fs/cache-folder.ts. */
export function downloadsFolder() {
  const { PIANOLA_CACHE, XDG_CACHE_HOME } = process.env;
  return PIANOLA_CACHE ? resolve(PIANOLA_CACHE) : join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'pianola');
}

/** A path relative to the root, with forward slashes on every system. */
export const fromRoot = (path) => relative(root, resolve(root, path)).split(sep).join('/');

/** Writes atomically, so that a program which starts during a build never sees half a file. */
export function writeIfChanged(path, contents, mode = 0o644) {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(contents))) return;
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, path);
}

/** A digest of the names and contents of files, given relative to the root. A missing file counts too. */
export function digest(paths) {
  const hash = createHash('sha256');
  for (const path of [...paths].sort()) {
    const full = join(root, path);
    hash.update(`${path}\0`).update(existsSync(full) ? readFileSync(full) : 'missing');
  }
  return hash.digest('hex');
}

const stampPath = (name) => join(cacheFolder, `${name}.stamp`);

/** Notes that the work called `name` is done for the present contents of `paths`. */
export function stamp(name, paths) {
  writeIfChanged(stampPath(name), JSON.stringify({ paths, digest: digest(paths) }));
}

/** Whether every file of the stamp is as it was. */
export function isFresh(name) {
  if (!existsSync(stampPath(name))) return false;
  const saved = JSON.parse(readFileSync(stampPath(name), 'utf8'));
  return saved.digest === digest(saved.paths);
}

/** The files at any depth below a folder, relative to the root. */
export function filesIn(folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesIn(join(folder, entry.name)) : [fromRoot(join(folder, entry.name))],
  );
}
