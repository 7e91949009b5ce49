import { access, constants, mkdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { ignoreError } from '../../../core/base/debug';
import type { WriteOptions } from '../../../core/ports/files';
import { errorCode, withFileErrors } from '../fs/file-errors';
import { createFile } from '../fs/new-file';
import { replaceFile } from './replace-file';

export const ALREADY_EXISTS = 'it exists already, and is replaced only if "overwrite" is on';

/** Creates the folders that lead to a file. */
export async function makeFolderOf(file: string): Promise<void> {
  const folder = path.dirname(file);
  // Windows refuses to create the root of a drive, although it exists.
  if ((await stat(folder).catch(ignoreError('files')))?.isDirectory()) return;
  try {
    await mkdir(folder, { recursive: true });
  } catch (error) {
    throw errorCode(error) === 'EEXIST' ? new Error(`${folder} is not a folder`, { cause: error }) : error;
  }
}

/** Throws unless the path is free, or holds an ordinary file that may be changed. Returns whether it holds one. */
export async function checkChangeable(file: string): Promise<boolean> {
  const info = await stat(file).catch(ignoreError('files'));
  if (!info) return false;
  if (!info.isFile()) throw new Error(info.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
  await access(file, constants.W_OK);
  return true;
}

/** Runs `create`, and words its refusal of a name that is taken. */
export async function refusingExisting(create: () => Promise<void>): Promise<void> {
  try {
    await create();
  } catch (error) {
    throw errorCode(error) === 'EEXIST' ? new Error(ALREADY_EXISTS, { cause: error }) : error;
  }
}

export function writeBytes(file: string, bytes: Uint8Array, { overwrite }: WriteOptions = {}): Promise<void> {
  return withFileErrors(`Cannot write ${file}`, async () => {
    if (file.endsWith('/') || file.endsWith(path.sep)) throw new Error('the path names a folder, and not a file');
    await makeFolderOf(file);
    if (overwrite && (await checkChangeable(file))) await replaceFile(file, bytes);
    else await refusingExisting(() => createFile(file, bytes));
  });
}
