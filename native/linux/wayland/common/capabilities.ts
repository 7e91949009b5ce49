import { ALL_CAPABILITIES } from '../../../../core/capabilities/availability';
import { CAPABILITIES, type Capability } from '../../../../core/model/capabilities';
import type { Availability, Capabilities, CapabilitiesPort } from '../../../../core/ports/capabilities';
import type { Provider } from './provider';

function notOffered(capability: Capability): Availability {
  return {
    state: 'unavailable',
    why: `This Wayland desktop offers programs no way to ${CAPABILITIES[capability]}.`,
    remedy: 'GNOME, after "pianola setup", and X11 desktops such as Xfce, MATE and Cinnamon allow everything.',
  };
}

/** The first provider that has a capability, or else the first that explains its absence. */
function providerOf(capability: Capability, providers: Provider[]): Provider | undefined {
  const stateIn = (provider: Provider): string | undefined => provider.capabilities()[capability]?.state;
  const stating = providers.filter((provider) => stateIn(provider) !== undefined);
  return stating.find((provider) => stateIn(provider) !== 'unavailable') ?? stating[0];
}

/** Combines the capabilities of providers that are listed best first. */
export function combineCapabilities(providers: Provider[]): CapabilitiesPort {
  // The player asks often, and a provider's answer can change at any time, so each one is looked up when it is read.
  const current = {} as Capabilities;
  for (const capability of ALL_CAPABILITIES) {
    const get = (): Availability =>
      providerOf(capability, providers)?.capabilities()[capability] ?? notOffered(capability);
    Object.defineProperty(current, capability, { get, enumerable: true });
  }
  return {
    current: () => current,
    async requestConsent(wanted, options) {
      for (const provider of providers) {
        const own = wanted.filter((capability) => providerOf(capability, providers) === provider);
        if (own.length > 0) await provider.requestConsent?.(own, options);
      }
    },
  };
}
