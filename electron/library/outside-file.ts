import { watch, type FSWatcher } from 'node:fs';
import { stat } from 'node:fs/promises';
import path from 'node:path';
import { ignoreError } from '../../core/base/debug';
import { messageOf } from '../../core/base/errors';
import { summarise, type LibraryEntry } from '../../core/macro/library';
import { MACRO_EXTENSION } from '../../core/macro/schema';
import { readMacroFile } from '../../native/shared/storage/macro-file';

/** The entry of a file from outside the library. */
export async function describeFile(file: string): Promise<LibraryEntry> {
  const entry = { id: file, name: path.basename(file, MACRO_EXTENSION), modified: 0, steps: 0, duration: 0 };
  try {
    const modified = (await stat(file)).mtimeMs;
    const macro = await readMacroFile(file);
    return { ...entry, name: macro.name || entry.name, modified, ...summarise(macro) };
  } catch (error) {
    return { ...entry, error: messageOf(error) };
  }
}

/** Watches the file's folder rather than the file, because editors replace a file when they save it. */
export function watchFile(file: string, onChange: () => void): FSWatcher {
  return watch(path.dirname(file), { persistent: false }, (_, name) => {
    if (name === path.basename(file)) onChange();
  }).on('error', ignoreError('app'));
}
