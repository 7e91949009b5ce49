import { existsSync } from 'node:fs';
import { mkdir, readdir, rename, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo } from '../../core/base/debug';
import { InputError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import { cleanName, fileStem } from '../../core/macro/library';
import { withFileErrors } from '../../native/shared/fs/file-errors';
import { scriptsFolder } from '../../native/shared/fs/paths';
import { readTextFile } from '../../native/shared/fs/text-file';
import { TRASH } from '../../native/shared/storage/library';
import { replaceFile } from '../../native/shared/storage/replace-file';
import type { Payload, StoredFile } from '../ipc/contract';

const MAX_SCRIPT_BYTES = 8 * 2 ** 20;
const STARTER = `import { mouse, windows } from 'pianola';

for (const window of await windows.list()) console.log(await window.title());
console.log('The pointer is at', await mouse.position());
`;

const isScript = (id: string): boolean => /^[^.].*\.[cm]?[jt]s$/.test(id) && id === path.basename(id);

export function scriptPath(id: string): string {
  if (!isScript(id)) throw new InputError(`${quote(id)} is not one of your scripts`);
  return path.join(scriptsFolder(), id);
}

export async function listScripts(): Promise<string[]> {
  return (await readdir(scriptsFolder()).catch(fallBackTo([], 'app')))
    .filter(isScript)
    .sort((a, b) => a.localeCompare(b));
}

export function readScript(id: string): Promise<StoredFile> {
  const file = scriptPath(id);
  return withFileErrors(id, async () => ({
    modified: (await stat(file)).mtimeMs,
    text: await readTextFile(file, MAX_SCRIPT_BYTES),
  }));
}

/** Returns the new modification time, or null without saving if the file has changed since `modified`. */
export function saveScript({ id, modified, text }: Payload<'saveScript'>): Promise<number | null> {
  const file = scriptPath(id);
  return withFileErrors(`Cannot save ${id}`, async () => {
    if (modified !== null && existsSync(file) && (await stat(file)).mtimeMs !== modified) return null;
    await replaceFile(file, text, { autosave: true });
    return (await stat(file)).mtimeMs;
  });
}

export async function createScript(name: string): Promise<string> {
  const id = `${fileStem(cleanName(name)).replace(/\.ts$/, '')}.ts`;
  if (existsSync(scriptPath(id))) throw new InputError(`There is a script called ${quote(id)} already`);
  await withFileErrors(`Cannot make ${id}`, async () => {
    await mkdir(scriptsFolder(), { recursive: true });
    await writeFile(scriptPath(id), STARTER, { flag: 'wx' });
  });
  return id;
}

export function removeScript(id: string): Promise<void> {
  const bin = path.join(scriptsFolder(), TRASH);
  return withFileErrors(`Cannot delete ${id}`, async () => {
    await mkdir(bin, { recursive: true });
    await rename(scriptPath(id), path.join(bin, `${Date.now()}-${id}`));
  });
}
