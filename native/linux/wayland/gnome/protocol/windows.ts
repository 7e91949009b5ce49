import type { Point, Rect } from '../../../../../core/base/geometry';
import type { WindowInfo } from '../../../../../core/model/window';
import type { WindowRequest, WindowState } from '../../../../../core/ports/window-control';

/** A window as Mutter describes it. All rectangles are in the coordinates of the Shell's stage. */
export interface ShellWindow {
  id: number;
  title: string;
  /** The app id, or the class in WM_CLASS. A menu of a Wayland program has none. */
  class: string;
  type: WindowInfo['type'];
  pid?: number;
  parent?: number;
  isModal: boolean;
  isVisible: boolean;
  isXwayland: boolean;
  frame: Rect;
  /** The frame without the title bar that Mutter draws for an X11 program. */
  client: Rect;
  buffer: Rect;
  state: WindowState;
}

export interface WindowMethods {
  /** From the bottom of the stack to the top. */
  'windows.list'(): ShellWindow[];
  /** Undefined over the Shell's own panels, menus and dialogs. */
  'windows.at'(point: Point): number | undefined;
  'windows.request'(params: { id: number; request: WindowRequest }): void;
  'windows.watch'(params: { isOn: boolean }): void;
  'windows.pointer'(): Point;
  /** The primary monitor comes first. A work area is a monitor without the Shell's panels. */
  'windows.monitors'(): { bounds: Rect; workArea: Rect }[];
}

export interface WindowEvents {
  'windows.change': Record<string, never>;
}
