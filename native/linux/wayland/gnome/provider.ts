// GNOME's provider. Everything goes through Pianola's Shell extension, which is in extension/.

import { ALL_CAPABILITIES, READY } from '../../../../core/capabilities/availability';
import type { Capability } from '../../../../core/model/capabilities';
import type { Availability, Capabilities } from '../../../../core/ports/capabilities';
import type { Parts, Provider, ProviderContext, ProviderFinder } from '../common/provider';
import { ShellClient } from './client/client';
import { ShellConsent } from './client/consent';
import { discoverExtension, type Discovery } from './client/discover';
import { clipboardPorts } from './ports/clipboard';
import { inputPorts } from './ports/input';
import { overlayPorts } from './ports/overlays';
import { recordPorts } from './ports/record';
import { screenPorts } from './ports/screen';
import { windowPorts } from './ports/windows';
import type { Permission } from './protocol/consent';
import { PROTOCOL_VERSION } from './protocol/protocol';

const PORTS = [windowPorts, screenPorts, overlayPorts, clipboardPorts, inputPorts, recordPorts];
const WITHOUT_EXTENSION: Capability[] = ['elements', 'notifications'];

/** Supplies nothing, but says why, and what to do about it. */
async function providerBeforeSetup(found: Discovery): Promise<Provider | undefined> {
  const state = await (await import('./setup/state')).extensionState(found);
  if (state.state === 'active') return undefined;
  const availability: Availability = { ...state, state: 'unavailable' };
  const missing = ALL_CAPABILITIES.filter((capability) => !WITHOUT_EXTENSION.includes(capability));
  const capabilities = Object.fromEntries(missing.map((capability) => [capability, availability]));
  return { parts: {}, capabilities: () => capabilities, close: async () => undefined };
}

async function connect(address: string, context: ProviderContext): Promise<Provider> {
  const shell = new ShellClient(address);
  const consent = new ShellConsent(shell);
  await consent.resume().catch((error: unknown) => {
    shell.close();
    throw error;
  });
  const groups = PORTS.map((create) => create(shell, context));
  const permissions = new Map(
    groups.flatMap((group) => Object.entries(group.permissions) as [Capability, Permission][]),
  );
  const availabilityWith = (permission: Permission): Availability =>
    consent.has(permission)
      ? READY
      : { state: 'needsConsent', why: `GNOME will ask whether Pianola may ${permission} macros.` };
  return {
    parts: Object.assign({}, ...groups.map(({ parts }) => parts)) as Partial<Parts>,
    capabilities: () =>
      Object.assign(
        Object.fromEntries([...permissions].map(([capability, needed]) => [capability, availabilityWith(needed)])),
        ...groups.map((group) => group.overrides?.()),
      ) as Partial<Capabilities>,
    requestConsent: (wanted, options) =>
      consent.request(
        wanted.some((capability) => permissions.get(capability) === 'record') ? 'record' : 'play',
        options,
      ),
    lost: shell.lost,
    async close() {
      await Promise.all(groups.map(async (group) => group.close?.())).finally(() => shell.close());
    },
  };
}

export const findGnome: ProviderFinder = async (context) => {
  const found = await discoverExtension();
  if (found.kind === 'noShell') return undefined;
  const isUsable = found.kind === 'extension' && found.version === PROTOCOL_VERSION;
  return isUsable ? connect(found.address, context) : providerBeforeSetup(found);
};
