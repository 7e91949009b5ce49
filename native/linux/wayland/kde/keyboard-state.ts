// The active layout and the locks. KWin tells the locks only to programs that are installed with a permission for it,
// so they are read from the lights of the keyboards that KWin drives.

import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { fallBackTo, logIgnoredError } from '../../../../core/base/debug';
import { PROPERTIES, type DBusConnection } from '../../dbus/connection';
import type { KeyboardState } from '../portal/keymap';
import { KWIN } from './protocol';

const GET_LAYOUT = { destination: KWIN, path: '/Layouts', interface: 'org.kde.KeyboardLayouts', member: 'getLayout' };
const GET_DEVICES = {
  destination: KWIN,
  path: '/org/kde/KWin/InputDevice',
  interface: PROPERTIES,
  member: 'Get',
  signature: 'ss',
  body: ['org.kde.KWin.InputDeviceManager', 'devicesSysNames'],
};

/** Whether a light is on. Undefined if none of `devices` has it, or they disagree. */
export function readLight(light: string, devices: string[], root = '/sys/class/input'): boolean | undefined {
  try {
    const states = devices.flatMap((device) => {
      const folder = path.join(root, device, 'device');
      const names = readdirSync(folder).filter((name) => name.endsWith(`::${light}`));
      return names.map((name) => Number(readFileSync(path.join(folder, name, 'brightness'), 'utf8')) > 0);
    });
    return new Set(states).size === 1 ? states[0] : undefined;
  } catch (error) {
    logIgnoredError('desktop', error);
    return undefined;
  }
}

export async function readKeyboardState(bus: DBusConnection): Promise<KeyboardState> {
  // KWin has no device manager when it runs without a screen, or inside another desktop.
  const [[group], [devices]] = (await Promise.all([
    bus.call(GET_LAYOUT).catch(fallBackTo([], 'desktop')),
    bus.call(GET_DEVICES).catch(fallBackTo([[]], 'desktop')),
  ])) as [[number?], [string[]]];
  return { group, capsLock: readLight('capslock', devices), numLock: readLight('numlock', devices) };
}
