// The user's trash, as the freedesktop.org Trash specification defines it. A file on another disk is moved there too,
// which the specification allows, so that every file manager shows it.

import { randomBytes } from 'node:crypto';
import { mkdir, realpath, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { errorCode, explainFileError } from '../../shared/fs/file-errors';
import { moveWhole } from '../../shared/fs/move-file';
import { createFile } from '../../shared/fs/new-file';

/** A name can have 255 bytes, and that of the record is longer than that of the file. */
const MAX_NAME_BYTES = 200;
const MAX_TRIES = 5;

function recordOf(file: string): Buffer {
  const date = new Date();
  const localTime = new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
  const escaped = file.split('/').map(encodeURIComponent).join('/');
  return Buffer.from(`[Trash Info]\nPath=${escaped}\nDeletionDate=${localTime}\n`);
}

function nameInTrash(file: string, attempt: number): string {
  const { base, name, ext } = path.parse(file);
  const random = randomBytes(4).toString('hex');
  if (Buffer.byteLength(base) > MAX_NAME_BYTES) return random;
  return attempt === 1 ? base : `${name}.${random}${ext}`;
}

async function openTrash(): Promise<string> {
  const trash = path.join(process.env.XDG_DATA_HOME || path.join(homedir(), '.local', 'share'), 'Trash');
  try {
    for (const part of ['info', 'files']) await mkdir(path.join(trash, part), { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new Error(`there is no trash at ${trash} (${explainFileError(error)}), so it is left as it was`, {
      cause: error,
    });
  }
  return trash;
}

export async function moveToTrash(file: string): Promise<void> {
  const trash = await openTrash();
  const original = path.join(await realpath(path.dirname(file)), path.basename(file));
  for (let attempt = 1; ; attempt++) {
    const name = nameInTrash(original, attempt);
    const record = path.join(trash, 'info', `${name}.trashinfo`);
    try {
      // Creating the record reserves the name against other programs.
      await createFile(record, recordOf(original));
      return await moveWhole(original, path.join(trash, 'files', name)).catch(async (error: unknown) => {
        await rm(record, { force: true });
        throw error;
      });
    } catch (error) {
      if (errorCode(error) !== 'EEXIST' || attempt === MAX_TRIES) throw error;
    }
  }
}
