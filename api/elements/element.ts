import { InputError, TimeoutError } from '../../core/base/errors';
import { formatDuration } from '../../core/base/text/format';
import { NoMatchError } from '../../core/elements/errors';
import { childrenOf, familyOf, navigate } from '../../core/elements/navigate';
import { stepsOf } from '../../core/elements/path-steps';
import { search, searchPath, type Criterion as CoreCriterion } from '../../core/elements/search';
import { openTreePath } from '../../core/elements/tree-path';
import { dataOf, type ElementData } from '../../core/model/elements/data';
import { describeElement, nameElement } from '../../core/model/elements/describe';
import type { ElementNode } from '../../core/model/elements/node';
import { walk } from '../../core/model/elements/walk';
import { listElements } from '../../core/selectors/match';
import { parseSelector } from '../../core/selectors/parse';
import { newPart } from '../../core/selectors/selector';
import { withAction, withCall, type Call } from '../runtime/call';
import type { WaitOptions } from '../runtime/options';
import { elementScope, queryOnce, severalMatchesError, pollQuery, describeQuery, type Query } from './resolve';
import { ElementActions, selectNode } from './actions';

export type Direction = 'next' | 'previous' | 'firstChild' | 'lastChild' | 'left' | 'right' | 'up' | 'down';

/** A selector or a predicate function. */
export type Criterion = string | ((element: Element) => boolean | Promise<boolean>);

export interface SearchOptions extends WaitOptions {
  /** The search fails if it finds fewer matches than this. The default is 1. */
  min?: number;
  /** The search stops after this many matches. */
  max?: number;
  /** Skip the descendants of elements that match any of these criteria. */
  prune?: readonly Criterion[];
  /** Skip the descendants of each match. */
  pruneOnMatch?: boolean;
  /** Skip elements that are not visible. */
  visible?: boolean;
}

type VisitResult = 'prune' | 'stop' | undefined | void;

export type Visitor = (element: Element, depth: number) => VisitResult | Promise<VisitResult>;

const wrap = (node: ElementNode): Element => new Element(node);

const compile = (criterion: Criterion): CoreCriterion =>
  typeof criterion === 'string' ? parseSelector(criterion) : (node) => criterion(wrap(node));

const searchOptions = ({ prune = [], ...rest }: SearchOptions, call: Call) => ({
  ...rest,
  ...call.options,
  prune: prune.map(compile),
});

/** The methods for navigating from one element to others, shared by `Element` and `Locator`. */
export abstract class ElementScope extends ElementActions {
  /** Returns the parent element, or undefined for the desktop root. */
  parent(options?: WaitOptions): Promise<Element | undefined> {
    return this.use(options, async ({ ref }, { port, options: limits }) => {
      const { parent } = await port.details(ref, limits);
      return parent === undefined ? undefined : wrap(await port.snapshot(parent, { ...limits, depth: 0 }));
    });
  }

  /** Returns the children, including hidden ones. */
  children(options?: WaitOptions): Promise<Element[]> {
    return this.use(options, async ({ ref }, call) => (await childrenOf(call.port, ref, call.options)).map(wrap));
  }

  /** Returns the parent's other children, including hidden ones. */
  siblings(options?: WaitOptions): Promise<Element[]> {
    return this.use(options, async ({ ref }, call) =>
      (await familyOf(call.port, ref, call.options)).filter((node) => node.ref !== ref).map(wrap),
    );
  }

  /** Returns a child, or a sibling by order or by screen position. Returns undefined if there is none. */
  navigate(direction: Direction, options?: WaitOptions): Promise<Element | undefined> {
    return this.use(options, async ({ ref }, call) => {
      const node = await navigate(call.port, ref, direction, call.options);
      return node && wrap(node);
    });
  }

  /** Returns the descendants that match now, in reading order. */
  async search(criterion: Criterion, options: SearchOptions = {}): Promise<Element[]> {
    const compiled = compile(criterion);
    return this.use(options, async ({ ref }, call) =>
      (await search(call.port, ref, compiled, searchOptions(options, call))).map(wrap),
    );
  }

  /**
   * Finds descendants by a path, where each criterion matches a child of the previous match. The path may omit unnamed
   * layout containers.
   */
  async searchPath(path: readonly Criterion[], options: Omit<SearchOptions, 'pruneOnMatch'> = {}): Promise<Element[]> {
    const compiled = path.map(compile);
    return this.use(options, async ({ ref }, call) =>
      (await searchPath(call.port, ref, compiled, searchOptions(options, call))).map(wrap),
    );
  }

  /** Visits this element and its descendants. `visit` may return "prune" to skip a subtree, or "stop" to finish. */
  walk(visit: Visitor, options?: WaitOptions): Promise<void> {
    return this.use(options, async ({ ref }, call) =>
      walk(await call.port.snapshot(ref, call.options), (node, depth) => visit(wrap(node), depth), call.signal),
    );
  }

  /** Expands each row of a path such as "Europe > France > Paris" in this tree view, and selects the last row. */
  async pickTreePath(path: string | readonly (string | RegExp)[], options?: WaitOptions): Promise<Element> {
    const steps = stepsOf(path);
    return withAction(options, async (call) => {
      const { ref } = await this.resolve(call);
      const row = await call.withInput(() => openTreePath(call.port, ref, steps, call.inputActions, call.progress()));
      await selectNode(call, row);
      return wrap(row);
    });
  }
}

/** A handle to one live element. Calls reject with ElementGoneError once the program has destroyed the element. */
export class Element extends ElementScope {
  /** A snapshot of the element, taken when it was found. */
  readonly seen: Readonly<ElementData>;
  readonly #node: ElementNode;

  /** @internal */
  constructor(node: ElementNode) {
    super();
    this.#node = { ...node, children: undefined };
    this.seen = dataOf(node);
  }

  /** @internal */
  static refOf(element: Element): string {
    return element.#node.ref;
  }

  /** @internal */
  protected async resolve(): Promise<ElementNode> {
    return this.#node;
  }

  /** Returns whether both handles refer to the same element. */
  equals(other: Element | undefined): boolean {
    return other instanceof Element && other.#node.ref === this.#node.ref;
  }

  /** Returns a locator for the matching descendants of this element. */
  locator(selector: string): Locator {
    const scope = elementScope(this.#node.ref, nameElement(this.#node));
    return new Locator({ scope, parts: [newPart({ nth: 0 }), ...parseSelector(selector).parts] });
  }

  toString(): string {
    return describeElement(this.#node);
  }
}

/** A query for elements, which every call evaluates again. Only visible elements match. */
export class Locator extends ElementScope {
  readonly #query: Query;

  /** @internal */
  constructor(query: Query) {
    super();
    this.#query = query;
  }

  /** @internal */
  protected async resolve(call: Call): Promise<ElementNode> {
    const { done, last } = await pollQuery(call, this.#query, ({ length }) => length > 0);
    if (!done)
      throw new NoMatchError(
        `nothing matched ${String(this)} in ${formatDuration(call.timeout)}`,
        await last.whyNone(),
      );
    if (last.matches.length > 1) throw await severalMatchesError(call, this.#query, last);
    return last.matches[0]!;
  }

  /** Returns a locator for the matching descendants of this locator's elements. */
  locator(selector: string): Locator {
    return new Locator({ ...this.#query, parts: [...this.#query.parts, ...parseSelector(selector).parts] });
  }

  /** Returns a locator for the match at `index`, counting from 0. Negative numbers count from the end. */
  nth(index: number): Locator {
    const { parts } = this.#query;
    const last = parts.at(-1);
    if (!Number.isInteger(index)) throw new InputError('nth() takes a whole number');
    if (!last || last.nth !== undefined)
      throw new InputError(`nth() needs a selector that may match several, unlike ${String(this)}`);
    return new Locator({ ...this.#query, parts: [...parts.slice(0, -1), { ...last, nth: index }] });
  }

  /** Waits for a match and returns it. Rejects if several elements match. */
  element(options?: WaitOptions): Promise<Element> {
    return this.use(options, async (node) => wrap(node));
  }

  /** Returns the current matches without waiting. The list may be empty. */
  all(options?: WaitOptions): Promise<Element[]> {
    return withCall(options, async (call) => (await queryOnce(call, this.#query)).matches.map(wrap));
  }

  /** Returns the number of current matches, without waiting. */
  async count(options?: WaitOptions): Promise<number> {
    return (await this.all(options)).length;
  }

  /** Waits until something matches, or with `gone`, until nothing does. */
  waitFor({ gone = false, ...options }: WaitOptions & { gone?: boolean } = {}): Promise<void> {
    return withCall(options, async (call) => {
      const { done, last } = await pollQuery(call, this.#query, ({ length }) => (length === 0) === gone);
      if (done) return;
      const summary = `${String(this)} did not ${gone ? 'go' : 'appear'} in ${formatDuration(call.timeout)}`;
      throw new TimeoutError(summary, gone ? listElements(last.matches) : await last.whyNone());
    });
  }

  toString(): string {
    return describeQuery(this.#query);
  }
}
