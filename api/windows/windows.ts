import { InputError } from '../../core/base/errors';
import { contains } from '../../core/base/geometry';
import { quote } from '../../core/base/text/format';
import { NoMatchError } from '../../core/elements/errors';
import type { WindowMatch } from '../../core/macro/target';
import type { WindowInfo } from '../../core/model/window';
import { nameOfWindow } from '../../core/targeting/window/activator';
import { lookUpWindows } from '../../core/targeting/window/look-up';
import { withCall, type Call } from '../runtime/call';
import { playStep } from '../runtime/chain';
import { patternOf, type WaitOptions, type WindowQuery } from '../runtime/options';
import { memory } from '../runtime/script-player';
import { PendingWindow } from './changes';
import { Window, childrenOf } from './window';

export interface WindowFilter extends WindowQuery {
  /** The name of the window's program. */
  process?: string | RegExp;
  type?: 'normal' | 'dialog' | 'panel' | 'desktop';
  /** If several windows match, prefer the one whose title is most similar to this. */
  like?: string;
  /** Search the dialogs and sub-windows of this window, at any depth. */
  parent?: Window;
  /** True matches only visible windows, and false only hidden ones. */
  visible?: boolean;
  /** With true, only the window that has the focus matches. */
  focused?: boolean;
  /** Only the window that `windows.save` stored under this name matches. */
  saved?: string;
}

/** A title, or a filter. */
type Wanted = string | RegExp | WindowFilter;

const isPattern = (value: unknown): boolean => typeof value === 'string' || value instanceof RegExp;
const FIELDS: Record<string, (value: unknown) => boolean> = {
  id: Number.isInteger,
  pid: Number.isInteger,
  title: isPattern,
  class: isPattern,
  process: isPattern,
  like: (value) => typeof value === 'string',
  type: (value) => ['normal', 'dialog', 'panel', 'desktop'].includes(value as string),
  parent: (value) => value instanceof Window,
  visible: (value) => typeof value === 'boolean',
  focused: (value) => value === true,
  saved: (value) => typeof value === 'string',
};

function filterOf(wanted: Wanted, required = true): WindowFilter {
  const filter = typeof wanted === 'string' || wanted instanceof RegExp ? { title: wanted } : wanted;
  if (typeof filter !== 'object' || filter === null) throw new InputError('a window is named by a title or a filter');
  for (const [name, value] of Object.entries(filter)) {
    if (!Object.hasOwn(FIELDS, name)) throw new InputError(`a window filter has no ${quote(name)}`);
    // Reject undefined values too: an undefined pid or title would match unintended windows.
    if (!FIELDS[name]!(value)) throw new InputError(`a window's "${name}" cannot be ${quote(String(value))}`);
  }
  if (required && Object.keys(filter).every((name) => name === 'like'))
    throw new InputError('a window needs a "title", "class", "process", "pid", "id", "type" or "parent"');
  return filter;
}

async function findWindows({ desktop }: Call, filter: WindowFilter): Promise<{ found: WindowInfo[]; whyNone: string }> {
  const { id, parent, visible, pid, type, like, saved } = filter;
  const [title, windowClass, process] = [filter.title, filter.class, filter.process].map(patternOf);
  const match: WindowMatch = {
    title,
    class: windowClass,
    process,
    pid,
    type,
    like,
    saved,
    focused: filter.focused || undefined,
  };
  let all = parent ? await childrenOf(desktop, parent.id, true) : await desktop.windows.list();
  if (id !== undefined) {
    const one = parent ? all.find((each) => each.id === id) : (await desktop.windowControl.details(id))?.info;
    if (!one) return { found: [], whyNone: `no window has id 0x${id.toString(16)}` };
    all = [one];
  }
  const lookup = await lookUpWindows(desktop.windows, match, { savedWindows: memory.savedWindows, among: all });
  const matching = lookup.found;
  const whyNone = matching[0]
    ? `${nameOfWindow(matching[0])} is there, but ${visible ? 'not ' : ''}on show`
    : lookup.whyNone();
  return {
    found: matching.filter((window) => (visible ?? window.visible) === window.visible),
    whyNone: parent ? `in ${String(parent)}, ${whyNone}` : whyNone,
  };
}

async function wrap({ desktop }: Call, id: number | undefined, otherwise: string): Promise<Window> {
  const details = id === undefined ? undefined : await desktop.windowControl.details(id);
  if (!details) throw new NoMatchError(otherwise);
  return new Window(details.info);
}

/** Finds windows. */
export const windows = {
  /** Returns the windows that match now, topmost first. The list may be empty. */
  async list(wanted: Wanted = {}, options?: WaitOptions): Promise<Window[]> {
    const filter = filterOf(wanted, false);
    return withCall(options, async (call) => (await findWindows(call, filter)).found.map((info) => new Window(info)));
  },

  /** Waits for a matching window, and returns the topmost match. */
  find(wanted: Wanted, options?: WaitOptions): PendingWindow {
    const wait = (call: Call): Promise<Window> => {
      const filter = filterOf(wanted);
      const progress = call.progress();
      return progress.watch(
        (wake) => call.desktop.windows.onChange(wake),
        async () => {
          const { found, whyNone } = await findWindows(call, filter);
          if (found[0]) return new Window(found[0]);
          progress.note(whyNone);
          return undefined;
        },
      );
    };
    return new PendingWindow(withCall(options, wait));
  },

  /** Waits until no window matches. */
  async waitForClose(wanted: Wanted, options?: WaitOptions): Promise<void> {
    const filter = filterOf(wanted);
    await withCall(options, (call) => {
      const progress = call.progress();
      return progress.watch(
        (wake) => call.desktop.windows.onChange(wake),
        async () => {
          const [open] = (await findWindows(call, filter)).found;
          if (!open) return true;
          progress.note(`${nameOfWindow(open)} is still open`);
          return undefined;
        },
      );
    });
  },

  /** Returns the window that a click at a point would reach. With `deep`, returns the innermost sub-window there. */
  at(x: number, y: number, options?: WaitOptions & { deep?: boolean }): PendingWindow {
    const find = async (call: Call): Promise<Window> => {
      if (!Number.isFinite(x) || !Number.isFinite(y)) throw new InputError('a point needs two numbers');
      const point = { x: Math.round(x), y: Math.round(y) };
      const { windows, windowControl } = call.desktop;
      const onScreen = contains(await windows.screenBounds(), point);
      let window = await wrap(call, onScreen ? await windows.at(point) : undefined, `no window is at ${x},${y}`);
      while (options?.deep) {
        const parts = await Promise.all((await windowControl.subWindows(window.id)).map((id) => windows.get(id)));
        const part = parts.findLast((each) => each?.visible && contains(each.bounds, point));
        if (!part) break;
        window = new Window({ ...part, parent: window.id });
      }
      return window;
    };
    return new PendingWindow(withCall(options, find));
  },

  /** Returns the window that has the keyboard focus. */
  focused(options?: WaitOptions): PendingWindow {
    return new PendingWindow(
      withCall(options, async (call) => wrap(call, await call.desktop.windows.focused(), 'no window has the keyboard')),
    );
  },

  /** Stores the focused window, or waits for `window` and stores that, so that `{ saved: name }` finds it later. */
  save(
    name: string,
    {
      window,
      ...options
    }: WaitOptions & { window?: Omit<WindowFilter, 'id' | 'parent' | 'visible'> & { visible?: true } } = {},
  ): Promise<void> {
    return playStep({ do: 'saveWindow', name, window }, options);
  },

  /** Returns the name of the pointer's shape, such as "text" or "watch". Empty if the program did not name it. */
  cursor(options?: WaitOptions): Promise<string> {
    return withCall(options, ({ desktop }) => desktop.windowControl.cursor());
  },
};
