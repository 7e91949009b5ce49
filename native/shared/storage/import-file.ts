import { parse } from 'node:path';
import { MAX_IMPORT_BYTES, importMacro, type ImportKind, type Imported } from '../../../core/import/import';
import { refuseByExtension } from '../../../core/import/unsupported';
import { withFileErrors } from '../fs/file-errors';
import { readTextFile } from '../fs/text-file';

/** Reads another tool's macro, and names it after its file. An error starts with `path`. */
export function importFile(path: string, kind?: ImportKind, options: { keyCodes?: boolean } = {}): Promise<Imported> {
  return withFileErrors(path, async () => {
    if (kind === undefined) refuseByExtension(path);
    return importMacro(await readTextFile(path, MAX_IMPORT_BYTES), { ...options, kind, name: parse(path).name });
  });
}
