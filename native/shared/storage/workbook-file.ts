import { open } from 'node:fs/promises';
import { InputError } from '../../../core/base/errors';
import { writeAtomically } from '../fs/atomic-file';
import { errorCode, withFileErrors } from '../fs/file-errors';
import { checkNotOpen } from '../fs/lock-files';
import { readLimited } from '../fs/text-file';
import { patchWorkbook, type NewColumns } from '../workbook/write/add-columns';
import { backUp } from './backups';

const MAX_BYTES = 64 * 2 ** 20;

export interface AddColumnsOptions {
  /** Only throws what a real call would throw, so that a run can be refused before it starts. */
  dryRun?: boolean;
  /** Set to false if an earlier call of the same run has made the backup. */
  backup?: boolean;
}

/** Renaming would replace even a read-only file. On Windows, opening also fails while Excel has the file. */
async function checkWritable(file: string): Promise<void> {
  await checkNotOpen(file);
  try {
    await (await open(file, 'r+')).close();
  } catch (error) {
    if (errorCode(error) !== 'EBUSY') throw error;
    throw new InputError('it is open in another program, and is left as it was. Close it there.', { cause: error });
  }
}

/**
 * Does `addColumns` to a user's file: it makes a backup, and then replaces the file atomically. If it throws, the file
 * is as it was. `columnsFor` gets the very bytes that will be changed, since the rows may have moved since they were read.
 */
export function addColumnsToFile(
  file: string,
  columnsFor: (xlsx: Buffer) => NewColumns | Promise<NewColumns>,
  { dryRun = false, backup = true }: AddColumnsOptions = {},
): Promise<{ backup?: string; notes: string[] }> {
  return withFileErrors(file, async () => {
    await checkWritable(file);
    const old = await readLimited(file, MAX_BYTES);
    const { bytes, notes } = patchWorkbook(old, await columnsFor(old));
    if (dryRun || bytes.equals(old)) return { notes };
    const copy = backup ? await backUp(file) : undefined;
    await checkWritable(file);
    if (!old.equals(await readLimited(file, MAX_BYTES)))
      throw new InputError('another program has just changed it, so it is left as it is. Try again.');
    await writeAtomically(file, bytes);
    return { backup: copy, notes };
  });
}
