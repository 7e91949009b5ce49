import type { Point, Rect } from '../../core/base/geometry';
import type { AnyDesktop } from '../support/desktop';
import { until } from '../support/until';
import { line, User } from '../support/user';
import { AppWindow } from '../support/windows';
import type { System } from './chore';

export const SCREEN: Rect = { x: 0, y: 0, width: 1440, height: 1000 };
export const POINTER_REST = { x: 20, y: 50 };
const TRAVEL = { points: 10, seconds: 0.02 };
/** How long the simulated user hovers over a control, holds the button, pauses after a click, and reads new content. */
const SECONDS = { aim: 0.2, hold: 0.07, look: 0.35, read: 0.5, openFolder: 1.5 };
/** xdotool types a key in about half of its delay, which makes this a fast typist. */
const KEY_DELAY_MS = 150;
const WINDOW_TIMEOUT_MS = 30_000;

/** A point in the programs of Debian 12, and where the same control is on GNOME 48 if that differs. */
export type Spot = Point & Partial<Record<System, Point>>;

/**
 * The simulated user who does a chore. Points are relative to the user's current window. They come from a fixed layout,
 * because accessibility queries would warm up the program's tree and so help the recorder.
 */
export class Person {
  private readonly user: User;
  private at: Point = POINTER_REST;

  constructor(
    private readonly desktop: AnyDesktop,
    private window: AppWindow,
    private readonly system: System,
  ) {
    this.user = new User(desktop);
  }

  /** Waits for a window whose title contains `title`, reads it, and works in it from now on. */
  async turnsTo(title: string): Promise<void> {
    this.window = await AppWindow.find(this.desktop, title, WINDOW_TIMEOUT_MS);
    await until(`"${title}" to have the focus`, () => this.window.isActive());
    await this.reads();
  }

  /** The pause before a person acts on a menu or a page that has just appeared. */
  reads(): Promise<void> {
    return this.user.pauses(SECONDS.read);
  }

  clicks(point: Spot): Promise<void> {
    return this.pressesButton(point, 1, 1);
  }

  doubleClicks(point: Spot): Promise<void> {
    return this.pressesButton(point, 1, 2);
  }

  rightClicks(point: Spot): Promise<void> {
    return this.pressesButton(point, 3, 1);
  }

  async drags(from: Spot, to: Spot): Promise<void> {
    await this.reaches(from);
    await this.user.does(`mousedown 1 sleep ${SECONDS.aim}`);
    await this.reaches(to);
    // Debian 13's Thunar opens a folder over which a file is held for a second.
    if (this.system === 'x11') await this.user.pauses(SECONDS.look);
    await this.user.does('mouseup 1');
    await this.user.pauses(SECONDS.look);
  }

  async types(text: string): Promise<void> {
    await this.desktop.xdotool('type', '--delay', String(KEY_DELAY_MS), '--', text);
    await this.user.pauses(SECONDS.aim);
  }

  /** Presses a key or a chord, by xdotool's name for it. */
  async presses(key: string): Promise<void> {
    await this.user.does(`key --delay ${KEY_DELAY_MS} ${key}`);
    await this.user.pauses(SECONDS.look);
  }

  /** Types a path into the file dialog, and accepts it. */
  async choosesFile(path: string): Promise<void> {
    await this.types(path);
    await this.presses('Return');
    if (this.system === 'x11') return;
    // GNOME 48's dialog has only gone to the folder and selected the file.
    await this.user.pauses(SECONDS.openFolder);
    await this.presses('Return');
  }

  private async reaches(spot: Spot): Promise<void> {
    const point = spot[this.system] ?? spot;
    const origin = await this.window.origin();
    const to = { x: origin.x + point.x, y: origin.y + point.y };
    const way = line(this.at, to, TRAVEL.points + 1).slice(1);
    await this.user.does(...way.map(({ x, y }) => `mousemove ${x} ${y} sleep ${TRAVEL.seconds}`));
    await this.user.pauses(SECONDS.aim);
    this.at = to;
  }

  private async pressesButton(point: Spot, button: number, count: number): Promise<void> {
    await this.reaches(point);
    const click = `mousedown ${button} sleep ${SECONDS.hold} mouseup ${button}`;
    await this.user.does(Array(count).fill(click).join(` sleep ${SECONDS.hold} `));
    await this.user.pauses(SECONDS.look);
  }
}
