// Where a file cannot go to the Recycle Bin, for example because the bin is switched off or too small, the shell deletes
// it for good and reports success. So the file gets a second name first, through which it is checked and restored.

import { randomBytes } from 'node:crypto';
import { link, stat, unlink } from 'node:fs/promises';
import path from 'node:path';
import { ignoreError } from '../../core/base/debug';
import { renameToNew } from '../shared/fs/new-file';
import { addressOf, library } from './api/library';

const DRIVE_FIXED = 3;
const FO_DELETE = 3;
/** FOF_SILENT, FOF_NOCONFIRMATION, FOF_ALLOWUNDO, FOF_NOERRORUI and FOF_NO_CONNECTED_ELEMENTS. */
const RECYCLE_QUIETLY = 0x4 | 0x10 | 0x40 | 0x400 | 0x2000;
/** The size of SHFILEOPSTRUCTW, and the offsets of its fields. */
const OPERATION = { size: 56, wFunc: 8, pFrom: 16, fFlags: 32 };
const NO_BIN = 'its drive has no Recycle Bin that Pianola can use, so it is left as it was';

const shell = library('shell32.dll', { SHFileOperationW: ['int', 'memory'] });
const kernel = library('kernel32.dll', { GetDriveTypeW: ['uint', 'text'] });

/** Calls `recycle`, and puts the file back if that has destroyed it instead of moving it. */
export async function recycleOrKeep(file: string, recycle: (file: string) => Promise<void> | void): Promise<void> {
  const spare = path.join(path.dirname(file), `.pianola-${randomBytes(6).toString('hex')}.kept`);
  await link(file, spare).catch((error: unknown) => {
    throw new Error(NO_BIN, { cause: error });
  });
  const { nlink } = await stat(spare);
  let failure: Error | undefined;
  try {
    await recycle(file);
  } catch (error) {
    failure = error as Error;
  }
  const isStillThere = (await stat(file).catch(ignoreError('files'))) !== undefined;
  if (!isStillThere && (nlink < 2 || (await stat(spare)).nlink < nlink)) {
    await renameToNew(spare, file);
    throw new Error('the Recycle Bin did not take it, so it is left as it was');
  }
  await unlink(spare);
  if (isStillThere) throw failure ?? new Error('Windows did not move it to the Recycle Bin');
}

function recycleWithShell(file: string): void {
  // The field is a list of paths, which ends with an empty one.
  const paths = Buffer.from(`${file}\0\0`, 'utf16le');
  const operation = Buffer.alloc(OPERATION.size);
  operation.writeUInt32LE(FO_DELETE, OPERATION.wFunc);
  operation.writeBigUInt64LE(addressOf(paths), OPERATION.pFrom);
  operation.writeUInt16LE(RECYCLE_QUIETLY, OPERATION.fFlags);
  const result = shell.SHFileOperationW(operation);
  // Using the buffer here keeps it from being collected during the call.
  paths.fill(0);
  if (result !== 0) throw new Error(`Windows refused with code ${result}; another program may have the file open`);
}

export async function moveToRecycleBin(file: string): Promise<void> {
  // The shell would take these for wildcards, and would drop a final dot or space and so mean another file.
  if (/[*?]|[. ](\\|$)/.test(file)) throw new Error('the Recycle Bin cannot take a file with such a name');
  if (kernel.GetDriveTypeW(path.parse(file).root) !== DRIVE_FIXED) throw new Error(NO_BIN);
  await recycleOrKeep(file, recycleWithShell);
}
