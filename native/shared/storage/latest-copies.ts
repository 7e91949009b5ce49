import { constants, copyFile, mkdir, readdir, rename, rm, stat, utimes } from 'node:fs/promises';
import path from 'node:path';
import { JobQueue } from '../../../core/base/async';
import { fallBackTo, ignoreError } from '../../../core/base/debug';
import type { LibraryEntry } from '../../../core/macro/library';
import { backupsFolder } from '../fs/paths';
import { backUp, listBackups } from './backups';
import { hasSameContent } from './replace-file';

const MAX_COPIED_BYTES = 32 * 2 ** 20;
/** A copy gets its name only once it is complete. */
const UNFINISHED = 'unfinished';

/**
 * Keeps a copy of each library macro as the app last saw it. Another program makes no backup before it changes or
 * deletes a file, so this copy then becomes the backup. That also works for changes made while the app was closed.
 */
export class LatestCopies {
  private readonly folder = path.join(backupsFolder(), 'latest');
  /** By id, the modification time of the file whose copy is known to be up to date. */
  private readonly copied = new Map<string, number>();
  private readonly queue = new JobQueue();

  constructor(private readonly libraryFolder: string) {}

  /** Brings the copies up to date with a listing of the library. */
  update(entries: readonly LibraryEntry[]): Promise<void> {
    return this.queue.run(async () => {
      const listed = new Set(entries.map(({ id }) => id));
      await rm(path.join(this.folder, UNFINISHED), { force: true }).catch(ignoreError('files'));
      for (const id of await readdir(this.folder).catch(fallBackTo([], 'files')))
        if (!listed.has(id)) await this.retire(id).catch(ignoreError('files'));
      for (const { id, modified } of entries)
        if (this.copied.get(id) !== modified) await this.renew(id, modified).catch(ignoreError('files'));
    });
  }

  /** Call this before the app itself changes a file, so that the change is not taken for another program's. */
  release(id: string): Promise<void> {
    return this.queue.run(() => this.retire(id).catch(ignoreError('files')));
  }

  /** Resolves once all changes that have been seen are among the backups. */
  idle(): Promise<void> {
    return this.queue.run(() => undefined);
  }

  private async renew(id: string, modified: number): Promise<void> {
    const file = path.join(this.libraryFolder, id);
    const copy = path.join(this.folder, id);
    if (!(await hasSameContent(copy, file))) {
      await this.retire(id);
      const info = await stat(file);
      if (!info.isFile() || info.size === 0 || info.size > MAX_COPIED_BYTES) return;
      const unfinished = path.join(this.folder, UNFINISHED);
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await copyFile(file, unfinished, constants.COPYFILE_FICLONE);
      await utimes(unfinished, info.atime, info.mtime);
      await rename(unfinished, copy);
    }
    this.copied.set(id, modified);
  }

  /** Removes a copy. It becomes a backup unless the file or one of its backups has the same content. */
  private async retire(id: string): Promise<void> {
    const file = path.join(this.libraryFolder, id);
    const copy = path.join(this.folder, id);
    this.copied.delete(id);
    if (!(await stat(copy).catch(ignoreError('files')))) return;
    let isKept = await hasSameContent(copy, file);
    for (const backup of isKept ? [] : await listBackups(file)) isKept ||= await hasSameContent(copy, backup.copy);
    if (!isKept) await backUp(file, copy);
    await rm(copy, { force: true });
  }
}
