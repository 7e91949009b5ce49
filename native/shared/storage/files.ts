import { existsSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { fallBackTo } from '../../../core/base/debug';
import { InputError } from '../../../core/base/errors';
import { startsAtHome } from '../../../core/model/files/names';
import type { FilesPort } from '../../../core/ports/files';

const MAX_TEXT_BYTES = 8 * 2 ** 20;

/** A final slash is kept, because it says that the path is a folder, even one that does not exist yet. */
export function resolveFrom(file: string, from?: string): string {
  if (startsAtHome(file)) return path.join(homedir(), file.slice(1));
  if (from === undefined) return file;
  const resolved = path.resolve(path.dirname(from), file);
  return file.endsWith('/') || file.endsWith(path.sep) ? path.join(resolved, path.sep) : resolved;
}

/** The path of a macro that is given as a file, or by its name in the library. */
export async function findMacro(reference: string, from?: string): Promise<string> {
  const file = resolveFrom(reference, from);
  if (existsSync(file)) return file;
  const library = new (await import('./library')).Library();
  const found = await library.find(reference);
  if (found) return found;
  throw new InputError(`${file}: there is no such file, and no macro of that name in ${library.folder}`);
}

/** Reads and writes the files that a macro refers to. Each reader is loaded on first use, to keep start-up fast. */
export const files: FilesPort = {
  resolve: resolveFrom,
  async readMacro(reference, from) {
    const file = await findMacro(reference, from);
    return { macro: await (await import('./macro-file')).readMacroFile(file), path: await realpath(file) };
  },
  readTable: async (file, from, options) =>
    (await import('../table/table')).readTableFile(resolveFrom(file, from), options),
  isFile: (file, from) => stat(resolveFrom(file, from)).then((info) => info.isFile(), fallBackTo(false, 'files')),
  isFolder: (file, from) =>
    stat(resolveFrom(file, from)).then((info) => info.isDirectory(), fallBackTo(false, 'files')),
  readText: async (file, from) =>
    (await import('../fs/text-file')).readTextFile(resolveFrom(file, from), MAX_TEXT_BYTES),
  readPicture: async (file, from) => (await import('./picture-file')).readPictureFile(resolveFrom(file, from)),
  writePicture: async (file, bitmap, from) =>
    (await import('./picture-file')).writePictureFile(resolveFrom(file, from), bitmap),
  writeTable: async (file, table, options, from) =>
    (await import('./table-file')).writeTableFile(resolveFrom(file, from), table, options),
  readDocument: async (file, encoding, from, keepLastBreak) =>
    (await import('./text-document')).readDocument(resolveFrom(file, from), encoding, keepLastBreak),
  writeDocument: async (file, text, options, from) =>
    (await import('./text-document')).writeDocument(resolveFrom(file, from), text, options),
  list: async (folder, wanted, from) => (await import('./list-folder')).listFolder(resolveFrom(folder, from), wanted),
  copy: async (file, to, options, from) =>
    (await import('./transfer-file')).transferFile('copy', resolveFrom(file, from), resolveFrom(to, from), options),
  move: async (file, to, options, from) =>
    (await import('./transfer-file')).transferFile('move', resolveFrom(file, from), resolveFrom(to, from), options),
};
