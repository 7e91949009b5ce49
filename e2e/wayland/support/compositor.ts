import { resolve } from 'node:path';
import type { Point, Rect } from '../../../core/base/geometry';
import type { Running } from '../../support/process';
import type { Session } from './session';

export const waylandFixture = (name: string): string => resolve('e2e/wayland/fixtures', name);

export interface Monitor {
  /** In device pixels. */
  width: number;
  height: number;
  scale: number;
}

export interface CompositorOptions {
  /** From left to right, with their top edges in line. */
  monitors: Monitor[];
  xwayland: boolean;
  layouts: { layout: string; variant: string }[];
  /** To be called when the settings are written, just before the compositor starts. */
  beforeLogin(): Promise<unknown>;
}

/** The simulated user's keyboard and mouse. Keys and buttons are Linux input codes, which are X key codes minus 8. */
export interface Devices {
  key(code: number, down: boolean): Promise<unknown>;
  button(code: number, down: boolean): Promise<unknown>;
  move(to: Point): Promise<unknown>;
  /** One step of the wheel. A positive step goes down or right. */
  wheel(axis: 'vertical' | 'horizontal', step: 1 | -1): Promise<unknown>;
}

export interface TopLevel {
  id: number;
  title: string;
  pid: number;
  /** The window without its shadow and the compositor's decorations. A title bar that the program draws is part of it. */
  content: Rect;
  focused: boolean;
  minimised: boolean;
  xwayland: boolean;
}

/** What the tests ask of a running compositor. None of it goes through Pianola. */
export interface Compositor {
  process: Running;
  devices: Devices;
  /** Oldest first. */
  list(): Promise<TopLevel[]>;
  activate(id: number): Promise<unknown>;
  /** Sets the `content` rectangle of a window. */
  place(id: number, content: Rect): Promise<unknown>;
  /** Writes a PNG file of all monitors. */
  screenshot(path: string): Promise<unknown>;
  /**
   * On GNOME and KWin, runs the body of a function in the compositor, and returns its result through JSON. On GNOME, it
   * can use `await`, `global`, Main, Clutter, Gio, GLib, Meta, Shell and St. On sway, it runs swaymsg with these words.
   */
  evaluate<T = any>(code: string): Promise<T>;
  /** The middle of a visible button that the compositor itself draws. */
  findButton?(label: string): Promise<Point | undefined>;
}

export type StartCompositor = (session: Session, options: CompositorOptions) => Promise<Compositor>;
