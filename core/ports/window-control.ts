import type { Point, Size } from '../base/geometry';
import type { WindowInfo } from '../model/window';

export interface WindowState {
  minimized: boolean;
  maximized: boolean;
  fullscreen: boolean;
  onTop: boolean;
  focused: boolean;
}

/** The sizes that a program allows for the area that it draws. */
export interface SizeLimits {
  min: Size;
  max: Size;
  /** A terminal grows by whole cells: its size is `base` plus a multiple of `step`. */
  base: Size;
  step: Size;
}

export interface WindowDetails {
  info: WindowInfo;
  state: WindowState;
  limits: SizeLimits;
  /** The containing window, if this is a sub-window. */
  container?: number;
  /** Maximised in one direction or both. */
  stretched: boolean;
  keptBelow: boolean;
  /** Set while the window manager is animating the window back into view. */
  arriving: boolean;
  /** The actions that the window manager does not allow for this window. */
  forbidden: ('minimize' | 'maximize')[];
}

export type WindowRequest =
  | { action: 'focus' | 'raise' | 'lower' | 'minimize' | 'maximize' | 'unmaximize' | 'close' }
  | { action: 'keepOnTop' | 'stopKeepingOnTop' }
  | ({ action: 'move' } & Point)
  | ({ action: 'resize' } & Size)
  | { action: 'rename'; title: string };

export interface WindowControlPort {
  /** Undefined once the window is closed, even if its program keeps it for reuse. */
  details(id: number): Promise<WindowDetails | undefined>;
  /**
   * `move` positions the frame, and `resize` sizes the client area. The window manager may adjust or ignore a request.
   */
  request(id: number, request: WindowRequest): Promise<void>;
  /** Gives the window manager a moment to finish with the requests so far. */
  waitForWindowManager(): Promise<void>;
  /** The direct children of a window, from the bottom of the stack to the top. */
  subWindows(id: number): Promise<number[]>;
  /** The name of the pointer's shape; empty if its program gave it none. */
  cursor(): Promise<string>;
}
