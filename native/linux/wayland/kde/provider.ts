// KDE Plasma 6: windows through a KWin script, hotkeys and Escape through global shortcuts, and input through the portal.

import { ignoreError } from '../../../../core/base/debug';
import { READY } from '../../../../core/capabilities/availability';
import type { Availability, Capabilities } from '../../../../core/ports/capabilities';
import type { StopPort } from '../../../../core/ports/stop';
import { connectSessionBus } from '../../dbus/session-bus';
import type { Parts, Provider, ProviderContext } from '../common/provider';
import type { KeyboardHelp } from '../portal/devices';
import { RemoteControl, findPortalLack } from '../portal/remote-control';
import { createClipboard } from '../wire/clipboard/clipboard';
import { hasDataControl } from '../wire/clipboard/selection';
import { WaylandConnection } from '../wire/connection';
import { Outputs, XDG_OUTPUTS } from '../wire/outputs';
import { LAYER_SHELL, createOverlays } from '../wire/overlays';
import { KWinCompositor } from './compositor';
import { KdeHotkeys } from './hotkeys';
import { readKeyboardState } from './keyboard-state';
import { KWinBus } from './kwin-bus';
import { ScriptHost } from './script-host';
import { GlobalShortcuts } from './shortcuts';
import { StopKey } from './stop-key';
import { waitForUserModifiers } from './user-modifiers';

const PORTAL_REMEDY = 'Install xdg-desktop-portal-kde and libei. Pianola needs KDE Plasma 6.1 or later.';

/** KWin takes a surface of this kind for no window, and keeps it above all of them. */
const OVERLAY_NAMESPACE = 'on-screen-display';

const FIXED_CAPABILITIES: Partial<Capabilities> = {
  'windows.list': READY,
  'windows.geometry': READY,
  'windows.control': READY,
  'input.idle': READY,
  hotkeys: READY,
  'input.observe': {
    state: 'unavailable',
    why: 'KDE Plasma on Wayland lets no program watch the keyboard and the mouse buttons.',
    remedy: 'Record on GNOME or X11, or build the macro in the editor. It then plays here.',
  },
  'screen.capture': {
    state: 'unavailable',
    why: 'Pianola cannot capture the screen on KDE Plasma with Wayland: KWin reserves that for programs it knows.',
    remedy: 'Use elements as targets, in place of pictures and text on the screen.',
  },
};

/** Plasma's tray also has a button that ends the remote control session, and that stops the run too. */
function createStop(stopKey: StopKey, control: RemoteControl | undefined): StopPort {
  let isEnding = false;
  return {
    get name() {
      return isEnding ? 'the end of the remote control session' : 'Escape';
    },
    async watch(onStop) {
      const onEnd = (): void => {
        isEnding = true;
        onStop();
        isEnding = false;
      };
      const key = await stopKey.watch(onStop);
      const end = control?.availability() === READY ? control.watchForEnd(onEnd) : undefined;
      return { close: async () => void (await Promise.all([key.close(), end?.close()])) };
    },
  };
}

/** The parts that KWin offers through the same Wayland protocols as wlroots. */
async function protocolParts(wayland: WaylandConnection, context: ProviderContext): Promise<Partial<Parts>> {
  const hasOverlays = wayland.find(LAYER_SHELL) && wayland.find(XDG_OUTPUTS);
  return {
    clipboard: hasDataControl(wayland) ? createClipboard(context.windows) : undefined,
    overlays: hasOverlays ? createOverlays(wayland, await Outputs.open(wayland), OVERLAY_NAMESPACE) : undefined,
  };
}

export async function findKde(context: ProviderContext): Promise<Provider | undefined> {
  const connection = await Promise.resolve().then(connectSessionBus).catch(ignoreError('desktop'));
  const bus = connection && (await KWinBus.find(connection).catch(ignoreError('desktop')));
  if (!bus) return void connection?.close();

  const wayland = await WaylandConnection.open().catch((error: unknown) => {
    bus.close();
    throw error;
  });
  const { clipboard, overlays } = await protocolParts(wayland, context);
  const fixed = { ...FIXED_CAPABILITIES, ...(clipboard && { clipboard: READY }), ...(overlays && { overlay: READY }) };
  const script = new ScriptHost(bus);
  const shortcuts = new GlobalShortcuts(bus, script);
  const hotkeys = new KdeHotkeys(shortcuts);
  const stopKey = new StopKey(bus, shortcuts);
  const keyboard: KeyboardHelp = {
    readState: () => readKeyboardState(connection),
    passEscape: (press) => stopKey.pass(press),
    waitForUserKeys: (press, progress) => waitForUserModifiers(shortcuts, press, progress),
  };
  const lack = await findPortalLack(connection);
  const control = lack ? undefined : new RemoteControl(true, keyboard, context);
  return {
    parts: {
      compositor: new KWinCompositor(script),
      devices: control?.devices,
      stop: createStop(stopKey, control),
      hotkeys,
      clipboard,
      overlays,
    },
    capabilities() {
      const input: Availability = control?.availability() ?? {
        state: 'unavailable',
        why: lack!,
        remedy: PORTAL_REMEDY,
      };
      return { ...fixed, 'input.keyboard': input, 'input.pointer': input };
    },
    requestConsent: async (_wanted, options) => control?.requestConsent(options),
    lost: bus.lost,
    async close() {
      await Promise.all([hotkeys.close(), stopKey.close()]);
      await script.close();
      bus.close();
      wayland.close();
    },
  };
}
