import path from 'node:path';
import type { HotstringsPort } from '../../../../../core/ports/hotstrings';
import { displaySocket } from '../../common/runtime-folder';
import type { ShellClient } from '../client/client';
import type { ShellPorts } from './shell-ports';

const OLD_EXTENSION =
  'whole words need the newer GNOME Shell extension, so run "pianola setup", and then log out and in again';

function createHotstrings(shell: ShellClient): HotstringsPort {
  return {
    async listen(list, ignoredPid, onMatch) {
      const reply = await shell.call('hotstrings.set', { ...list, ignoredPid });
      const stopCalls = shell.on('hotstrings.match', onMatch);
      return {
        wordsProblem: reply?.knowsWords ? undefined : OLD_EXTENSION,
        hasInputSinceMatch: () => shell.call('hotstrings.hasInputSinceMatch'),
        async stop() {
          stopCalls();
          if (!shell.lost.aborted) await shell.call('hotstrings.set', { hotstrings: [], ignoredPid });
        },
      };
    },
  };
}

export const recordPorts: ShellPorts = (shell) => ({
  parts: {
    hook: { listen: async (...args) => (await import('./hook/hook')).listen(shell, ...args) },
    hotstrings: createHotstrings(shell),
    inputMethod: {
      listen: async (listener) =>
        (await import('../../../ibus/listen')).listenToIBus(listener, path.basename(displaySocket())),
    },
  },
  permissions: { 'input.observe': 'record' },
});
