import { stat } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, PianolaError, TimeoutError, messageOf } from '../../../core/base/errors';
import type { Progress } from '../../../core/base/progress';
import { quote } from '../../../core/base/text/format';
import { isWholeAddress } from '../../../core/model/address';
import { errorCode, explainFileError } from '../fs/file-errors';

/**
 * Hands an absolute path or a whole address to the platform. Neither can start with "-", so neither can be taken for an
 * option. Resolves to false if no program opened it.
 */
export type Opener = (location: string, progress: Progress) => Promise<boolean>;

/** Returns what to call things of this file's type in a message. Throws if there is no such file. */
async function typeOfFile(file: string): Promise<string> {
  const info = await stat(file).catch((error: unknown) => {
    throw new PianolaError(errorCode(error) === 'ENOENT' ? 'there is no such file or folder' : explainFileError(error));
  });
  return info.isDirectory() ? 'folders' : 'this type of file';
}

export async function openInDefaultProgram(given: string, opener: Opener, progress: Progress): Promise<void> {
  if (given.includes('\0')) throw new InputError('cannot open a path or address that holds a NUL character');
  const isAddress = isWholeAddress(given);
  const location = isAddress ? given : path.resolve(given);
  try {
    let type = `addresses that start with ${quote(given.slice(0, given.indexOf(':') + 1))}`;
    if (!isAddress) type = await typeOfFile(location);
    else if (/^file:/i.test(given)) type = await typeOfFile(fileURLToPath(given));
    if (!(await opener(location, progress)))
      throw new PianolaError(`no default program is set for ${type}, or it could not be started`);
  } catch (error) {
    progress.signal.throwIfAborted();
    if (error instanceof TimeoutError) throw error;
    throw new PianolaError(`cannot open ${quote(location, 200)}: ${messageOf(error)}`);
  }
}
