// GNOME without Pianola's extension: the keyboard through the portal, which the user stops with GNOME's own button.

import { fallBackTo } from '../../../../core/base/debug';
import type { Availability } from '../../../../core/ports/capabilities';
import { withSessionBus } from '../../dbus/session-bus';
import type { Provider, ProviderContext } from '../common/provider';
import type { KeyboardHelp } from './devices';
import type { KeyboardState } from './keymap';
import { RemoteControl, findPortalLack } from './remote-control';
import { PORTAL } from './session';

const SETUP_REMEDY = 'Run "pianola setup", and then log out and in again.';

/** GNOME adds the layout of the user's language to the keymap. With one input source, the first is the active one. */
async function readGnomeState(): Promise<KeyboardState> {
  const read = { ...PORTAL, interface: 'org.freedesktop.portal.Settings', member: 'Read', signature: 'ss' };
  const [sources] = await withSessionBus((bus) =>
    bus.call({ ...read, body: ['org.gnome.desktop.input-sources', 'sources'] }),
  ).catch(fallBackTo([], 'desktop'));
  return Array.isArray(sources) && sources.length <= 1 ? { group: 0 } : {};
}

const GNOME_KEYBOARD: KeyboardHelp = { readState: readGnomeState };

export async function findGnomePortal(context: ProviderContext): Promise<Provider | undefined> {
  const lack = await withSessionBus(findPortalLack).catch(fallBackTo('The session bus cannot be reached.', 'desktop'));
  const close = async (): Promise<void> => undefined;
  if (lack) {
    const unavailable: Availability = { state: 'unavailable', why: lack, remedy: SETUP_REMEDY };
    return { parts: {}, capabilities: () => ({ 'input.keyboard': unavailable }), close };
  }
  const control = new RemoteControl(false, GNOME_KEYBOARD, context);
  return {
    parts: {
      devices: control.devices,
      stop: { name: 'the orange button in the top bar', watch: async (onStop) => control.watchForEnd(onStop) },
    },
    capabilities: () => ({ 'input.keyboard': control.availability() }),
    requestConsent: (_wanted, options) => control.requestConsent(options),
    close,
  };
}
