// Reads and changes windows, inside KWin.

import type { Rect, Size } from '../../../../../core/base/geometry';
import type { WindowRequest } from '../../../../../core/ports/window-control';
import type { ScriptCommands, ScriptWindow } from '../protocol';
import type { KWinWindow, Workspace } from './kwin-api';

declare const workspace: Workspace;
declare const KWin: { MaximizeArea: number };

const MAXIMIZED_BOTH_WAYS = 3;

/** KWin's lists and rectangles are live views of C++ values, so they are copied. */
const copyList = <T>(list: T[]): T[] => Array.prototype.slice.call(list) as T[];
const copySize = ({ width, height }: Size): Size => ({ width: Math.round(width), height: Math.round(height) });
const copyRect = (rect: Rect): Rect => ({ x: Math.round(rect.x), y: Math.round(rect.y), ...copySize(rect) });
const idOf = (window: KWinWindow): string => window.internalId.toString();

/** Whether it is a window that input can go to. */
function isListed(window: KWinWindow): boolean {
  const isDecoration = window.tooltip || window.dndIcon || window.outline || window.inputMethod;
  return !window.deleted && !window.hidden && !isDecoration && !window.onScreenDisplay;
}

function typeOf(window: KWinWindow): ScriptWindow['type'] {
  if (window.desktopWindow) return 'desktop';
  if (window.dock || window.notification || window.criticalNotification) return 'panel';
  if (window.popupWindow) return 'popup';
  // Wayland has no window types, so a dialog is known by having a parent.
  return window.dialog || window.transientFor ? 'dialog' : 'normal';
}

function isOnCurrentWorkspace(window: KWinWindow): boolean {
  const isOn = <T>(list: T[], current: T): boolean => list.length === 0 || copyList(list).indexOf(current) >= 0;
  return isOn(window.desktops, workspace.currentDesktop) && isOn(window.activities, workspace.currentActivity);
}

function isMaximized(window: KWinWindow): boolean {
  if (window.maximizeMode !== undefined) return Number(window.maximizeMode) === MAXIMIZED_BOTH_WAYS;
  const area = workspace.clientArea(KWin.MaximizeArea, window);
  return JSON.stringify(copyRect(area)) === JSON.stringify(copyRect(window.frameGeometry));
}

function describe(window: KWinWindow, openingOrder: number): ScriptWindow {
  return {
    id: idOf(window),
    parent: window.transientFor ? idOf(window.transientFor) : undefined,
    openingOrder,
    title: window.captionNormal,
    class: window.resourceClass,
    type: typeOf(window),
    pid: window.pid,
    client: copyRect(window.clientGeometry),
    frame: copyRect(window.frameGeometry),
    buffer: copyRect(window.bufferGeometry),
    minSize: copySize(window.minSize),
    maxSize: copySize(window.maxSize),
    isModal: window.modal,
    isVisible: !window.minimized && isOnCurrentWorkspace(window),
    // No property tells this, but an object's text begins with its C++ class.
    isXwayland: (window as { toString(): string }).toString().indexOf('KWin::X11Window') === 0,
    state: {
      minimized: window.minimized,
      maximized: isMaximized(window),
      fullscreen: window.fullScreen,
      onTop: window.keepAbove,
      focused: window.active,
    },
  };
}

function lower(window: KWinWindow): void {
  const active = workspace.activeWindow;
  workspace.activeWindow = window;
  if (workspace.activeWindow !== window) return;
  workspace.slotWindowLower();
  if (active && active !== window) workspace.activeWindow = active;
}

function apply(window: KWinWindow, request: WindowRequest): void {
  const frame = copyRect(window.frameGeometry);
  switch (request.action) {
    case 'focus':
      workspace.activeWindow = window;
      return;
    case 'raise':
      return workspace.raiseWindow(window);
    case 'lower':
      return lower(window);
    case 'minimize':
      window.minimized = true;
      return;
    case 'maximize':
    case 'unmaximize':
      return window.setMaximize(request.action === 'maximize', request.action === 'maximize');
    case 'keepOnTop':
    case 'stopKeepingOnTop':
      window.keepAbove = request.action === 'keepOnTop';
      return;
    case 'close':
      return window.closeWindow();
    case 'move':
      window.frameGeometry = { ...frame, x: request.x, y: request.y };
      return;
    case 'resize': {
      const client = copyRect(window.clientGeometry);
      const width = request.width + frame.width - client.width;
      window.frameGeometry = { ...frame, width, height: request.height + frame.height - client.height };
      return;
    }
    case 'rename':
      throw new Error('KWin cannot rename a window');
  }
}

export const windowCommands: Omit<ScriptCommands, 'reportChanges' | 'setLeases'> = {
  list() {
    const oldestFirst = copyList(workspace.windowList());
    const stack = copyList(workspace.stackingOrder).filter(isListed);
    return stack.map((window) => describe(window, oldestFirst.indexOf(window)));
  },
  windowAt(point) {
    const window = copyList(workspace.windowAt(point, -1)).filter(isListed)[0];
    return window ? idOf(window) : null;
  },
  request({ id, request }) {
    const window = copyList(workspace.windowList()).filter((each) => idOf(each) === id)[0];
    if (window && !window.deleted) apply(window, request);
    return null;
  },
  monitors: () => copyList(workspace.screenOrder ?? workspace.screens).map(({ geometry }) => copyRect(geometry)),
  pointer: () => ({ x: workspace.cursorPos.x, y: workspace.cursorPos.y }),
};

/** Calls `listener` whenever a window comes, goes, moves, is renamed or gets the focus. */
export function watchWindows(listener: () => void): void {
  const watch = (window: KWinWindow): void => {
    const { frameGeometryChanged, captionChanged, minimizedChanged, desktopsChanged, stackingOrderChanged } = window;
    const signals = [frameGeometryChanged, captionChanged, minimizedChanged, desktopsChanged, stackingOrderChanged];
    signals.forEach((signal) => signal.connect(listener));
  };
  copyList(workspace.windowList()).forEach(watch);
  workspace.windowAdded.connect(watch);
  const { windowAdded, windowRemoved, windowActivated, currentDesktopChanged, screensChanged } = workspace;
  const signals = [windowAdded, windowRemoved, windowActivated, currentDesktopChanged, screensChanged];
  signals.forEach((signal) => signal.connect(listener));
}
