import type { Rect } from '../../base/geometry';
import type { WindowInfo } from '../../model/window';
import type { WindowControlPort } from '../../ports/window-control';

/** A margin for a desktop panel, which would otherwise cover a window placed right at the screen's edge. */
const PANEL_MARGIN = 56;

/** The start and length of a window frame on one axis, after it has been fitted onto the screen. */
function fitted(start: number, size: number, screenStart: number, screenSize: number): [number, number] {
  if (start >= screenStart && start + size <= screenStart + screenSize) return [start, size];
  const length = Math.min(size, screenSize - PANEL_MARGIN);
  return [Math.max(screenStart, Math.min(start, screenStart + screenSize - PANEL_MARGIN - length)), length];
}

/**
 * Requests that a partly off-screen window be moved onto the screen, and shrunk if it is too large. The result is not
 * verified: the window manager may choose another position, and any position that shows the element is fine.
 */
export async function fitOnScreen(control: WindowControlPort, window: WindowInfo, screen: Rect): Promise<void> {
  const { id, frame, bounds } = window;
  const [x, width] = fitted(frame.x, frame.width, screen.x, screen.width);
  const [y, height] = fitted(frame.y, frame.height, screen.y, screen.height);
  if (width < frame.width || height < frame.height) {
    const size = { width: bounds.width + width - frame.width, height: bounds.height + height - frame.height };
    await control.request(id, { action: 'resize', ...size });
  }
  await control.request(id, { action: 'move', x, y });
  await control.waitForWindowManager();
}
