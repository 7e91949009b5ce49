// Which files may be opened to find out what a macro runs.

import { InputError } from '../../../core/base/errors';
import type { FilesPort } from '../../../core/ports/files';
import { isNetworkPath } from '../fs/network-path';
import { files } from '../storage/files';

/** Whether a file may be opened, by the name that the macro or its code gives it. */
export type Reach = (file: string) => boolean;

/** For a macro that the user has asked to play. */
export const ANY_COMPUTER: Reach = () => true;
/** For a macro that is being imported. */
export const THIS_COMPUTER: Reach = (file) => !isNetworkPath(file);

export function checkReach(reach: Reach, file: string): void {
  if (!reach(file)) throw new InputError(`It runs ${file}, which is on another computer and so cannot be checked.`);
}

export const filesWithin = (reach: Reach): FilesPort => ({
  ...files,
  async readMacro(reference, from) {
    checkReach(reach, reference);
    return files.readMacro(reference, from);
  },
});
