import type { Capability } from '../model/capabilities';

export type Availability =
  | { state: 'ready' }
  /** `why` says who will ask the user, and for what. */
  | { state: 'needsConsent'; why: string }
  /** `why` and `remedy` are full sentences for the user. */
  | { state: 'unavailable'; why: string; remedy: string };

export type Capabilities = Readonly<Record<Capability, Availability>>;

export interface ConsentOptions {
  /** Aborting it withdraws the question. The call then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called when the desktop shows its question, with a sentence that tells the user to answer it. */
  onPrompt?: (text: string) => void;
}

/**
 * What this desktop lets Pianola do. A port whose capability is not `ready` throws a DesktopError, with one exception:
 * without `input.idle`, the waits for a program to handle its input return at once.
 */
export interface CapabilitiesPort {
  /** It never asks the user. The answer changes when the user gives or withdraws consent. */
  current(): Capabilities;
  /**
   * Has the desktop ask the user for those of `wanted` that need consent, and resolves once they are `ready`. Throws a
   * DesktopError if the user refuses. Consent lasts at least as long as this process, unless the user withdraws it.
   */
  requestConsent(wanted: readonly Capability[], options: ConsentOptions): Promise<void>;
}
