import { PianolaError } from '../../core/base/errors';
import { centre, contains, type Point, type Rect } from '../../core/base/geometry';
import type { WindowInfo } from '../../core/model/window';
import { matchFromWindow } from '../../core/play/handlers/window-actions';
import type { Desktop } from '../../core/ports/desktop';
import { withContentBounds } from '../../core/ports/window-content';
import type { WindowDetails, WindowState } from '../../core/ports/window-control';
import { nameOfWindow } from '../../core/targeting/window/activator';
import { WindowChanger, type WindowChange } from '../../core/targeting/window/window-change';
import { desktop } from '../elements/desktop';
import type { Locator } from '../elements/element';
import { checkLiteral, checkedStep, withAction, withCall, type Call } from '../runtime/call';
import type { ClickOptions, WaitOptions } from '../runtime/options';
import { PendingWindow, WindowChanges } from './changes';

/** @internal Returns a window's sub-windows, then its dialogs. With `deep`, includes all their descendants. */
export async function childrenOf(ports: Desktop, id: number, deep: boolean): Promise<WindowInfo[]> {
  const { windows, windowControl } = ports;
  const all = await windows.list();
  const visited = new Set([id]);
  const below = async (parent: number): Promise<WindowInfo[]> => {
    const parts = await Promise.all((await windowControl.subWindows(parent)).map((sub) => windowControl.details(sub)));
    const children = [...parts.flatMap((part) => part?.info ?? []), ...all.filter((each) => each.parent === parent)];
    // Guard against cycles: two windows can each claim to be the other's dialog.
    const fresh = children.filter((child) => !visited.has(child.id) && visited.add(child.id));
    if (!deep) return fresh;
    return (await Promise.all(fresh.map(async (child) => [child, ...(await below(child.id))]))).flat();
  };
  return below(id);
}

/** A handle to one window. Every call reads the window again, and rejects with WindowClosedError once it has closed. */
export class Window extends WindowChanges {
  readonly id: number;

  /** @internal */
  constructor(
    /** A snapshot of the window, taken when it was found. */
    readonly seen: Readonly<WindowInfo>,
  ) {
    super();
    this.id = seen.id;
  }

  /** @internal */
  change(change: WindowChange, options?: WaitOptions): PendingWindow {
    const work = async (): Promise<Window> => {
      if (change.action === 'rename') checkLiteral('title', change.title);
      const step = await checkedStep({ do: 'window', window: { type: 'normal' }, ...change });
      await withAction(options, (call) => call.playWithoutInput({ ...step, window: matchFromWindow(this.seen) }));
      return this;
    };
    return new PendingWindow(work());
  }

  /** Returns all of the window's properties. */
  info(options?: WaitOptions): Promise<WindowInfo & WindowState> {
    return this.#use(options, ({ info, state }) => ({ ...info, ...state }));
  }

  async title(options?: WaitOptions): Promise<string> {
    return (await this.info(options)).title;
  }

  /** Returns the screen bounds of the window's contents. */
  async bounds(options?: WaitOptions): Promise<Rect> {
    return (await this.info(options)).bounds;
  }

  /** Returns the screen bounds of the window, including its title bar and borders. */
  async frame(options?: WaitOptions): Promise<Rect> {
    return (await this.info(options)).frame;
  }

  /** Returns false once the window has closed. */
  exists(options?: WaitOptions): Promise<boolean> {
    return withCall(options, async (call) => (await this.#changer(call).look()) !== undefined);
  }

  /** Returns the window that owns this dialog or contains this sub-window, if any. */
  parent(options?: WaitOptions): Promise<Window | undefined> {
    return this.#use(options, async ({ info }, call) => {
      const parent = info.parent === undefined ? undefined : await call.desktop.windowControl.details(info.parent);
      return parent && new Window(parent.info);
    });
  }

  /** Returns the window's sub-windows, then its dialogs. With `deep`, includes all their descendants. */
  children(options?: WaitOptions & { deep?: boolean }): Promise<Window[]> {
    return this.#use(options, async (_, call) =>
      (await childrenOf(call.desktop, this.id, options?.deep ?? false)).map((child) => new Window(child)),
    );
  }

  /** Waits until the window is visible: neither minimised nor on another workspace. */
  waitForVisible(options?: WaitOptions): PendingWindow {
    const wait = (call: Call): Promise<Window> => {
      const progress = call.progress();
      return progress.watch(
        (wake) => call.desktop.windows.onChange(wake),
        async () => {
          const { info, arriving } = await this.#changer(call).read();
          if (info.visible && !arriving) return this;
          progress.note(`${nameOfWindow(info)} is not on show`);
          return undefined;
        },
      );
    };
    return new PendingWindow(withCall(options, wait));
  }

  /** Waits until the window has closed. */
  waitForClose(options?: WaitOptions): Promise<void> {
    return withCall(options, (call) => this.#changer(call).closed(call.progress()));
  }

  /** Activates the window and clicks its centre, or the point `at` relative to its contents. */
  async click({ at, button, count, modifiers, ...options }: ClickOptions & { at?: Point } = {}): Promise<void> {
    const step = await checkedStep({ do: 'click', button, count, modifiers, target: at });
    return withAction(options, async (call) => {
      const { windows, windowControl } = call.desktop;
      let top = await this.#changer(call).read();
      while (top.container !== undefined)
        top = (await windowControl.details(top.container)) ?? { ...top, container: undefined };
      await call.withInput(async () => {
        await new WindowChanger(call.desktop, top.info, call.progress()).apply({ action: 'activate' });
        const { bounds } = await withContentBounds(call.desktop, (await this.#changer(call).read()).info);
        const target = at ? { x: bounds.x + Math.round(at.x), y: bounds.y + Math.round(at.y) } : centre(bounds);
        if (!contains(bounds, target) || (await windows.at(target)) !== top.info.id)
          throw new PianolaError(`that point of ${String(this)} is covered, or lies outside it`);
        await call.play({ ...step, target });
      });
    });
  }

  /** Returns a locator for the matching elements in this window. */
  locator(selector: string): Locator {
    return desktop.window({ id: this.id }).locator(selector);
  }

  /** Returns whether both handles refer to the same window. */
  equals(other: Window | undefined): boolean {
    return other instanceof Window && other.id === this.id && other.seen.pid === this.seen.pid;
  }

  override toString(): string {
    return nameOfWindow(this.seen);
  }

  #changer(call: Call): WindowChanger {
    return new WindowChanger(call.desktop, this.seen, call.progress());
  }

  #use<T>(options: WaitOptions | undefined, work: (window: WindowDetails, call: Call) => T | Promise<T>): Promise<T> {
    return withCall(options, async (call) => work(await this.#changer(call).read(), call));
  }
}
