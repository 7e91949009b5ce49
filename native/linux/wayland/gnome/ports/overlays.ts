import { overlaysOn, type Overlay } from '../../../../shared/desktop/overlays';
import type { ShellClient } from '../client/client';
import type { ShellPorts } from './shell-ports';

function createOverlay(shell: ShellClient, id: number): Overlay {
  let exists = false;
  const remove = async (): Promise<void> => {
    // The extension has removed the overlays of a connection that has ended.
    if (exists && !shell.lost.aborted) await shell.call('overlays.remove', { id });
    exists = false;
  };
  return {
    async showLabel(text, colour, place) {
      const size = await shell.call('overlays.setLabel', { id, text, colour });
      exists = true;
      await shell.call('overlays.place', { id, bounds: place(size) });
    },
    async showFrame(bounds, colour, thickness) {
      await Promise.all([
        shell.call('overlays.setFrame', { id, colour, thickness }),
        shell.call('overlays.place', { id, bounds }),
      ]);
      exists = true;
    },
    hide: remove,
    destroy: remove,
  };
}

export const overlayPorts: ShellPorts = (shell, { windows }) => {
  let lastId = 0;
  const overlays = overlaysOn({
    createOverlay: () => createOverlay(shell, ++lastId),
    // The label at the top goes below the top bar.
    primaryMonitor: async () => (await shell.call('windows.monitors'))[0]!.workArea,
    bounds: () => windows.screenBounds(),
  });
  return { parts: { overlays }, permissions: { overlay: 'play' } };
};
