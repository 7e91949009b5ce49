// What a feature of the extension works with. The frame checks consent before a feature sees a call.

import type { Permission } from '../../protocol/consent';
import type { Events, MethodName, Params, Result } from '../../protocol/protocol';
import type { Scope } from './scope';

export type Activity = 'playing' | 'recording';

/** One connection to the extension. */
export interface Caller {
  /** Released when the caller goes, its permission is revoked, the screen locks or the extension is disabled. */
  readonly scope: Scope;
  /** Sends an event to this caller alone. Does nothing once the caller has ended. */
  emit<Name extends keyof Events>(name: Name, payload: Events[Name]): void;
  /** Shows an activity in the top bar, until the returned function is called or the caller ends. */
  showActivity(activity: Activity): () => void;
}

/** A DesktopError that it throws reaches the caller as it is. Any other error reaches it as a fault of the extension. */
export type Handler<Name extends MethodName> = (
  params: Params<Name>,
  caller: Caller,
) => Result<Name> | Promise<Result<Name>>;

export interface Host {
  /** Released when the extension is disabled. */
  readonly scope: Scope;
  /** Serves a method to the callers that have `permission`. */
  serve<Name extends MethodName>(name: Name, permission: Permission, handler: Handler<Name>): void;
  /**
   * Throws a DesktopError while a consent dialog is open, so that played input cannot answer it. Call it directly
   * before each press, motion, scroll or commit of text, with no `await` in between.
   */
  assertMayPlayInput(): void;
  /** Calls `listener` before a consent dialog opens. It must release every key and button that a caller holds. */
  beforeConsentDialog(listener: () => void): void;
  onConsentDialogChange(listener: (isOpen: boolean) => void): void;
}

/** Runs each time the extension is enabled. */
export type Feature = (host: Host) => void;

/** Returns a function that gives each caller's own state, which it creates at the first use. */
export function perCaller<State>(create: (caller: Caller) => State): (caller: Caller) => State {
  const states = new WeakMap<Caller, State>();
  return (caller) => {
    if (!states.has(caller)) states.set(caller, create(caller));
    return states.get(caller)!;
  };
}
