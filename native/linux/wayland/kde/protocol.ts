// What Pianola and its KWin script say to each other, as JSON. A script can make D-Bus calls but cannot receive any, so
// it keeps one call open, and Pianola answers that call with its next commands.

import type { Point, Rect, Size } from '../../../../core/base/geometry';
import type { WindowInfo } from '../../../../core/model/window';
import type { WindowRequest, WindowState } from '../../../../core/ports/window-control';

export const CALLBACK = { path: '/app/pianola/KWin', interface: 'app.pianola.KWin' };
export const KWIN = 'org.kde.KWin';
export const SCRIPTING = { destination: KWIN, path: '/Scripting', interface: 'org.kde.kwin.Scripting' };
export const SHORTCUTS = {
  destination: 'org.kde.kglobalaccel',
  path: '/kglobalaccel',
  interface: 'org.kde.KGlobalAccel',
};
/** The group that Pianola's shortcuts have in KDE's settings. */
export const COMPONENT = 'pianola';

export interface ScriptSettings {
  /** The unique bus name of the process that loaded the script. */
  owner: string;
  scriptName: string;
}

export interface ScriptWindow {
  /** The ids are KWin's UUIDs. */
  id: string;
  parent?: string;
  /** Its place among the windows in the order of their opening. */
  openingOrder: number;
  title: string;
  class: string;
  type: WindowInfo['type'];
  pid: number;
  client: Rect;
  frame: Rect;
  buffer: Rect;
  minSize: Size;
  maxSize: Size;
  isModal: boolean;
  isVisible: boolean;
  isXwayland: boolean;
  state: WindowState;
}

/** A global shortcut, and the bus name of the processes that need it. */
export interface ShortcutLease {
  action: string;
  holder: string;
}

export interface ScriptCommands {
  list(): ScriptWindow[];
  windowAt(point: Point): string | null;
  request(argument: { id: string; request: WindowRequest }): null;
  monitors(): Rect[];
  pointer(): Point;
  /** Whether the script calls `Changed`. */
  reportChanges(isOn: boolean): null;
  /** The shortcuts that the script removes if its owner ends, unless their holder is still on the bus. */
  setLeases(leases: ShortcutLease[]): null;
}

export interface Command {
  serial: number;
  name: keyof ScriptCommands;
  argument?: unknown;
}

export interface Answer {
  serial: number;
  result?: unknown;
  error?: string;
}
