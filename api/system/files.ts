import path from 'node:path';
import { InputError } from '../../core/base/errors';
import { Progress } from '../../core/base/progress';
import { withoutExtension } from '../../core/model/files/names';
import { escapePattern } from '../../core/model/files/pattern';
import { FileWaiter, type FileWait } from '../../core/play/state/file-waiter';
import { listDocuments } from '../../core/play/state/list-documents';
import { refuseSecrets } from '../../core/play/variables/file-values';
import { loadHost } from '../../native/platform/backend';
import { files as port } from '../../native/shared/storage/files';
import { checkLiteral, checkedStep, timeoutOf } from '../runtime/call';
import { captureCallSite } from '../runtime/call-site';
import type { WaitOptions } from '../runtime/options';
import { memory } from '../runtime/script-player';

export interface OverwriteOptions {
  /** Replaces a file that exists, after making a backup of it. By default, the call rejects and leaves that file. */
  overwrite?: boolean;
}

export interface WriteFileOptions extends OverwriteOptions {
  /** Adds the text to the file, in the encoding and with the line ends that the file has. */
  append?: boolean;
  /** Starts the text on a new line, and ends it with a line break. */
  asLine?: boolean;
  /** The default is UTF-8. */
  encoding?: string;
}

export interface WaitForFileOptions extends WaitOptions {
  /** How many milliseconds the file must stay the same. The default is 1000. */
  unchangedFor?: number;
}

export interface NewFileQuery {
  folder: string;
  pattern?: string;
  /** Takes the newest file that matches, even if it is older than the script or was returned before. */
  existing?: boolean;
}

const waiter = new FileWaiter(performance.timeOrigin);

/** Checks a call's arguments by the rules of its step, and then does the work. None of these calls needs a display. */
export async function asStep<T>(step: Record<string, unknown>, work: () => Promise<T>): Promise<T> {
  const rethrowAtCallSite = captureCallSite();
  try {
    for (const [name, value] of Object.entries(step)) {
      checkLiteral(name, value);
      if (value === '' && name !== 'text') throw new InputError(`${name}: must not be empty`);
    }
    await checkedStep(step);
    return await work();
  } catch (error) {
    memory.variables.filter.hideInError(error);
    return rethrowAtCallSite(error);
  }
}

function transfer(action: 'copy' | 'move', from: string, to: string, { overwrite }: OverwriteOptions): Promise<string> {
  return asStep({ do: `${action}File`, from, to, overwrite }, () => {
    refuseSecrets(memory.variables, to);
    return port[action](from, to, { overwrite });
  });
}

/** Works on files as the steps of a macro do. A relative path starts in the working folder, and `~` is the home folder. */
export const files = {
  /** Returns the absolute paths of a folder's files, in natural order. Hidden files and lock files are left out. */
  list: (folder: string, pattern?: string): Promise<string[]> =>
    asStep({ do: 'waitForFile', folder, pattern }, async () =>
      (await listDocuments(port, folder, pattern)).map((file) => file.path),
    ),

  /** Returns a text file's content with plain line breaks, and without the one at its end unless it is to be kept. */
  read: (
    file: string,
    { encoding, keepLastBreak }: { encoding?: string; keepLastBreak?: boolean } = {},
  ): Promise<string> =>
    asStep({ do: 'readFile', file, encoding, keepLastBreak, variable: 'text' }, () =>
      port.readDocument(file, encoding, undefined, keepLastBreak),
    ),

  /** Writes text to a file, and creates missing folders. It rejects text that holds a secret. */
  write(file: string, text: string, { append, asLine, overwrite, encoding }: WriteFileOptions = {}): Promise<void> {
    const options = { append, asLine, overwrite, encoding };
    return asStep({ do: 'writeFile', file, text, ...options }, () => {
      refuseSecrets(memory.variables, file, text);
      return port.writeDocument(file, text, options);
    });
  },

  /** Copies a file, and returns the copy's path. `to` may be a folder. */
  copy: (from: string, to: string, options: OverwriteOptions = {}): Promise<string> =>
    transfer('copy', from, to, options),

  /** Moves or renames a file, and returns its new path. `to` may be a folder. */
  move: (from: string, to: string, options: OverwriteOptions = {}): Promise<string> =>
    transfer('move', from, to, options),

  /** Moves a file to the trash. If there is no trash, it rejects and leaves the file. */
  trash: (file: string): Promise<void> =>
    asStep({ do: 'deleteFile', file }, async () => (await loadHost()).trash.put(port.resolve(file))),

  /** Waits until the file at a path, or a new file in a folder, is complete. Returns its absolute path. */
  waitFor(what: string | NewFileQuery, options: WaitForFileOptions = {}): Promise<string> {
    const { unchangedFor, signal = new AbortController().signal } = options;
    const wanted: FileWait = typeof what === 'string' ? { file: what, unchangedFor } : { ...what, unchangedFor };
    return asStep(
      { ...wanted, do: 'waitForFile' },
      async () => (await waiter.wait(port, wanted, new Progress(timeoutOf(options), signal))).path,
    );
  },

  /** Returns a file's name without its folder and its extension. */
  nameOf: (file: string): string => withoutExtension(path.basename(file)),

  /** Returns a part of a pattern that matches only this text. Empty text is refused, since `*` beside it matches all. */
  literal(text: string): string {
    if (text === '') throw new InputError('an empty value cannot be part of a pattern');
    return escapePattern(text);
  },
};
