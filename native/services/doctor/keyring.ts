import { DesktopError } from '../../../core/base/errors';
import { NoKeyringError } from '../../../core/ports/keyring';
import { keyringStatus } from '../secrets/remembered';
import type { Finding } from './findings';

const id = 'keyring';

/** Only remembered secrets need a keyring, so having none is no fault. */
export async function examineKeyring(): Promise<Finding> {
  try {
    const { name, locked } = await keyringStatus();
    if (!locked) return { id, status: 'ok', detail: `${name} can remember secrets` };
    const remedy = 'Unlock it, or a run with nobody there cannot use remembered secrets.';
    return { id, status: 'warning', detail: 'The keyring is locked.', remedy };
  } catch (error) {
    if (!(error instanceof DesktopError)) throw error;
    const status = error instanceof NoKeyringError ? 'skipped' : 'warning';
    return { id, status, detail: `${error.lack} Secrets cannot be remembered.`, remedy: error.remedy };
  }
}
