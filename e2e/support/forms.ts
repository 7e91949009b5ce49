import type { Point, Rect } from '../../core/base/geometry';
import type { Desktop } from './desktop';
import { startFormProgram, type FormProgram } from './form-programs';
import { centre } from './geometry';
import { until } from './until';
import { AppWindow } from './windows';

export const TOOLKITS = ['GTK 3', 'GTK 4', 'Qt', 'Chromium'] as const;
export type Toolkit = (typeof TOOLKITS)[number];

/** To keep `npm test` short, some tests run in fewer toolkits unless PIANOLA_TEST_ALL is set. */
export const someToolkits = (...few: Toolkit[]): readonly Toolkit[] => (process.env.PIANOLA_TEST_ALL ? TOOLKITS : few);

export const FORM_TITLE = 'Order form';
/** A desktop on which a form fits at scale 2. */
export const FORM_DESKTOP = { width: 1600, height: 1100 };

/**
 * The changes that a test can make to the Save button. Renamed, it is "Save now"; removed, Delete takes its place; it
 * slides for 1.25 s.
 */
export type Change = 'rename' | 'remove' | 'restore' | 'disable' | 'enable' | 'slide';

export interface FormOptions {
  title?: string;
  scale?: number;
  /** In unscaled pixels; 640 by 480 by default. */
  width?: number;
  height?: number;
  /** Where to put the corner of its contents. */
  at?: Point;
  /** Made before the window shows. */
  changes?: Change[];
  /** False starts Chromium without its accessibility switches. */
  accessible?: boolean;
  /** More switches for Chromium. */
  flags?: string[];
  /** Leaves the window where and as it opens, for a macro that is already waiting for it. */
  unattended?: boolean;
  env?: NodeJS.ProcessEnv;
}

export interface FormState {
  name: string;
  city: string;
  pin: string;
  subscribe: boolean;
  colour: string;
  volume: number;
  /** The selected row of the list, and of the tree. */
  item: string;
  place: string;
  tab: string;
  /** What the dialogs held when they were last closed with OK. */
  note: string;
  user: string;
  password: string;
  /** The last click on the canvas, in unscaled pixels from its corner. */
  mark: Point | null;
  /** Every button and menu item that was activated. */
  log: string[];
}

export interface Snapshot {
  state: FormState;
  places: Record<string, Rect>;
}

/**
 * The same form in each toolkit. It tells its state and its widgets' places itself, without accessibility.
 *
 * - Menus: File > New, Export > As text, As table; Help > About. The canvas's context menu: Wipe, Invert.
 * - Tab General: Name, City, PIN (a password), Colour (Red, Green, Blue, Black), Volume, Subscribe, the canvas Sketch,
 *   "Billing Clear" and "Shipping Clear" (both labelled Clear), and the list Items ("Item 1" to "Item 60").
 * - Tab Browse: the tree Places (Europe > France > Paris, Lyon; ...), and Pane, with "Near by" and "Far away".
 * - Buttons: "Sign in" and Unlock (a dialog with User and Password; Unlock starts in Password), Details (a dialog
 *   with Note), Delete, Save. The dialogs have OK and Cancel.
 */
export class Form {
  constructor(
    readonly toolkit: Toolkit,
    readonly window: AppWindow,
    private readonly program: FormProgram,
  ) {}

  get pid(): number {
    return this.program.process.child.pid!;
  }

  async state(): Promise<FormState> {
    return (await this.ask()).state;
  }

  /** The screen rectangles of the widgets visible, and of those that are only scrolled out of view. */
  async places(): Promise<Record<string, Rect>> {
    const { places } = await this.ask({ places: true });
    if (this.toolkit !== 'Chromium') return places;
    const { x, y } = await this.window.origin();
    return Object.fromEntries(Object.entries(places).map(([name, at]) => [name, { ...at, x: at.x + x, y: at.y + y }]));
  }

  /** Waits for a widget to be visible and not moving. */
  place(name: string): Promise<Rect> {
    let last: string | undefined;
    return until(`"${name}" in the ${this.toolkit} form`, async () => {
      const place = (await this.places())[name];
      const before = last;
      last = JSON.stringify(place);
      return last === before && place;
    });
  }

  async middle(name: string): Promise<Point> {
    return centre(await this.place(name));
  }

  async change(change: Change): Promise<void> {
    await this.ask({ change });
  }

  /** Stops the program where it is, as if it hung. */
  suspend(): void {
    process.kill(-this.pid, 'SIGSTOP');
  }

  resume(): void {
    process.kill(-this.pid, 'SIGCONT');
  }

  async close(): Promise<void> {
    if (this.program.process.ended) return;
    process.kill(-this.pid, 'SIGKILL');
    await this.program.process.done;
    await this.window.gone();
  }

  private ask(request: object = {}): Promise<Snapshot> {
    const ended = this.program.process.done.then(({ code, signal, stderr }) =>
      Promise.reject(new Error(`The form ended with ${code ?? signal}\n${stderr}`)),
    );
    return Promise.race([this.program.ask(request), ended]);
  }
}

/** Resolves once the form is visible and has the focus. */
export async function openForm(desktop: Desktop, toolkit: Toolkit, options: FormOptions = {}): Promise<Form> {
  const program = startFormProgram(desktop, toolkit, options);
  const window = await AppWindow.find(desktop, options.title ?? FORM_TITLE).catch((error: Error) => {
    throw new Error(`${error.message}\n${program.process.stderr}`);
  });
  const form = new Form(toolkit, window, program);
  if (options.unattended) return form;
  if (options.at) await window.moveTo(options.at);
  await window.activate();
  await form.place('Delete');
  return form;
}
