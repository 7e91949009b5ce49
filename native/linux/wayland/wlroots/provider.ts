// sway: input, pictures, the clipboard and overlays through the wlroots protocols, and the rest through its IPC.
import { READY } from '../../../../core/capabilities/availability';
import type { Capability } from '../../../../core/model/capabilities';
import type { Availability, Capabilities } from '../../../../core/ports/capabilities';
import type { Parts, Provider, ProviderContext } from '../common/provider';
import { createClipboard } from '../wire/clipboard/clipboard';
import { hasDataControl } from '../wire/clipboard/selection';
import { WaylandConnection } from '../wire/connection';
import { Outputs, XDG_OUTPUTS } from '../wire/outputs';
import { LAYER_SHELL, createOverlays } from '../wire/overlays';
import { openDevices } from './input/devices';
import { VIRTUAL_KEYBOARDS } from './input/keyboard-device';
import { VIRTUAL_POINTERS } from './input/pointer-device';
import { SCREENCOPY, SCREENCOPY_VERSION, createScreen } from './screen';
import { Bindings } from './sway/bindings';
import { SwayCompositor } from './sway/compositor';
import { Hotkeys } from './sway/hotkeys';
import { findSway, type SwayIpc } from './sway/ipc';
import { isLockerRunning } from './sway/screen-lock';
import { createStop } from './sway/stop';

const NO_RECORDING: Availability = {
  state: 'unavailable',
  why: 'This compositor gives programs no way to see the keyboard and the pointer, so nothing can be recorded, and hotstrings do not work.',
  remedy: 'Record the macro on GNOME or an X11 desktop, or write it in the editor.',
};

const NO_IPC: Availability = {
  state: 'unavailable',
  why: "This compositor does not answer on sway's IPC socket, so Pianola could neither see its windows nor give you a key that stops a macro.",
  remedy: 'On sway, check that SWAYSOCK is set. Other wlroots compositors are not supported.',
};

/** What each part makes possible. */
const CAPABILITIES_OF: Partial<Record<keyof Parts, Capability[]>> = {
  devices: ['input.keyboard', 'input.pointer', 'input.idle'],
  compositor: ['windows.list', 'windows.geometry', 'windows.control'],
  hotkeys: ['hotkeys'],
  screen: ['screen.capture'],
  clipboard: ['clipboard'],
  overlays: ['overlay'],
};
const NEED_IPC: Capability[] = ['input.keyboard', 'input.pointer', 'hotkeys', ...CAPABILITIES_OF.compositor!];

function swayParts(sway: SwayIpc, wayland: WaylandConnection, outputs: Outputs, context: ProviderContext) {
  const compositor = new SwayCompositor(sway, context.accessibility);
  const bindings = new Bindings(sway);
  const hotkeys = new Hotkeys(sway, bindings);
  const parts: Partial<Parts> = {
    compositor,
    hotkeys,
    stop: createStop(sway, bindings),
    screenLock: { isLocked: async () => isLockerRunning() },
  };
  if (wayland.find(VIRTUAL_KEYBOARDS) && wayland.find(VIRTUAL_POINTERS)) {
    const onKeymapReset = (listener: () => void): (() => void) => {
      bindings.reloadListeners.add(listener);
      return () => bindings.reloadListeners.delete(listener);
    };
    const readFocus = (): ReturnType<typeof compositor.readFocus> => compositor.readFocus();
    parts.devices = {
      open: () => openDevices({ wayland, outputs, windows: context.windows, readFocus, onKeymapReset }),
    };
  }
  async function close(): Promise<void> {
    await hotkeys.close();
    await bindings.close();
    compositor.close();
    sway.close();
  }
  return { parts, close };
}

export async function findWlroots(context: ProviderContext): Promise<Provider | undefined> {
  const wayland = await WaylandConnection.open();
  if (!wayland.find(XDG_OUTPUTS) || !(wayland.find(VIRTUAL_KEYBOARDS) ?? wayland.find(SCREENCOPY))) {
    wayland.close();
    return undefined;
  }
  const outputs = await Outputs.open(wayland);
  const ipc = findSway(wayland);
  const sway = ipc && swayParts(ipc, wayland, outputs, context);
  const parts: Partial<Parts> = { ...sway?.parts };
  if ((wayland.find(SCREENCOPY)?.version ?? 0) >= SCREENCOPY_VERSION) parts.screen = createScreen(wayland, outputs);
  if (hasDataControl(wayland)) parts.clipboard = createClipboard(context.windows);
  if (wayland.find(LAYER_SHELL)) parts.overlays = createOverlays(wayland, outputs);

  const ready = (Object.keys(parts) as (keyof Parts)[]).flatMap((name) => CAPABILITIES_OF[name] ?? []);
  const capabilities = Object.fromEntries([
    ['input.observe', NO_RECORDING],
    ...(sway ? [] : NEED_IPC.map((capability) => [capability, NO_IPC])),
    ...ready.map((capability) => [capability, READY]),
  ]) as Partial<Capabilities>;
  return {
    parts,
    capabilities: () => capabilities,
    lost: wayland.ended,
    async close() {
      await sway?.close();
      wayland.close();
    },
  };
}
