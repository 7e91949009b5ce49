import { DesktopError } from '../../core/base/errors';
import { KeyringLockedError } from '../../core/ports/keyring';
import { forgetSecret, listSecrets, rememberSecret } from '../../native/services/secrets/remembered';
import type { Handlers } from '../ipc/contract';

/** The requests about remembered secrets. None of them gives the window a secret's value. */
export const secretHandlers = {
  async listSecrets({ unlock }) {
    try {
      return { names: await listSecrets({ mayPrompt: unlock }) };
    } catch (error) {
      if (!(error instanceof DesktopError)) throw error;
      const locked = error instanceof KeyringLockedError;
      return { problem: locked ? error.lack : `${error.lack} ${error.remedy}`, locked };
    }
  },
  rememberSecret: ({ name, value }) => rememberSecret(name, value, { mayPrompt: true }),
  async forgetSecret(name) {
    await forgetSecret(name, { mayPrompt: true });
  },
} satisfies Partial<Handlers>;
