// Remembers, lists and forgets secrets. They are kept in the system's keyring, and never anywhere else.

import { InputError } from '../../../core/base/errors';
import type { KeyringAccess } from '../../../core/ports/keyring';
import { openKeyring } from '../../platform/keyring';

const MAX_NAME_LENGTH = 200;
export const MAX_SECRET_BYTES = 64 * 1024;

/** The message does not quote the name, which may be a password that was typed in the wrong place. */
export function checkSecretName(name: string): void {
  if (name === '' || name !== name.trim() || /[{}=\p{Cc}]/u.test(name) || name.length > MAX_NAME_LENGTH)
    throw new InputError(
      `The name of a secret has 1 to ${MAX_NAME_LENGTH} characters, with no braces or "=", and no space at either end`,
    );
}

export async function rememberSecret(name: string, value: string, access: KeyringAccess): Promise<void> {
  checkSecretName(name);
  if (value === '') throw new InputError('The secret is empty, so nothing was remembered');
  if (Buffer.byteLength(value) > MAX_SECRET_BYTES)
    throw new InputError(`A secret may have at most ${MAX_SECRET_BYTES / 1024} KiB`);
  await (await openKeyring()).write(name, value, access);
}

export async function listSecrets(access: KeyringAccess): Promise<string[]> {
  const names = await (await openKeyring()).list(access);
  return [...new Set(names)].sort((a, b) => a.localeCompare(b));
}

/** Returns false if no such secret was remembered. */
export async function forgetSecret(name: string, access: KeyringAccess): Promise<boolean> {
  checkSecretName(name);
  return (await openKeyring()).remove(name, access);
}

export async function keyringStatus(): Promise<{ name: string; locked: boolean }> {
  return (await openKeyring()).status();
}
