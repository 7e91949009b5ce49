import type { Point } from '../../../core/base/geometry';
import type { WindowControlPort, WindowRequest } from '../../../core/ports/window-control';
import * as W from '../api/constants';
import type { Handle } from '../api/library';
import { sendAsync } from '../api/messages';
import { handleAt, sized, wide } from '../api/structures';
import { user32 } from '../api/user32';
import { checkReachable } from '../wm/elevation';
import { readDetails } from '../wm/read-details';
import {
  clientOrigin,
  extendedStyleOf,
  isMirrored,
  isTopLevel,
  outerRectOf,
  readWindow,
  topLevelOf,
} from '../wm/read-window';
import { childrenOf } from '../wm/window-list';
import { asThreadOf, bringForward } from './foreground';

const REPLY_TIMEOUT_MS = 250;
/** Requests are posted to the window's thread, so a hung program cannot block this process. */
const ASYNC_FLAGS = W.SWP_NOACTIVATE | W.SWP_ASYNCWINDOWPOS;

/** The standard cursors, by their CSS and X11 theme names. */
const CURSORS = {
  default: W.IDC_ARROW,
  text: W.IDC_IBEAM,
  wait: W.IDC_WAIT,
  crosshair: W.IDC_CROSS,
  'nwse-resize': W.IDC_SIZENWSE,
  'nesw-resize': W.IDC_SIZENESW,
  'ew-resize': W.IDC_SIZEWE,
  'ns-resize': W.IDC_SIZENS,
  move: W.IDC_SIZEALL,
  'not-allowed': W.IDC_NO,
  pointer: W.IDC_HAND,
  progress: W.IDC_APPSTARTING,
  help: W.IDC_HELP,
};

const responds = async (id: Handle): Promise<boolean> =>
  (await sendAsync(id, { id: W.WM_NULL }, REPLY_TIMEOUT_MS)) !== undefined;

function restack(id: Handle, after: number): void {
  user32.SetWindowPos(id, after, 0, 0, 0, 0, ASYNC_FLAGS | W.SWP_NOMOVE | W.SWP_NOSIZE);
}

/** A background process can raise a window above the active one only by making it topmost for a moment. */
function raise(id: Handle): void {
  if (!isTopLevel(id) || extendedStyleOf(id) & W.WS_EX_TOPMOST) return restack(id, W.HWND_TOP);
  restack(id, W.HWND_TOPMOST);
  restack(id, W.HWND_NOTOPMOST);
}

async function applyRequest(id: Handle, request: WindowRequest): Promise<unknown> {
  const info = readWindow(id);
  const outer = outerRectOf(id);
  if (!info) return undefined;
  switch (request.action) {
    case 'focus':
      bringForward(topLevelOf(id));
      return !isTopLevel(id) && (await responds(id)) && asThreadOf(id, () => user32.SetFocus(id));
    case 'raise':
      return raise(id);
    case 'lower':
      return restack(id, W.HWND_BOTTOM);
    case 'keepOnTop':
      return restack(id, W.HWND_TOPMOST);
    case 'stopKeepingOnTop':
      return restack(id, W.HWND_NOTOPMOST);
    case 'minimize':
      return user32.ShowWindowAsync(id, W.SW_MINIMIZE);
    case 'maximize':
      return user32.ShowWindowAsync(id, W.SW_MAXIMIZE);
    case 'unmaximize':
      return user32.ShowWindowAsync(id, W.SW_RESTORE);
    case 'close':
      return user32.PostMessageW(id, W.WM_CLOSE, 0, 0);
    case 'rename':
      return sendAsync(id, { id: W.WM_SETTEXT, lParam: wide(request.title) }, REPLY_TIMEOUT_MS);
    case 'move': {
      const parent = isTopLevel(id) ? 0 : user32.GetAncestor(id, W.GA_PARENT);
      const origin: Point = parent ? clientOrigin(parent) : { x: 0, y: 0 };
      const x = request.x + outer.x - info.frame.x - origin.x;
      const y = request.y + outer.y - info.frame.y - origin.y;
      const across = parent && isMirrored(parent) ? -x - outer.width : x;
      return user32.SetWindowPos(id, 0, across, y, 0, 0, ASYNC_FLAGS | W.SWP_NOSIZE | W.SWP_NOZORDER);
    }
    case 'resize': {
      const width = request.width + outer.width - info.bounds.width;
      const height = request.height + outer.height - info.bounds.height;
      return user32.SetWindowPos(id, 0, 0, 0, width, height, ASYNC_FLAGS | W.SWP_NOMOVE | W.SWP_NOZORDER);
    }
  }
}

export function createWindowControl(): WindowControlPort {
  let lastAsked: Handle | undefined;
  return {
    details: readDetails,
    subWindows: async (id) => childrenOf(id).reverse(),

    async request(id, request) {
      checkReachable(id);
      lastAsked = id;
      await applyRequest(id, request);
    },

    /** Each program manages its own windows, so this pings the window of the last request. */
    async waitForWindowManager() {
      if (lastAsked !== undefined) await responds(lastAsked);
    },

    async cursor() {
      // CURSORINFO: hCursor at 8.
      const info = sized(24);
      if (!user32.GetCursorInfo(info)) return '';
      return Object.entries(CURSORS).find(([, id]) => user32.LoadCursorW(0, id) === handleAt(info, 8))?.[0] ?? '';
    },
  };
}
