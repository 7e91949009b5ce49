import { DesktopError } from '../base/errors';

/** The system has no keyring, or it does not answer. */
export class NoKeyringError extends DesktopError {}

export class KeyringLockedError extends DesktopError {}

export interface KeyringAccess {
  /** Whether the system may ask the user to unlock the keyring. Otherwise a locked one fails at once. */
  mayPrompt?: boolean;
  signal?: AbortSignal;
}

/**
 * Pianola's secrets in the system's keyring, which keeps them across restarts. Names that differ only in case are the
 * same name, as they are in `PIANOLA_SECRET_*`.
 */
export interface KeyringPort {
  /** It never asks the user. */
  status(): Promise<{ name: string; locked: boolean }>;
  /** The values of those of `names` that it holds. A locked keyring that holds none of them is left locked. */
  read(names: readonly string[], access?: KeyringAccess): Promise<Map<string, string>>;
  list(access?: KeyringAccess): Promise<string[]>;
  write(name: string, value: string, access?: KeyringAccess): Promise<void>;
  /** Returns false if there was no such secret. */
  remove(name: string, access?: KeyringAccess): Promise<boolean>;
}
