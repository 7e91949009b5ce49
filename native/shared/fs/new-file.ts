// Creates files without ever replacing one. The system does the check and the creation as one action, so a file that
// another program creates at the same moment is safe too.

import { randomBytes } from 'node:crypto';
import { link, open, rename, rm, unlink } from 'node:fs/promises';
import path from 'node:path';
import { ignoreError } from '../../../core/base/debug';
import { errorCode } from './file-errors';

/** For a file system without hard links, such as FAT: reserves the name with an empty file, and replaces that. */
async function renameOverPlaceholder(from: string, to: string): Promise<void> {
  await (await open(to, 'wx')).close();
  try {
    await rename(from, to);
  } catch (error) {
    await unlink(to).catch(ignoreError('files'));
    throw error;
  }
}

/** Renames a file. It fails with EEXIST if the new name is taken, and with EXDEV if that is on another file system. */
export async function renameToNew(from: string, to: string): Promise<void> {
  try {
    await link(from, to);
  } catch (error) {
    if (['EEXIST', 'EXDEV', 'ENOENT'].includes(errorCode(error) ?? '')) throw error;
    return renameOverPlaceholder(from, to);
  }
  try {
    await unlink(from);
  } catch (error) {
    // If another program has removed the old name meanwhile, the new one is all that is left of the file.
    if (errorCode(error) === 'ENOENT') return;
    await unlink(to).catch(ignoreError('files'));
    throw error;
  }
}

/** Calls `work` with the path of a hidden temporary file beside `file`, and removes whatever is left at that path. */
export async function withTemporaryBeside(file: string, work: (temporary: string) => Promise<void>): Promise<void> {
  const temporary = path.join(path.dirname(file), `.pianola-${randomBytes(6).toString('hex')}.tmp`);
  try {
    await work(temporary);
  } finally {
    await rm(temporary, { force: true }).catch(ignoreError('files'));
  }
}

/** Creates a file, which appears with all of its content or not at all. It fails with EEXIST if the name is taken. */
export function createFile(file: string, content: Uint8Array): Promise<void> {
  return withTemporaryBeside(file, async (temporary) => {
    const handle = await open(temporary, 'wx');
    try {
      await handle.writeFile(content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await renameToNew(temporary, file);
  });
}
