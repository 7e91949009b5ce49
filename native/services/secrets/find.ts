// Finds the values of a run's secrets: those that were given, then the environment, then the keyring, then the user.

import { DesktopError } from '../../../core/base/errors';
import type { Macro } from '../../../core/macro/schema';
import type { Table } from '../../../core/model/table/table';
import { KeyringLockedError, type KeyringAccess } from '../../../core/ports/keyring';
import { openKeyring } from '../../platform/keyring';
import { secretFromEnvironment } from '../../shared/process/secrets';
import { askOnTerminal } from '../../shared/process/terminal';
import { isUnderTest } from '../testing/environment';

export interface WantedSecrets {
  /** Every secret of the run. */
  declared: Iterable<string>;
  /** Those that have no step to ask for them. */
  required: readonly string[];
  /** Whether the macro brings its own value, which a remembered secret of the same name must not replace. */
  isSupplied?: (name: string) => boolean;
}

export interface FoundSecrets {
  /** The required secrets that still have no value. */
  missing: string[];
  /** Why the keyring could not be read. */
  keyringError?: DesktopError;
}

export const suppliedBy =
  (macro: Pick<Macro, 'variables'>, data?: Pick<Table, 'columns'>) =>
  (name: string): boolean =>
    Object.hasOwn(macro.variables ?? {}, name) || (data?.columns.includes(name) ?? false);

/** Adds to `values` what the environment and the keyring hold. */
export async function lookUpSecrets(
  { declared, required, isSupplied = () => false }: WantedSecrets,
  values: Map<string, string>,
  access: KeyringAccess,
): Promise<FoundSecrets> {
  const names = [...new Set([...required, ...declared])];
  for (const name of names) {
    const value = values.get(name) ?? secretFromEnvironment(name);
    if (value !== undefined) values.set(name, value);
  }
  const isLacking = (name: string): boolean => !values.has(name) && !isSupplied(name);
  const lacking = names.filter(isLacking);
  let keyringError: DesktopError | undefined;
  // A test must behave alike on every machine, and its report could not mask what the keyring gave.
  if (lacking.length > 0 && !isUnderTest()) {
    try {
      for (const [name, value] of await (await openKeyring()).read(lacking, access)) values.set(name, value);
    } catch (error) {
      if (!(error instanceof DesktopError)) throw error;
      keyringError = error;
    }
  }
  return { missing: [...new Set(required)].filter(isLacking), keyringError };
}

/**
 * Looks the secrets up, and asks on the terminal for the required ones that are left. With no terminal, a keyring that
 * holds one of them but is locked is an error. Returns a sentence about a keyring that could not be read.
 */
export async function gatherSecrets(wanted: WantedSecrets, values: Map<string, string>): Promise<string | undefined> {
  const isAttended = process.stdin.isTTY;
  const { missing, keyringError } = await lookUpSecrets(wanted, values, { mayPrompt: isAttended });
  if (keyringError instanceof KeyringLockedError) {
    if (!isAttended) throw keyringError;
    process.stderr.write(`${keyringError.lack}\n`);
  }
  if (isAttended) for (const name of missing) values.set(name, await askOnTerminal({ prompt: name, secret: true }));
  return keyringError?.lack;
}
