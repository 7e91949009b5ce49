import { createHash } from 'node:crypto';
import {
  constants,
  copyFile,
  mkdir,
  readFile,
  readdir,
  realpath,
  rename,
  rm,
  stat,
  utimes,
  writeFile,
} from 'node:fs/promises';
import path from 'node:path';
import { fallBackTo, ignoreError } from '../../../core/base/debug';
import { errorCode, explainFileError } from '../fs/file-errors';
import { backupsFolder } from '../fs/paths';

/** For each file, this many of the newest backups are kept, and the first of each recent hour and of each day. */
const KEPT_NEWEST = 20;
const HOURLY_DAYS = 7;
const KEPT_DAYS = 90;
const DAY_MS = 24 * 60 * 60 * 1000;
/** Each backed-up file has its own folder of backups. This file in the folder holds the original's path. */
const PATH_FILE = 'path.txt';
const BACKUP_NAME = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d\.\d{3}Z)\.bak$/;

/** An earlier version of a file. */
export interface Backup {
  /** `file` is the path of the file that was replaced, and `copy` is the path of its old content. */
  file: string;
  copy: string;
  /** When it was replaced, in milliseconds since 1970. */
  time: number;
}

const nameAt = (time: number): string => `${new Date(time).toISOString().replaceAll(':', '-')}.bak`;

/** Returns a file's path with links resolved. This also works after the file has been deleted. */
async function canonical(file: string): Promise<string> {
  const folder = await realpath(path.dirname(file)).catch(fallBackTo(path.resolve(path.dirname(file)), 'files'));
  return realpath(file).catch(fallBackTo(path.join(folder, path.basename(file)), 'files'));
}

function folderFor(canonicalPath: string): string {
  return path.join(backupsFolder(), createHash('sha256').update(canonicalPath).digest('hex').slice(0, 16));
}

async function makeFolderFor(canonicalPath: string): Promise<string> {
  const folder = folderFor(canonicalPath);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(path.join(folder, PATH_FILE), canonicalPath, { flag: 'wx' }).catch(async (error: unknown) => {
    if (errorCode(error) !== 'EEXIST') throw error;
    // A full disk may have left it empty.
    if ((await readFile(path.join(folder, PATH_FILE), 'utf8')) === '')
      await writeFile(path.join(folder, PATH_FILE), canonicalPath);
  });
  return folder;
}

async function backupsIn(folder: string): Promise<Backup[]> {
  const file = await readFile(path.join(folder, PATH_FILE), 'utf8').catch(fallBackTo('', 'files'));
  const names = (await readdir(folder).catch(fallBackTo([], 'files'))).filter((name) => BACKUP_NAME.test(name));
  return names
    .map((name) => ({ file, copy: path.join(folder, name), time: Date.parse(name.replace(BACKUP_NAME, '$1:$2:$3')) }))
    .sort((a, b) => b.time - a.time);
}

/** Lists the backups of `file`, or of all files, newest first. */
export async function listBackups(file?: string): Promise<Backup[]> {
  if (file !== undefined) return backupsIn(folderFor(await canonical(file)));
  const backups: Backup[] = [];
  for (const name of await readdir(backupsFolder()).catch(fallBackTo([], 'files')))
    backups.push(...(await backupsIn(path.join(backupsFolder(), name))));
  return backups.sort((a, b) => b.time - a.time);
}

export async function removeBackup({ copy }: Backup): Promise<void> {
  await rm(copy, { force: true });
  const left = await readdir(path.dirname(copy)).catch(ignoreError('files'));
  if (left?.every((name) => name === PATH_FILE)) await rm(path.dirname(copy), { recursive: true, force: true });
}

let lastExpiry = 0;

async function prune(folder: string): Promise<void> {
  const own = await backupsIn(folder);
  const periodOf = (backup?: Backup): string | undefined => {
    if (!backup) return undefined;
    const date = new Date(backup.time);
    const isRecent = Date.now() - backup.time < HOURLY_DAYS * DAY_MS;
    return isRecent ? `${date.toDateString()} ${date.getHours()}` : date.toDateString();
  };
  for (const [i, backup] of own.entries())
    if (i >= KEPT_NEWEST && periodOf(backup) === periodOf(own[i + 1])) await removeBackup(backup);
  if (Math.abs(Date.now() - lastExpiry) < DAY_MS) return;
  lastExpiry = Date.now();
  for (const backup of await listBackups())
    if (backup.time < Date.now() - KEPT_DAYS * DAY_MS) await removeBackup(backup);
}

/** Copies under the first free name from `time` on. A copy that fails leaves nothing behind. */
async function copyAs(file: string, time: number, pathOf: (name: string) => string): Promise<string> {
  const copy = pathOf(nameAt(time));
  try {
    await copyFile(file, copy, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    // A backup's own modification time says when its content was saved.
    await stat(file)
      .then(({ atime, mtime }) => utimes(copy, atime, mtime))
      .catch(ignoreError('files'));
    return copy;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return copyAs(file, time + 1, pathOf);
    await rm(copy, { force: true }).catch(ignoreError('files'));
    throw error;
  }
}

/**
 * Backs up a file and returns the backup's path. If the data folder fails, the backup is put beside the file. `source`
 * holds the old content if the file itself has been replaced already.
 */
export async function backUp(file: string, source = file): Promise<string> {
  try {
    const folder = await makeFolderFor(await canonical(file));
    // Backups must stay in order even if the clock has been set back.
    const time = Math.max(Date.now(), ((await backupsIn(folder))[0]?.time ?? 0) + 1);
    const copy = await copyAs(source, time, (name) => path.join(folder, name));
    await prune(folder).catch(ignoreError('files'));
    return copy;
  } catch (error) {
    return copyAs(source, Date.now(), (name) => `${file}.${name}`).catch(() => {
      throw new Error(`it is left as it was, since no backup could be made: ${explainFileError(error)}`);
    });
  }
}

/** Moves a file's backups to its new name. */
export async function moveBackups(from: string, to: string): Promise<void> {
  const backups = await listBackups(from);
  const target = await canonical(to);
  if (backups.length === 0 || backups[0]!.file === target) return;
  const folder = await makeFolderFor(target);
  for (const backup of backups) {
    await rename(backup.copy, path.join(folder, path.basename(backup.copy)));
    await removeBackup(backup);
  }
}
