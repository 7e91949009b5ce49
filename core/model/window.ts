import type { Rect } from '../base/geometry';

export const WINDOW_TYPES = ['normal', 'dialog', 'panel', 'desktop'] as const;

/**
 * A top-level window, or an open menu (`type: 'popup'`). Its rectangles, and those of its elements, are on the screen.
 * On a desktop without the capability `windows.geometry` they are relative to the window, whose `bounds` start at 0,0.
 */
export interface WindowInfo {
  id: number;
  title: string;
  class: string;
  type: (typeof WINDOW_TYPES)[number] | 'popup';
  pid?: number;
  /** The name of its program, such as "mousepad". */
  process?: string;
  /** The area that the application draws, without the window manager's frame or its own shadow. */
  bounds: Rect;
  /** The bounds including the frame. */
  frame: Rect;
  /** The window that it belongs to, if it is a dialog. */
  parent?: number;
  /** Set while it blocks input to its parent, or to its whole program if it has no parent. */
  modal?: true;
  /** False when it is minimised or on another workspace. */
  visible: boolean;
}

/** A title without the marks that editors add for unsaved changes. */
export function withoutMarks(title: string): string {
  return title.replace(/^[*•●] ?| ?[*•●](?=$| [-–—|] )/g, '');
}
