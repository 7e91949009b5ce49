import { DesktopError } from '../base/errors';
import { CAPABILITIES, type Capability } from '../model/capabilities';
import type { ConsentOptions } from '../ports/capabilities';
import type { Desktop } from '../ports/desktop';

type HasCapabilities = Pick<Desktop, 'capabilities'>;

/** What a run uses wherever the desktop has it, beyond what its steps need: to find targets and to check effects. */
export const USED_IN_PLAYING: readonly Capability[] = [
  'input.keyboard',
  'input.pointer',
  'input.idle',
  'screen.capture',
  'windows.list',
  'windows.geometry',
  'windows.control',
  'elements',
  'clipboard',
];

export function can({ capabilities }: HasCapabilities, capability: Capability): boolean {
  return capabilities.current()[capability].state === 'ready';
}

/**
 * Throws a DesktopError if the desktop does not have one of `needs` at all. `subject` names what needs it, such as
 * "Step 3 (click button "Save")".
 */
export function checkAvailable(desktop: HasCapabilities, needs: Iterable<Capability>, subject: string): void {
  const current = desktop.capabilities.current();
  for (const need of needs) {
    const availability = current[need];
    if (availability.state !== 'unavailable') continue;
    const lack = `${subject} needs to ${CAPABILITIES[need]}, which Pianola cannot do here.\n${availability.why}`;
    throw new DesktopError(lack, availability.remedy);
  }
}

/** Asks the user for those of `wanted` that need consent, if there are any. Throws a DesktopError on a refusal. */
export async function obtainConsent(
  { capabilities }: HasCapabilities,
  wanted: readonly Capability[],
  options: ConsentOptions = {},
): Promise<void> {
  const current = capabilities.current();
  const pending = [...new Set(wanted)].filter((capability) => current[capability].state === 'needsConsent');
  if (pending.length > 0) await capabilities.requestConsent(pending, options);
}

/** Makes all of `needs` ready, or throws a DesktopError. Nobody is asked for consent that would be of no use. */
export async function requireCapabilities(
  desktop: HasCapabilities,
  needs: readonly Capability[],
  subject: string,
  options?: ConsentOptions,
): Promise<void> {
  checkAvailable(desktop, needs, subject);
  await obtainConsent(desktop, needs, options);
  checkAvailable(desktop, needs, subject);
}
