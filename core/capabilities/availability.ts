// Building blocks with which a back end says what its desktop allows.

import { DesktopError } from '../base/errors';
import { CAPABILITIES, type Capability } from '../model/capabilities';
import type { Availability, Capabilities, CapabilitiesPort } from '../ports/capabilities';

export const ALL_CAPABILITIES = Object.keys(CAPABILITIES) as Capability[];
export const READY: Availability = { state: 'ready' };

export function unavailableBecause({ lack, remedy }: DesktopError): Availability {
  return { state: 'unavailable', why: lack, remedy };
}

/** Gives every capability the availability `rest`, except for those in `exceptions`. */
export function capabilitiesWith(exceptions: Partial<Capabilities>, rest: Availability = READY): Capabilities {
  const entries = ALL_CAPABILITIES.map((capability) => [capability, exceptions[capability] ?? rest]);
  return Object.fromEntries(entries) as Capabilities;
}

/** Runs a check that throws a DesktopError if the desktop lacks something. */
export async function availabilityOf(check: () => unknown): Promise<Availability> {
  try {
    await check();
    return READY;
  } catch (error) {
    if (error instanceof DesktopError) return unavailableBecause(error);
    throw error;
  }
}

/** The port of a desktop that never asks for consent. */
export function fixedCapabilities(capabilities: Capabilities): CapabilitiesPort {
  return { current: () => capabilities, requestConsent: () => Promise.resolve() };
}

/** A port whose every method rejects with the error that `createError` gives, except for the members of `working`. */
export function unavailablePort<Port extends object>(createError: () => Error, working: Partial<Port> = {}): Port {
  return new Proxy(working, {
    get(members, name) {
      // An object with a `then` method would be taken for a promise.
      if (name in members || name === 'then' || typeof name === 'symbol') return members[name as keyof Port];
      return () => Promise.reject(createError());
    },
  }) as Port;
}
