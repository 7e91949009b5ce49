import { ignoreError } from '../../../../../../core/base/debug';
import type { StopPort } from '../../../../../../core/ports/stop';
import type { ShellClient } from '../../client/client';

/** The user stops a run with Escape. The extension tells it from a played one by its device. */
export function createStop(shell: ShellClient): StopPort {
  let watches = 0;
  return {
    name: 'Escape',
    async watch(onStop) {
      const stopListening = shell.on('stop.escape', () => onStop());
      let isClosed = false;
      async function close(): Promise<void> {
        if (isClosed) return;
        isClosed = true;
        // Either reply comes after the events that are on their way.
        await shell.call(--watches === 0 ? 'stop.unwatch' : 'stop.watch').catch(ignoreError('desktop'));
        stopListening();
      }
      watches++;
      try {
        await shell.call('stop.watch');
      } catch (error) {
        await close();
        throw error;
      }
      return { close };
    },
  };
}
