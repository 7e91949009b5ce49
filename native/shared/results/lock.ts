// Keeps two runs from sharing one file of results. A run first creates a lock file with its own name, and then looks
// for others. So two runs can never both go on, and the lock of a killed run can be removed without a race.

import { readdir, rm, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { ignoreError } from '../../../core/base/debug';
import { InputError } from '../../../core/base/errors';
import { withFileErrors } from '../fs/file-errors';
import { startTimeOf } from '../process/start-time';

const OWNER = /^(\d+)-(\d+)-([\w.-]*)$/;

const held = new Set<string>();

/** Throws if another run uses `file`. Otherwise it returns the function that releases the lock. */
export function lockResults(file: string): Promise<() => Promise<void>> {
  const folder = path.dirname(file);
  const prefix = `.${path.basename(file)}.pianola-lock-`;
  const host = hostname().replace(/[^\w.-]/g, '');
  const own = path.join(folder, `${prefix}${process.pid}-${startTimeOf(process.pid)}-${host}`);
  const release = async (): Promise<void> => {
    await rm(own, { force: true }).catch(ignoreError('files'));
    held.delete(own);
  };

  async function checkOthers(): Promise<void> {
    for (const name of await readdir(folder)) {
      const lock = path.join(folder, name);
      const [, pid, started, where] = (name.startsWith(prefix) && OWNER.exec(name.slice(prefix.length))) || [];
      if (pid === undefined || lock === own) continue;
      if (where === host && startTimeOf(Number(pid)) !== started) await rm(lock, { force: true });
      else
        throw new InputError(`another run is using it (process ${pid} on ${where}). If that has ended, delete ${lock}`);
    }
  }

  return withFileErrors(file, async () => {
    if (held.has(own)) throw new InputError('another run is using it');
    held.add(own);
    try {
      await writeFile(own, '');
      await checkOthers();
      return release;
    } catch (error) {
      await release();
      throw error;
    }
  });
}
