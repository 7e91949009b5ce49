// Keeps the row that a recording has entered beside the macro's records, until the sheet's first run has got past it.

import { mkdir, readFile, rm } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../core/base/errors';
import { enteredRowSchema, type EnteredRow } from '../../../core/results/entered-row';
import { writeAtomically } from '../fs/atomic-file';
import { errorCode, withFileErrors } from '../fs/file-errors';
import { recordsFolderOf } from './library-records';

const fileOf = (source: string): string => path.join(recordsFolderOf(source), 'entered-row.json');

/** Null forgets the row. */
export function keepEnteredRow(source: string, row: EnteredRow | null): Promise<void> {
  const file = fileOf(source);
  return withFileErrors(file, async () => {
    if (!row) return rm(file, { force: true });
    await mkdir(path.dirname(file), { recursive: true });
    await writeAtomically(file, `${JSON.stringify(row)}\n`);
  });
}

export async function readEnteredRow(source: string): Promise<EnteredRow | undefined> {
  try {
    return enteredRowSchema.parse(JSON.parse(await readFile(fileOf(source), 'utf8')));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw new InputError(
      `${fileOf(source)} cannot be read, so it is not known which row you entered while recording. ` +
        'Press "Match the steps to a sheet" in the Variables tab, and choose that row again.',
      { cause: error },
    );
  }
}
