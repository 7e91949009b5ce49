// Works an open menu with the keyboard, on a desktop that does not tell where menus are. The item's own action would
// not do, since Qt leaves the menu open after it.

import { PianolaError, TimeoutError } from '../../base/errors';
import { nameElement } from '../../model/elements/describe';
import { ElementGoneError, type ElementNode } from '../../model/elements/node';
import { flatten } from '../../model/elements/tree';
import type { StepRun } from '../state/run';
import { callOptions, type ResolvedTarget } from '../targets/resolved-target';
import { isInUnlistedMenu } from '../targets/unlisted-menu';

/** If the highlight has not moved this long after an arrow key, it is at the end of its list. */
const HIGHLIGHT_MS = 1000;

const isHighlighted = ({ states }: ElementNode): boolean => states.includes('selected') || states.includes('focused');
/** Qt makes a new element for a row each time, so an item is known by its role and name. */
const labelOf = ({ role, name }: ElementNode): string => `${role} ${name}`;

/** An element with its ancestors, or undefined unless it is in an open menu. */
async function pathInMenu({ desktop, progress }: StepRun, { ref }: ElementNode): Promise<ElementNode[] | undefined> {
  try {
    const path = await desktop.accessibility.ancestorPath(ref, callOptions(progress));
    return isInUnlistedMenu(path) ? path : undefined;
  } catch (error) {
    if (error instanceof ElementGoneError) return undefined;
    throw error;
  }
}

/** Presses a key if the menu's window still has the keyboard, and waits until its program has handled the key. */
async function press({ input, progress, history }: StepRun, key: string, { window }: ResolvedTarget): Promise<void> {
  const gate = {
    async before() {
      if ((await input.monitor.read()).focus !== window!.id) throw new PianolaError('the menu lost the keyboard');
    },
    after: () => input.monitor.confirm(window!.id, progress),
  };
  await input.press({ modifiers: [], key }, 1, gate, progress);
  history.noteInput('command', undefined);
}

/** Moves the highlight onto the item. Each key is sent only once the last one has shown its effect. */
async function highlight(run: StepRun, place: ResolvedTarget): Promise<void> {
  const { desktop, progress } = run;
  const item = place.element!;
  const closed = new PianolaError(`the menu closed before ${nameElement(item)} was reached`);
  const menu = (await pathInMenu(run, item))
    ?.slice(0, -1)
    .findLast(({ role }) => role !== 'generic' && role !== 'group');
  if (!menu) throw closed;
  async function readHighlight(): Promise<string> {
    const tree = await desktop.accessibility.snapshot(menu!.ref, { ...callOptions(progress), only: 'visible' });
    const items = flatten(tree).slice(1);
    const namesakes = items.filter((each) => labelOf(each) === labelOf(item));
    if (namesakes.length === 0) throw closed;
    const own = namesakes.length === 1 ? namesakes[0] : namesakes.find(({ ref }) => ref === item.ref);
    // A GTK 4 list can open with one option selected and another focused. Neither counts until they agree.
    const lit = items.filter(isHighlighted);
    return lit.length === 1 && lit[0] === own ? 'the item' : lit.map((each) => items.indexOf(each)).join();
  }

  let current = await readHighlight();
  for (const key of ['Down', 'Up']) {
    for (const seen = new Set<string>(); current !== 'the item' && !seen.has(current);) {
      const before = current;
      seen.add(before);
      await press(run, key, place);
      const moved = async () => ((current = await readHighlight()) === before ? undefined : true);
      await progress
        .within(HIGHLIGHT_MS)
        .until(moved)
        .catch((error: unknown) => {
          if (!(error instanceof TimeoutError)) throw error;
        });
    }
  }
  if (current === 'the item' && (await readHighlight()) === current) return;
  throw new PianolaError(
    `${nameElement(item)} is there, but this desktop does not tell where, and the arrow keys do not reach it`,
  );
}

/** Chooses an item of an open menu, or opens its submenu. */
export async function chooseByKeys(run: StepRun, place: ResolvedTarget, action: 'choose' | 'open'): Promise<void> {
  await highlight(run, place);
  await press(run, action === 'open' ? 'Right' : 'Enter', place);
  run.note(
    `this desktop does not tell where menus are, so ${nameElement(place.element!)} was reached with the keyboard`,
  );
}

/** Closes the menus that were opened to reach an item. */
export async function closeByKeys(run: StepRun, place: ResolvedTarget): Promise<void> {
  const path = (await pathInMenu(run, place.element!)) ?? [];
  for (const item of path.filter(({ role }) => role === place.element!.role).reverse()) {
    if (!(await pathInMenu(run, item))) continue;
    await press(run, 'Escape', place);
    run.progress.note('the menu does not close');
    await run.progress.until(async () => ((await pathInMenu(run, item)) ? undefined : true));
  }
}
