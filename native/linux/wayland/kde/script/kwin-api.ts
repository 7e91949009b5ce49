// The part of KWin 6's scripting API that the script uses.

import type { Point, Rect, Size } from '../../../../../core/base/geometry';

export interface Signal<Argument = void> {
  connect(listener: (argument: Argument) => void): void;
}

type Flag =
  | 'deleted'
  | 'hidden'
  | 'desktopWindow'
  | 'dock'
  | 'dialog'
  | 'popupWindow'
  | 'tooltip'
  | 'dndIcon'
  | 'outline'
  | 'inputMethod'
  | 'notification'
  | 'criticalNotification'
  | 'onScreenDisplay'
  | 'appletPopup'
  | 'normalWindow'
  | 'modal'
  | 'active'
  | 'minimized'
  | 'fullScreen'
  | 'keepAbove';

type Change = 'frameGeometry' | 'caption' | 'minimized' | 'desktops' | 'stackingOrder';

export interface KWinWindow extends Record<Flag, boolean>, Record<`${Change}Changed`, Signal> {
  internalId: { toString(): string };
  /** The title without the number that KWin adds to tell equal titles apart. */
  captionNormal: string;
  resourceClass: string;
  pid: number;
  frameGeometry: Rect;
  clientGeometry: Rect;
  bufferGeometry: Rect;
  minSize: Size;
  maxSize: Size;
  /** Absent in early versions of KWin 6. */
  maximizeMode?: number;
  transientFor: KWinWindow | null;
  /** Both are empty for a window that is on all of them. */
  desktops: unknown[];
  activities: string[];
  setMaximize(vertically: boolean, horizontally: boolean): void;
  closeWindow(): void;
}

interface Output {
  geometry: Rect;
}

export interface Workspace {
  activeWindow: KWinWindow | null;
  stackingOrder: KWinWindow[];
  currentDesktop: unknown;
  currentActivity: string;
  cursorPos: Point;
  screens: Output[];
  /** The primary monitor comes first. Absent in early versions of KWin 6. */
  screenOrder?: Output[];
  windowAdded: Signal<KWinWindow>;
  windowRemoved: Signal;
  windowActivated: Signal;
  currentDesktopChanged: Signal;
  screensChanged: Signal;
  windowList(): KWinWindow[];
  /** From the top of the stack down. A count of -1 gives all. */
  windowAt(point: Point, count: number): KWinWindow[];
  clientArea(option: number, window: KWinWindow): Rect;
  raiseWindow(window: KWinWindow): void;
  /** Lowers the active window. */
  slotWindowLower(): void;
}

export interface Timer {
  interval: number;
  timeout: Signal;
  start(): void;
}

/** A function as the last argument gets the reply. It is not called if the call fails. */
export type CallDBus = (
  service: string,
  path: string,
  interfaceName: string,
  method: string,
  ...rest: unknown[]
) => void;
