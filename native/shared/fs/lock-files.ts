import { lstat, realpath } from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo } from '../../../core/base/debug';
import { InputError } from '../../../core/base/errors';

/** While one of these programs has a file open, it keeps a hidden file beside it. */
const LOCK_FILES: [program: string, nameFor: (name: string) => string][] = [
  ['LibreOffice', (name) => `.~lock.${name}#`],
  ['Excel', (name) => `~$${name}`],
];

/** Throws if a spreadsheet program has `file` open, since that would later save its own version over any change. */
export async function checkNotOpen(file: string): Promise<void> {
  for (const each of new Set([file, await realpath(file).catch(fallBackTo(file, 'files'))])) {
    for (const [program, nameFor] of LOCK_FILES) {
      const lock = path.join(path.dirname(each), nameFor(path.basename(each)));
      if (!(await lstat(lock).then(() => true, fallBackTo(false, 'files')))) continue;
      throw new InputError(
        `it is open in ${program}, and is left as it was. Close it there. If it is not open anywhere, delete ${lock}`,
      );
    }
  }
}
