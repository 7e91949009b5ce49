import type { OverlaysPort } from '../../../../core/ports/overlays';
import { overlaysOn, type Overlay } from '../../../shared/desktop/overlays';
import type { XConnection } from '../protocol/connection';
import { readMonitors } from '../wm/monitors';
import { readBounds } from '../wm/read-window';
import { OverlayWindow } from './overlay-window';
import { frameShape, labelShape, paintLabel } from './paint';

function createOverlay(x: XConnection, title: string): Overlay {
  let window: OverlayWindow | undefined;
  const show = async (...content: Parameters<OverlayWindow['show']>): Promise<void> => {
    window ??= await OverlayWindow.create(x, title);
    window.show(...content);
    await x.sync();
  };
  return {
    showLabel(text, colour, place) {
      const label = paintLabel(text, colour);
      return show(place(label), labelShape(label), label);
    },
    showFrame: (bounds, colour, thickness) => show(bounds, frameShape(bounds, thickness), colour),
    async hide() {
      window?.hide();
      await x.sync();
    },
    destroy: async () => window?.destroy(),
  };
}

export function createOverlays(x: XConnection): OverlaysPort {
  const overlays = overlaysOn({
    createOverlay: (title) => createOverlay(x, title),
    primaryMonitor: async () => (await readMonitors(x))[0]!,
    bounds: () => readBounds(x, x.root),
  });
  return {
    ...overlays,
    warmUp() {
      paintLabel('Pianola', 0);
    },
  };
}
