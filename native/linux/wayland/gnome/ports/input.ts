import type { InputDevices } from '../../common/provider';
import { openDevices } from './input/devices';
import { isButtonDown, isKeyDown } from './input/held';
import { GnomeHotkeys } from './input/hotkeys';
import { createStop } from './input/stop';
import type { ShellPorts } from './shell-ports';

export const inputPorts: ShellPorts = (shell, { windows }) => {
  const devices: InputDevices = {
    open: () => openDevices(shell, windows),
    isKeyDown: (key) => isKeyDown(shell, key),
    isButtonDown: (button) => isButtonDown(shell, button),
  };
  return {
    parts: { devices, stop: createStop(shell), hotkeys: new GnomeHotkeys(shell) },
    permissions: { 'input.keyboard': 'play', 'input.pointer': 'play', hotkeys: 'play' },
  };
};
