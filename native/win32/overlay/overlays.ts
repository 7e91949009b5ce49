import type { OverlaysPort } from '../../../core/ports/overlays';
import { overlaysOn, type Overlay } from '../../shared/desktop/overlays';
import type { MessageThread } from '../thread/message-thread';
import { readMonitors, screenBounds } from '../wm/monitors';

let lastId = 0;

/** The message thread owns the window, and creates it when it is first shown. */
function createOverlay(thread: MessageThread, title: string): Overlay {
  const id = ++lastId;
  return {
    async showLabel(text, colour, place) {
      const area = place(await thread.call('measureLabel', text));
      await thread.call('showOverlay', id, title, { area, colour, text });
    },
    showFrame: (area, colour, border) => thread.call('showOverlay', id, title, { area, colour, border }),
    hide: () => thread.call('hideOverlay', id),
    async destroy() {
      if (!thread.closed) await thread.call('destroyOverlay', id);
    },
  };
}

export function createOverlays(thread: MessageThread): OverlaysPort {
  return overlaysOn({
    createOverlay: (title) => createOverlay(thread, title),
    primaryMonitor: async () => readMonitors()[0]!,
    bounds: async () => screenBounds(),
  });
}
