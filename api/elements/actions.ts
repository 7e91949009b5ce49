import { InputError, PianolaError, TimeoutError } from '../../core/base/errors';
import type { Rect } from '../../core/base/geometry';
import { matchesLive } from '../../core/elements/find';
import { selectorFor } from '../../core/elements/identify';
import { pickMenu } from '../../core/elements/menu-path';
import { stepsOf } from '../../core/elements/path-steps';
import { dataOf, type ElementData } from '../../core/model/elements/data';
import { describeElement, nameElement } from '../../core/model/elements/describe';
import type { ElementDetails, ElementNode } from '../../core/model/elements/node';
import type { Role, State } from '../../core/model/elements/roles';
import type { WindowInfo } from '../../core/model/window';
import { targetFromElement } from '../../core/play/targets/from-element';
import type { Desktop } from '../../core/ports/desktop';
import { parseSelector } from '../../core/selectors/parse';
import { checkedStep, withAction, withCall, type Call } from '../runtime/call';
import type { ClickOptions, WaitOptions } from '../runtime/options';

const ROWS: Role[] = ['listitem', 'treeitem', 'row', 'cell', 'tab'];

/** A snapshot of all of an element's properties. */
export interface ElementInfo extends Omit<ElementData, 'children'> {
  description: string;
  help: string;
  /** The keyboard shortcut, such as "Ctrl+S". Empty if the element has none. */
  shortcut: string;
  /** The names of the element's actions. The first is the default action. */
  actions: string[];
  childCount: number;
  app: string;
  range?: { min: number; max: number };
  /** The element's depth in a tree view, counting from 1. */
  level?: number;
}

function infoOf(details: ElementDetails): ElementInfo {
  const { description, help, shortcut, actions, childCount, app, range, level } = details;
  const more = { ...(range && { range }), ...(level !== undefined && { level }) };
  return { ...dataOf(details), description, help, shortcut, actions, childCount, app, ...more };
}

/** The queries and actions that `Element` and `Locator` share. Every call reads the element again. */
export abstract class ElementActions {
  /** @internal Returns the single element that this object refers to now. */
  protected abstract resolve(call: Call): Promise<ElementNode>;

  /** @internal */
  protected use<T>(options: WaitOptions | undefined, work: (node: ElementNode, call: Call) => Promise<T>): Promise<T> {
    return withCall(options, async (call) => work(await this.resolve(call), call));
  }

  /**
   * @internal Waits until the element is enabled. Some programs ignore calls to a disabled element, and others wrongly
   * carry them out.
   */
  protected async enabled(call: Call): Promise<ElementNode> {
    const progress = call.progress();
    return progress
      .until(async () => {
        const node = await call.port.snapshot((await this.resolve(call)).ref, { ...call.options, depth: 0 });
        if (!node.states.includes('disabled')) return node;
        progress.note(`${nameElement(node)} is there, but disabled`);
        return undefined;
      })
      .catch((error: unknown) => {
        throw error instanceof TimeoutError ? new TimeoutError(`${String(this)}: ${error.summary}`, error.seen) : error;
      });
  }

  abstract toString(): string;

  /** Returns all of the element's properties. */
  info(options?: WaitOptions): Promise<ElementInfo> {
    return this.use(options, async ({ ref }, call) => infoOf(await call.port.details(ref, call.options)));
  }

  /** Returns the kind of control, such as "button". */
  async role(options?: WaitOptions): Promise<Role> {
    return (await this.info(options)).role;
  }

  /** Returns the accessible name, which is usually the element's visible text. */
  async name(options?: WaitOptions): Promise<string> {
    return (await this.info(options)).name;
  }

  /** Returns the element's text, number or selected item. A password field has no value. */
  async value(options?: WaitOptions): Promise<string | undefined> {
    return (await this.info(options)).value;
  }

  /** Returns the states that are set, such as "checked". */
  async states(options?: WaitOptions): Promise<State[]> {
    return (await this.info(options)).states;
  }

  /** Returns the element's rectangle in screen pixels, if it has one. */
  async bounds(options?: WaitOptions): Promise<Rect | undefined> {
    return (await this.info(options)).bounds;
  }

  /** Returns a one-line description, such as `checkbox "Bold" (checked) at 10,20 80x24`. */
  describe(options?: WaitOptions): Promise<string> {
    return this.use(options, async ({ ref }, call) => describeElement(await call.port.details(ref, call.options)));
  }

  /** Returns the window or open menu that contains the element. */
  window(options?: WaitOptions): Promise<WindowInfo | undefined> {
    return this.use(options, ({ ref }, call) => call.port.windowOf(ref, call.options));
  }

  /** Returns the shortest stable selector that finds the element within its application. */
  selector(options?: WaitOptions): Promise<string> {
    return this.use(options, async (node, { port, options: limits }) => {
      const [app] = await port.ancestorPath(node.ref, limits);
      return selectorFor(port, (app ?? node).ref, node, limits);
    });
  }

  /** Returns whether a selector matches this element. */
  async matches(selector: string, options?: WaitOptions): Promise<boolean> {
    const parsed = parseSelector(selector);
    return this.use(options, async ({ ref }, { port, options: limits }) =>
      matchesLive(port, await port.snapshot(ref, { ...limits, depth: 0 }), parsed, limits),
    );
  }

  /** Clicks with the real pointer, once the element is enabled, not moving, scrolled into view and not covered. */
  async click({ button, count, modifiers, ...options }: ClickOptions = {}): Promise<void> {
    const step = await checkedStep({ do: 'click', button, count, modifiers });
    return withAction(options, async (call) => {
      const target = targetFromElement(await this.enabled(call));
      await call.withInput(() => call.play({ ...step, target }));
    });
  }

  /** Focuses the element and types at its caret. */
  type(text: string, { interval, ...options }: WaitOptions & { interval?: number } = {}): Promise<void> {
    return this.#useKeys(() => [{ do: 'type', text, interval }], options);
  }

  /** Replaces the element's text by selecting all of it and typing. */
  fill(text: string, { interval, ...options }: WaitOptions & { interval?: number } = {}): Promise<void> {
    const replace = text === '' ? { do: 'key', keys: 'Backspace' } : { do: 'type', text, interval };
    return this.#useKeys((shortcuts) => [{ do: 'key', keys: shortcuts.selectAll }, replace], options);
  }

  /** Focuses the element and presses a key or chord. */
  press(keys: string, options?: WaitOptions): Promise<void> {
    return this.#useKeys(() => [{ do: 'key', keys }], options);
  }

  #useKeys(given: (shortcuts: Desktop['shortcuts']) => object[], options?: WaitOptions): Promise<void> {
    return withAction(options, async (call) => {
      const steps = await Promise.all(given(call.desktop.shortcuts).map((step) => checkedStep(step)));
      const target = targetFromElement(await this.enabled(call));
      await call.withInput(async () => {
        for (const step of steps) await call.play(Object.assign(step, { target }));
      });
    });
  }

  /** Performs the default action, or an action listed in `info().actions`, without using the pointer. */
  act({ action, ...options }: WaitOptions & { action?: string } = {}): Promise<void> {
    return this.#playOnElement({ do: 'act', action }, options);
  }

  /** Replaces the text of a field, or sets a number, without the keyboard. */
  async setValue(value: string | number, options?: WaitOptions): Promise<void> {
    if (typeof value !== 'string' && !Number.isFinite(value)) throw new InputError('a value is a string or a number');
    return this.#playOnElement({ do: 'setValue', text: String(value) }, options);
  }

  #playOnElement(fields: object, options?: WaitOptions): Promise<void> {
    return withAction(options, async (call) => {
      // Validation copies the target, which would lose its link to the element, so the real target is added after it.
      const step = await checkedStep({ ...fields, target: { element: 'button' } });
      await call.playWithoutInput(Object.assign(step, { target: targetFromElement(await this.enabled(call)) }));
    });
  }

  /** Gives the element the keyboard focus. */
  focus(options?: WaitOptions): Promise<void> {
    return withAction(options, async (call) => {
      const node = await this.enabled(call);
      if (!(await call.port.focus(node.ref, call.options))) {
        throw new PianolaError(`${nameElement(node)} cannot be given the focus this way; click it instead`);
      }
    });
  }

  /** Selects a row, item or tab. Falls back to a click if the program offers no other way. */
  select(options?: WaitOptions): Promise<void> {
    return withAction(options, async (call) => selectNode(call, await this.enabled(call)));
  }

  /** Clicks through a menu path, such as "File > Save As", that starts within this element. */
  async pickMenu(path: string | readonly (string | RegExp)[], options?: WaitOptions): Promise<void> {
    const steps = stepsOf(path);
    return withAction(options, async (call) => {
      const { ref } = await this.resolve(call);
      await call.withInput(() => pickMenu(call.port, ref, steps, call.inputActions, call.progress()));
    });
  }
}

/** @internal */
export async function selectNode(call: Call, node: ElementNode): Promise<void> {
  if (await call.port.select(node.ref, call.options)) return;
  if (!node.states.includes('selectable') && !ROWS.includes(node.role)) {
    throw new PianolaError(`${nameElement(node)} cannot be selected`);
  }
  await call.withInput(() => call.inputActions.click(node));
}
