import { fallBackTo } from '../../base/debug';
import { PianolaError } from '../../base/errors';
import { quote } from '../../base/text/format';
import type { StepOf } from '../../macro/steps/registry';
import { isCheckable, isChecked } from '../../model/elements/checked';
import { nameElement } from '../../model/elements/describe';
import { ElementGoneError, type ElementNode } from '../../model/elements/node';
import { parseChord } from '../../model/keys/chord';
import type { WindowInfo } from '../../model/window';
import type { KeyGate } from '../../ports/input';
import { interactiveIn } from '../../selectors/interactive';
import { tidyText } from '../../selectors/layout';
import { readWindow } from '../../targeting/context/check';
import { contextMismatch } from '../../targeting/context/compare';
import { anyPageIn, isAnotherPage, type Page } from '../../targeting/context/read';
import type { StepRun } from '../state/run';
import { callOptions, type ResolvedTarget } from '../targets/resolved-target';
import { ignoreTransientErrors } from '../targets/search';
import { wakeOn } from '../targets/wake';
import { closeByKeys } from './menu-keys';

// Waits for an action to have the effect that it had when recorded: a box reaches its state, an option is chosen, or a
// new page loads. The `expect…` functions here read the state before the action, and return this wait for afterwards.

export type EffectWait = () => Promise<void>;

/** Firefox drops input during a new page's first frames, and does not signal when it is ready. */
const NEW_PAGE_MS = 250;
const NO_WAIT: EffectWait = () => Promise.resolve();

/** Reads an element again. Returns undefined if it is gone, or its menu or dialog has closed. */
async function reread({ desktop, progress }: StepRun, { ref }: ElementNode): Promise<ElementNode | undefined> {
  try {
    const element = (await desktop.accessibility.ancestorPath(ref, callOptions(progress))).at(-1);
    return element?.states.includes('visible') ? element : undefined;
  } catch (error) {
    if (error instanceof ElementGoneError) return undefined;
    throw error;
  }
}

/** Polls `obstacle`, which describes what is still missing, until it returns undefined. */
async function awaitEffect(run: StepRun, obstacle: () => Promise<string | undefined>): Promise<void> {
  const { desktop, input, progress } = run;
  await input.prepare(progress);
  await progress.watch(wakeOn(desktop, ['windows', 'elements']), () =>
    ignoreTransientErrors(progress, async () => {
      const seen = await obstacle();
      if (seen === undefined) return true;
      progress.note(seen, { kind: 'noEffect' });
      return undefined;
    }),
  );
}

/** These keys need no guard, because an open menu grabs the keyboard whichever window has the focus. */
const UNGUARDED: KeyGate = { before: () => Promise.resolve(), after: () => Promise.resolve() };

/** Closes the menus that were opened to reach an item, when the item turns out to need no click. */
async function closeMenus(run: StepRun, menu: WindowInfo): Promise<void> {
  const { desktop, input, progress } = run;
  const countOpen = async (): Promise<number> =>
    (await desktop.windows.list()).filter(({ type, visible, pid }) => type === 'popup' && visible && pid === menu.pid)
      .length;
  for (let open = await countOpen(); open > 0; open = await countOpen()) {
    await input.press(parseChord('Escape'), 1, UNGUARDED, progress);
    await awaitEffect(run, async () => ((await countOpen()) < open ? undefined : 'the menu does not close'));
  }
}

/** Selects an option of an open list through the accessibility API, for options that have no position to click. */
export async function selectOption(run: StepRun, { element, window }: ResolvedTarget): Promise<void> {
  await closeMenus(run, window!);
  if (!(await run.desktop.accessibility.select(element!.ref, callOptions(run.progress))))
    throw new PianolaError(
      `${nameElement(element!)} is there, but its program does not say where, and will not select it`,
    );
}

async function expectChoice(run: StepRun, option: ElementNode): Promise<EffectWait> {
  const { accessibility } = run.desktop;
  const options = callOptions(run.progress);
  const combo = (await accessibility.ancestorPath(option.ref, options)).findLast(({ role }) => role === 'combobox');
  if (!combo) return NO_WAIT;
  return () =>
    awaitEffect(run, async () => {
      const now = await reread(run, combo);
      if (now) await accessibility.fill([now], ['value'], options);
      if (now?.value === undefined || tidyText(now.value) === tidyText(option.name)) return undefined;
      return `${quote(option.name)} was clicked, but ${nameElement(now)} holds ${quote(now.value)}`;
    });
}

/** Returns a wait for the state that a click should produce, or undefined if the element already has that state. */
export async function expectState(
  becomes: StepOf<'click'>['becomes'],
  place: ResolvedTarget,
  run: StepRun,
): Promise<EffectWait | undefined> {
  if (!becomes) return NO_WAIT;
  const hit =
    place.element || !place.point
      ? []
      : await run.desktop.accessibility.at(place.point, callOptions(run.progress)).catch(fallBackTo([], 'play'));
  const element = place.element ?? (hit.length > 0 ? interactiveIn(hit) : undefined);
  if (!element) {
    if (run.fallbackPolicy === 'point' || becomes === 'chosen') return NO_WAIT;
    throw new PianolaError(
      `it cannot be told whether the box is ${becomes} already, since its program shows no elements`,
    );
  }
  if (becomes === 'chosen') return expectChoice(run, element);
  if (!isCheckable(element))
    throw new PianolaError(`its program does not say whether ${nameElement(element)} is checked`);

  const isReached = (node: ElementNode): boolean =>
    !node.states.includes('mixed') && isChecked(node) === (becomes === 'checked');
  if (isReached((await reread(run, element)) ?? element)) {
    run.note(`${nameElement(element)} is ${becomes} already`);
    if (place.needsKeys) await closeByKeys(run, place);
    else if (place.window?.type === 'popup') await closeMenus(run, place.window);
    return undefined;
  }
  return () =>
    awaitEffect(run, async () => {
      const now = await reread(run, element);
      return !now || isReached(now) ? undefined : `${nameElement(element)} was clicked, but has not become ${becomes}`;
    });
}

/** Maps each window of a browser to its current page, or to undefined if it shows none at the moment. */
async function pagesOf({ desktop, progress }: StepRun, browser: WindowInfo): Promise<Map<number, Page | undefined>> {
  const pages = new Map<number, Page | undefined>();
  for (const window of await desktop.windows.list()) {
    if (window.type === 'popup' || !window.visible || window.pid !== browser.pid) continue;
    const tree = await readWindow(desktop.accessibility, window, callOptions(progress));
    pages.set(window.id, tree && anyPageIn(tree));
  }
  return pages;
}

/** Returns a wait for the page that an action in `window` loads, so that the next step cannot act on the old page. */
export async function expectNavigation(
  { navigates, leadsTo }: StepOf<'click' | 'key'>,
  window: WindowInfo | undefined,
  run: StepRun,
): Promise<EffectWait> {
  if (!navigates) return NO_WAIT;
  const { desktop, progress, targets, variables } = run;
  const browser = window ?? (await desktop.windows.get((await desktop.windows.focused()) ?? 0));
  if (!browser) throw new PianolaError('no window has the keyboard, so no page can be waited for');
  const before = await progress.watch(wakeOn(desktop, ['windows', 'elements']), () =>
    ignoreTransientErrors(progress, async () => {
      const pages = new Map([...(await pagesOf(run, browser))].filter(([, page]) => page));
      if (pages.size === 0)
        progress.note(`the step leads to another page, but ${quote(browser.title)} shows no page that can be read`, {
          kind: 'unreadable',
        });
      return pages.size > 0 ? pages : undefined;
    }),
  );
  const arrives = (): Promise<void> =>
    awaitEffect(run, async () => {
      const after = await pagesOf(run, browser);
      if ([...before.keys()].some((id) => !after.has(id))) return undefined;
      const [, page] =
        [...after].find(([id, each]) => each && (!before.has(id) || isAnotherPage(before.get(id)!, each))) ?? [];
      if (page) {
        const mismatch =
          leadsTo && contextMismatch(leadsTo, { page }, targets.context.valuesWith(variables.values.values()));
        return mismatch && `it was done, but led elsewhere: ${mismatch}`;
      }
      const { title, address } = (before.get(browser.id) ?? [...before.values()][0])!;
      return `it was done, and should lead to another page, but ${quote(title ?? address.split('?')[0]!, 200)} is still open`;
    });
  return async () => {
    await arrives();
    await run.schedule.sleep(NEW_PAGE_MS);
  };
}
