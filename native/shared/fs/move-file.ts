import { chmod, constants, copyFile, open, rename, stat, unlink, utimes } from 'node:fs/promises';
import path from 'node:path';
import { ignoreError } from '../../../core/base/debug';
import { errorCode, explainFileError } from './file-errors';
import { renameToNew, withTemporaryBeside } from './new-file';

const OWNER_MAY_WRITE = 0o200;

async function flush(file: string, flags: 'r' | 'r+'): Promise<void> {
  const handle = await open(file, flags);
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Copies a file with its permissions and its date. The copy appears complete, and on the disk, or not at all. */
export async function copyWhole(from: string, to: string, { replace = false } = {}): Promise<void> {
  await withTemporaryBeside(to, async (temporary) => {
    const before = await stat(from);
    await copyFile(from, temporary, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    const [after, copy] = await Promise.all([stat(from), stat(temporary)]);
    if (after.mtimeMs !== before.mtimeMs || after.size !== before.size || copy.size !== before.size)
      throw new Error('it changed while it was being copied');
    // Some file systems keep neither dates nor permissions, and Windows flushes only a file that is open for writing.
    const isReadOnly = (copy.mode & OWNER_MAY_WRITE) === 0;
    if (isReadOnly) await chmod(temporary, copy.mode | OWNER_MAY_WRITE);
    await utimes(temporary, before.atime, before.mtime).catch(ignoreError('files'));
    await flush(temporary, 'r+');
    if (isReadOnly) await chmod(temporary, copy.mode);
    await (replace ? rename : renameToNew)(temporary, to);
  });
  // Windows cannot flush a folder, and neither can some network file systems.
  await flush(path.dirname(to), 'r').catch(ignoreError('files'));
}

/** Moves a file. To another file system it is copied, and the original is removed only once the copy is on the disk. */
export async function moveWhole(from: string, to: string, { replace = false } = {}): Promise<void> {
  try {
    return await (replace ? rename : renameToNew)(from, to);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
  }
  const before = await stat(from);
  await copyWhole(from, to, { replace });
  try {
    const after = await stat(from);
    if (after.mtimeMs !== before.mtimeMs || after.size !== before.size) throw new Error('it has changed since');
    await unlink(from);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return;
    if (!replace) await unlink(to).catch(ignoreError('files'));
    const done = replace ? 'it was copied, but ' : '';
    throw new Error(`${done}the original cannot be removed: ${explainFileError(error)}`, { cause: error });
  }
}
