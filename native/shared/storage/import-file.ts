import { parse, resolve } from 'node:path';
import { MAX_IMPORT_BYTES, importMacro, type ImportKind, type Imported } from '../../../core/import/import';
import { refuseByExtension, refuseBinary } from '../../../core/import/unsupported';
import { withFileErrors } from '../fs/file-errors';
import { readLimited } from '../fs/text-file';
import { decodeTable } from '../table/decode';
import { readerBeside } from './read-beside';

/** Reads another tool's file. A macro without a name of its own is named after the file. An error starts with `path`. */
export function importFile(path: string, kind?: ImportKind, options: { keyCodes?: boolean } = {}): Promise<Imported> {
  return withFileErrors(path, async () => {
    const bytes = await readLimited(path, MAX_IMPORT_BYTES);
    if (kind === undefined) {
      refuseBinary(bytes, path);
      refuseByExtension(path);
    }
    // Old scripts from Windows come in the same encodings as its CSV files.
    const { text, guessed } = decodeTable(bytes);
    const { name, base: fileName, dir: folder } = parse(resolve(path));
    const locale = new Intl.Locale(new Intl.DateTimeFormat().resolvedOptions().locale).baseName;
    const readBeside = readerBeside(path);
    const imported = importMacro(text, { ...options, kind, name, fileName, folder, locale, readBeside });
    if (guessed)
      imported.notes.unshift(`The file is not in Unicode, and was read as ${guessed}. Check its accented letters.`);
    return imported;
  });
}
