import { sameRect, type Size } from '../../../core/base/geometry';
import type { WindowInfo } from '../../../core/model/window';
import type { SizeLimits, WindowDetails } from '../../../core/ports/window-control';
import * as W from '../api/constants';
import type { Handle } from '../api/library';
import { sendAsync } from '../api/messages';
import { longs, pointAt } from '../api/structures';
import { user32 } from '../api/user32';
import { keyboardWindow, readGuiThread } from './gui-thread';
import { readMonitors } from './monitors';
import { extendedStyleOf, isTopLevel, outerRectOf, ownerOf, readWindow, styleOf } from './read-window';

const REPLY_TIMEOUT_MS = 200;
const LARGEST = 32_767;
const NO_LIMITS: SizeLimits = {
  min: { width: 1, height: 1 },
  max: { width: LARGEST, height: LARGEST },
  base: { width: 0, height: 0 },
  step: { width: 1, height: 1 },
};

async function limitsOf({ id, bounds }: WindowInfo): Promise<SizeLimits> {
  if (!isTopLevel(id) || user32.IsIconic(id)) return NO_LIMITS;
  const size = { width: bounds.width, height: bounds.height };
  if (!(styleOf(id) & W.WS_THICKFRAME)) return { ...NO_LIMITS, min: size, max: size };
  // MINMAXINFO: ptMinTrackSize at 24, ptMaxTrackSize at 32. Fill in the defaults, as a program may set only some.
  const metrics = [W.SM_CXMINTRACK, W.SM_CYMINTRACK, W.SM_CXMAXTRACK, W.SM_CYMAXTRACK];
  const info = longs(0, 0, 0, 0, 0, 0, ...metrics.map((metric) => user32.GetSystemMetrics(metric)));
  await sendAsync(id, { id: W.WM_GETMINMAXINFO, lParam: info }, REPLY_TIMEOUT_MS);
  const outer = outerRectOf(id);
  const inner = (offset: number): Size => ({
    width: Math.max(1, pointAt(info, offset).x - outer.width + size.width),
    height: Math.max(1, pointAt(info, offset).y - outer.height + size.height),
  });
  return { ...NO_LIMITS, min: inner(24), max: inner(32) };
}

export async function readDetails(id: Handle): Promise<WindowDetails | undefined> {
  const info = readWindow(id);
  const top = isTopLevel(id);
  if (!info || (top && !user32.IsWindowVisible(id))) return undefined;
  const style = styleOf(id);
  const maximized = user32.IsZoomed(id) !== 0;
  const framed = (style & W.WS_CAPTION) === W.WS_CAPTION;
  return {
    info,
    state: {
      minimized: user32.IsIconic(id) !== 0,
      maximized,
      fullscreen:
        info.type === 'normal' && !framed && !maximized && readMonitors().some((m) => sameRect(m, info.frame)),
      onTop: (extendedStyleOf(id) & W.WS_EX_TOPMOST) !== 0,
      focused: (top ? user32.GetForegroundWindow() : keyboardWindow()) === id,
    },
    ...(!top && { container: user32.GetAncestor(id, W.GA_PARENT) }),
    stretched: maximized,
    keptBelow: false,
    arriving: readGuiThread(ownerOf(id).thread).moving === id,
    forbidden: [
      ...(style & W.WS_MINIMIZEBOX ? [] : (['minimize'] as const)),
      ...(style & W.WS_MAXIMIZEBOX ? [] : (['maximize'] as const)),
    ],
    limits: await limitsOf(info),
  };
}
