import { now, sleep } from '../../base/async';
import { ignoreError } from '../../base/debug';
import { Progress } from '../../base/progress';
import type { StepOf } from '../../macro/steps/registry';
import { BOXES, isCheckable, isChecked } from '../../model/elements/checked';
import type { ElementNode, ElementRef } from '../../model/elements/node';
import type { Role } from '../../model/elements/roles';
import { flatten, pathTo } from '../../model/elements/tree';
import type { WindowInfo } from '../../model/window';
import type { Desktop } from '../../ports/desktop';
import { tidyText } from '../../selectors/layout';
import { reread } from './hit-test-sample';
import { CALL } from './snapshot-cache';

type Becomes = StepOf<'click'>['becomes'];

/** A browser reports a new state up to this late, so an earlier reading could return the state before the click. */
const FIRST_READING_MS = 150;
const LAST_READING_MS = 900;
const POLL_MS = 50;
const OPTIONS: Role[] = ['menuitem', 'listitem', 'treeitem', 'cell'];

export interface ClickedElement {
  window: WindowInfo;
  /** The ancestor path from the window to the clicked element, as it was before the click. */
  ancestorPath: ElementNode[];
  released: Promise<unknown>;
  /** Whether the user has clicked the same element again. Later readings then say nothing about this click. */
  isRepeated: () => boolean;
}

/** Reads the state that a click produced: a box that is checked or unchecked, or an option that is chosen. */
export async function effectOfClick(
  { accessibility, windows, lost }: Desktop,
  click: ClickedElement,
): Promise<Becomes> {
  const element = click.ancestorPath.at(-1)!;
  const combo = OPTIONS.includes(element.role)
    ? click.ancestorPath.findLast(({ role }) => role === 'combobox')
    : undefined;
  if (!combo && !isCheckable(element)) return undefined;
  const isRadio = !combo && (element.role === 'radio' || element.nativeRole === 'radio menu item');
  if (isRadio) return 'checked';

  await click.released;
  await windows.waitForInputIdle(click.window.id, new Progress(CALL.timeout, lost)).catch(ignoreError('record'));
  const deadline = now() + LAST_READING_MS;
  const before = isChecked(element);
  const opposite = before ? 'unchecked' : 'checked';
  for (await sleep(FIRST_READING_MS); !click.isRepeated(); await sleep(POLL_MS)) {
    const seen = await reread(accessibility, combo ?? element);
    if (combo) {
      if (seen) await accessibility.fill([seen], ['value'], CALL);
      if (tidyText(seen?.value ?? '') === tidyText(element.name) && element.name !== '') return 'chosen';
      if (!seen || now() > deadline) return undefined;
    } else {
      if (seen?.states.includes('mixed')) return undefined;
      if (seen && isChecked(seen) !== before) return opposite;
      // If the box has closed with its menu or page, assume that the click toggled it.
      const isBox = BOXES.includes(element.role) || element.nativeRole === 'check menu item';
      if (!seen?.states.includes('visible') && isBox) return opposite;
      if (!seen || now() > deadline) return undefined;
    }
  }
  return undefined;
}

/**
 * Finds the clicked option in a list whose options have no bounds, by reading the combo box's value afterwards. `tree`
 * is a snapshot taken while the list was open.
 */
export async function optionChosenIn(
  { accessibility }: Desktop,
  tree: ElementNode,
  combo: ElementRef,
  released: Promise<unknown>,
): Promise<ElementNode | undefined> {
  const box = pathTo(tree, combo).at(-1);
  const options = box ? flatten(box).filter(({ role }) => OPTIONS.includes(role)) : [];
  if (!box || options.length === 0 || options.some(({ bounds }) => bounds)) return undefined;
  const before = box.value ?? options.find(({ states }) => states.includes('selected'))?.name;
  await released;
  const deadline = now() + LAST_READING_MS;
  const seen = { ...box };
  do {
    await sleep(FIRST_READING_MS);
    await accessibility.fill([seen], ['value'], CALL);
  } while (seen.value === before && now() < deadline);
  const chosen = options.filter(({ name }) => name === seen.value);
  return chosen.length === 1 ? chosen[0] : undefined;
}
