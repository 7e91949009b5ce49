import { KeyringLockedError } from '../../core/ports/keyring';
import { lookUpSecrets, type WantedSecrets } from '../../native/services/secrets/find';
import type { Messages } from '../shell/messages';

interface RunSecrets {
  values: Map<string, string>;
  /** The required secrets that the user must be asked for. */
  missing: string[];
}

/**
 * Finds a run's secrets in the environment and the keyring. A locked keyring is an error if nobody is there, and
 * otherwise asks for its password. Returns null if the user cancels the run meanwhile.
 */
export async function findSecrets(
  name: string,
  wanted: WantedSecrets,
  messages: Messages,
  isUnattended: boolean,
): Promise<RunSecrets | null> {
  const values = new Map<string, string>();
  const { missing, keyringError } = await lookUpSecrets(wanted, values, {});
  if (!(keyringError instanceof KeyringLockedError)) return { values, missing };
  if (isUnattended) throw new KeyringLockedError(`"${name}" was not played. ${keyringError.lack}`, keyringError.remedy);

  const cancel = new AbortController();
  const { signal } = cancel;
  const closed = messages.ask({ kind: 'keyring', name }).finally(() => cancel.abort());
  try {
    const found = await lookUpSecrets(wanted, values, { mayPrompt: true, signal });
    // The run may begin only once the keyboard is back in the user's program.
    if (!signal.aborted) messages.answer([]);
    return (await closed) && { values, missing: found.missing };
  } catch (error) {
    if (signal.aborted) return null;
    throw error;
  } finally {
    if (!signal.aborted) messages.answer(null);
  }
}
