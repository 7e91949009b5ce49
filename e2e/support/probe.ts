import { createInterface } from 'node:readline';
import type { Point } from '../../core/base/geometry';
import type { Desktop } from './desktop';
import { fixture, SYSTEM_PYTHON } from './paths';
import type { Running } from './process';
import { until } from './until';
import { AppWindow } from './windows';

/** Where the probe's parts are in its window; probe.py has the same numbers. */
export const PLACE = {
  text: { x: 250, y: 80 },
  source: { x: 60, y: 165 },
  target: { x: 440, y: 165 },
  /** The drawing area reaches 250 pixels to either side of this point, and 100 above and below. */
  canvas: { x: 250, y: 300 },
};

export type ProbeEventKind =
  | ('keyDown' | 'keyUp' | 'buttonDown' | 'buttonUp' | 'doubleClick' | 'tripleClick' | 'motion' | 'scroll')
  | ('keymap' | 'drop' | 'menu' | 'focusIn' | 'focusOut');

export interface ProbeEvent extends Partial<Point> {
  kind: ProbeEventKind;
  /** The X server's clock, in milliseconds. */
  time: number;
  state?: number;
  /** A keysym, a scroll direction, a menu item or the dropped text. */
  name?: string;
  code?: number;
  /** The layout group of a key. */
  group?: number;
  button?: number;
}

interface Snapshot {
  text: string;
  /** The screen position of the middle of each menu item visible. */
  items: Record<string, Point>;
}

/** A real GTK 3 window that reports what it receives. Its events have window coordinates. */
export class Probe {
  events: ProbeEvent[] = [];
  window!: AppWindow;
  origin: Point = { x: 0, y: 0 };
  private readonly replies: ((snapshot: Snapshot) => void)[] = [];

  private constructor(
    private readonly process: Running,
    readonly title: string,
  ) {
    createInterface({ input: process.child.stdout! }).on('line', (row) => {
      const message = JSON.parse(row);
      if (message.kind === 'reply') this.replies.shift()!(message);
      else this.events.push(message);
    });
  }

  static async open(desktop: Desktop, title = 'Probe', windowClass = 'Probe'): Promise<Probe> {
    const probe = new Probe(desktop.start(SYSTEM_PYTHON, [fixture('probe.py'), title, windowClass]), title);
    await probe.ask({});
    probe.window = await AppWindow.find(desktop, title);
    probe.origin = await probe.window.origin();
    return probe;
  }

  /** A macro's target for a point of this window. */
  target(point?: Point) {
    return { window: { title: this.title }, ...point };
  }

  onScreen({ x, y }: Point): Point {
    return { x: this.origin.x + x, y: this.origin.y + y };
  }

  async moveTo(origin: Point): Promise<void> {
    if (origin.x !== this.origin.x || origin.y !== this.origin.y) await this.window.moveTo(origin);
    this.origin = origin;
  }

  /** The contents of the text view, once it has handled every event that the server has sent it. */
  async text(): Promise<string> {
    return (await this.ask({})).text;
  }

  /** The events of these kinds, once it has handled every event that the server has sent it. */
  async received(...kinds: ProbeEventKind[]): Promise<ProbeEvent[]> {
    await this.ask({});
    return this.events.filter(({ kind }) => kinds.includes(kind));
  }

  /** Waits for a menu item to be visible, and returns its place on the screen. */
  menuItem(label: string): Promise<Point> {
    return until(`the menu item "${label}"`, async () => (await this.ask({})).items[label]);
  }

  /** Closes its menus, forgets its events and replaces its text, with the cursor at the end. */
  async reset(text = ''): Promise<void> {
    await this.ask({ reset: text });
    this.events = [];
  }

  async close(): Promise<void> {
    await this.process.stop();
  }

  private ask(request: object): Promise<Snapshot> {
    const reply = new Promise<Snapshot>((resolve) => this.replies.push(resolve));
    this.process.child.stdin!.write(`${JSON.stringify(request)}\n`);
    const ended = this.process.done.then(({ stderr }) => Promise.reject(new Error(`The probe ended\n${stderr}`)));
    return Promise.race([reply, ended]);
  }
}
