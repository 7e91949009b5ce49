import type { Rect, Size } from '../../../../core/base/geometry';
import type { OverlaysPort } from '../../../../core/ports/overlays';
import { overlaysOn, type Overlay } from '../../../shared/desktop/overlays';
import type { XConnection } from '../protocol/connection';
import { readMonitors } from '../wm/monitors';
import { readBounds } from '../wm/read-window';
import { OverlayWindow } from './overlay-window';
import { paintLabel } from './paint';

const CORNER_RADIUS = 8;

/** A rectangle with round corners, as one strip per row. */
function rounded({ width, height }: Size): Rect[] {
  return Array.from({ length: height }, (_, y) => {
    const intoCorner = Math.max(0, CORNER_RADIUS - 0.5 - Math.min(y, height - 1 - y));
    const inset = Math.round(CORNER_RADIUS - Math.sqrt(CORNER_RADIUS ** 2 - intoCorner ** 2));
    return { x: inset, y, width: width - 2 * inset, height: 1 };
  });
}

function frame({ width, height }: Size, thickness: number): Rect[] {
  const x = Math.max(0, width - thickness);
  const y = Math.max(0, height - thickness);
  return [
    { x: 0, y: 0, width, height: thickness },
    { x: 0, y, width, height: thickness },
    { x: 0, y: 0, width: thickness, height },
    { x, y: 0, width: thickness, height },
  ];
}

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
      return show(place(label), rounded(label), label);
    },
    showFrame: (bounds, colour, thickness) => show(bounds, frame(bounds, thickness), colour),
    async hide() {
      window?.hide();
      await x.sync();
    },
    destroy: async () => window?.destroy(),
  };
}

export function createOverlays(x: XConnection): OverlaysPort {
  return overlaysOn({
    createOverlay: (title) => createOverlay(x, title),
    primaryMonitor: async () => (await readMonitors(x))[0]!,
    bounds: () => readBounds(x, x.root),
  });
}
