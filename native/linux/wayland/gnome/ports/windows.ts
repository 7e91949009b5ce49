import type { Compositor } from '../../common/provider';
import { watcherOf } from '../client/watch';
import type { ShellPorts } from './shell-ports';
import { windowInfoOf } from './window-info';

export const windowPorts: ShellPorts = (shell) => {
  // It has no `ping`: an extension can make Mutter ping a window, but cannot learn of the answer.
  const compositor: Compositor = {
    list: async () =>
      (await shell.call('windows.list')).map((window, _, all) => {
        const { state, buffer, isXwayland } = window;
        return { info: windowInfoOf(window, all), state, buffer, isXwayland };
      }),
    request: (id, request) => shell.call('windows.request', { id, request }),
    onChange: watcherOf(shell, 'windows'),
    monitors: async () => (await shell.call('windows.monitors')).map(({ bounds }) => bounds),
    pointer: () => shell.call('windows.pointer'),
    at: ({ x, y }) => shell.call('windows.at', { x, y }),
  };
  return {
    parts: { compositor },
    permissions: {
      'windows.list': 'play',
      'windows.geometry': 'play',
      'windows.control': 'play',
      'input.idle': 'play',
    },
  };
};
