import { readFile, stat, writeFile } from 'node:fs/promises';
import { now } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import { InputError } from '../../../core/base/errors';
import { writeAtomically } from '../fs/atomic-file';
import { backUp } from './backups';

/** While a file is being autosaved, it gets at most one backup in this interval. */
const AUTOSAVE_BACKUP_MS = 60_000;

export interface ReplaceOptions {
  mode?: number;
  /** Set for the app's saves after each edit. Its own recent saves then get no backup, but outside changes do. */
  autosave?: boolean;
}

/** By file: which version this process saved last, and when it last made a backup. */
const autosaves = new Map<string, { version?: string; backedUp: number }>();

async function versionOf(file: string): Promise<string | undefined> {
  const info = await stat(file).catch(ignoreError('files'));
  return info && `${info.ino} ${info.size} ${info.mtimeMs}`;
}

async function hasContent(
  file: string,
  size: number,
  content: Parameters<typeof writeAtomically>[1],
): Promise<boolean> {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  return bytes instanceof Uint8Array && bytes.length === size && (await readFile(file)).equals(bytes);
}

/** Backs up a user's file and replaces it atomically. Returns the backup's path, if a backup was needed. */
export async function replaceFile(
  file: string,
  content: Parameters<typeof writeAtomically>[1],
  { mode, autosave = false }: ReplaceOptions = {},
): Promise<string | undefined> {
  const old = await stat(file).catch(ignoreError('files'));
  // A pipe or device is written to directly, and must not be replaced by a regular file.
  if (old && !old.isFile()) {
    await writeFile(file, content);
    return undefined;
  }
  const last = autosave ? autosaves.get(file) : undefined;
  const isRecent = last && now() - last.backedUp < AUTOSAVE_BACKUP_MS && last.version === (await versionOf(file));
  const isNeeded = old && old.size > 0 && !isRecent && !(await hasContent(file, old.size, content));
  const backup = isNeeded ? await backUp(file) : undefined;
  await writeAtomically(file, content, { mode });
  if (autosave && (backup || isRecent))
    autosaves.set(file, { version: await versionOf(file), backedUp: isRecent ? last.backedUp : now() });
  return backup;
}

/** Makes the next save of a file back it up, however recent its last backup is. */
export function endAutosaves(file: string): void {
  autosaves.delete(file);
}

/** False if either file is missing. */
export async function hasSameContent(one: string, other: string): Promise<boolean> {
  const [a, b] = await Promise.all([one, other].map((file) => stat(file).catch(ignoreError('files'))));
  return !!a?.isFile() && !!b?.isFile() && a.size === b.size && hasContent(one, a.size, await readFile(other));
}

/** Whether two paths lead to one file, also through a link or in another letter case. */
export async function isSameFile(one: string, other: string): Promise<boolean> {
  const [a, b] = await Promise.all(
    [one, other].map((file) => stat(file, { bigint: true }).catch(ignoreError('files'))),
  );
  return !!a && !!b && a.isFile() && a.dev === b.dev && a.ino === b.ino && a.size === b.size && a.mtimeNs === b.mtimeNs;
}

/** Throws if `output` is one of the command's inputs. `what` describes them, as in "the file to import". */
export async function checkNotInput(output: string, inputs: Iterable<string>, what: string): Promise<void> {
  for (const input of inputs)
    if (await isSameFile(output, input)) throw new InputError(`${output} is ${what}; name another file`);
}
