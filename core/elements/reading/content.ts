// Takes the snapshot from which text is read, and corrects it by the places of its elements where the tree misleads.

import type { Rect } from '../../base/geometry';
import type { ElementNode, ElementRef } from '../../model/elements/node';
import { flatten } from '../../model/elements/tree';
import type { AccessibilityPort, CallOptions } from '../../ports/accessibility';

/** Two pieces of one word are no more than this many pixels apart. */
const MAX_GAP_IN_WORD = 2;

/** Whether an element is a term in a list of terms and their values. */
export const isTerm = ({ nativeRole }: ElementNode): boolean => nativeRole === 'description term';

export function isLevel(a?: Rect, b?: Rect): boolean {
  if (!a || !b) return false;
  const overlap = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return overlap > Math.min(a.height, b.height) / 2;
}

/** GTK lists the children of a grid in the order in which they were added, or in the reverse of that. */
async function putLabelsInOrder(port: AccessibilityPort, tree: ElementNode, options: CallOptions): Promise<void> {
  const lists = flatten(tree).flatMap(({ content, children = [] }) =>
    !content && children.length > 1 && children.some(({ role }) => role === 'label') ? [children] : [],
  );
  if (lists.length > 0) await port.fill(lists.flat(), ['bounds'], options);
  for (const children of lists.filter((list) => list.every(({ bounds }) => bounds)))
    children.sort(({ bounds: a }, { bounds: b }) => (isLevel(a, b) ? a!.x - b!.x : a!.y - b!.y));
}

/** Whether two pieces of text follow each other with nothing between them at which a line could have been wrapped. */
function abut(first: ElementNode, second: ElementNode): boolean {
  const isText = ({ content }: ElementNode): boolean =>
    content?.flow === 'inline' && !content.parts && !content.isMarker;
  if (!isText(first) || !isText(second)) return false;
  const before = flatten(first).at(-1)!;
  const after = flatten(second).find(({ children }) => !children?.length)!;
  return /[^\s-]$/.test(before.name) && /^\S/.test(after.name);
}

/** Chromium leaves out some elements that only arrange text, so that separate texts look like pieces of one word. */
async function separateTexts(port: AccessibilityPort, tree: ElementNode, options: CallOptions): Promise<void> {
  const pairs = flatten(tree).flatMap(({ content, children = [] }) =>
    content?.parts
      ? []
      : children.slice(1).flatMap((node, i) => (abut(children[i]!, node) ? [[children[i]!, node] as const] : [])),
  );
  if (pairs.length > 0) await port.fill([...new Set(pairs.flat())], ['bounds'], options);
  for (const [{ bounds: a }, second] of pairs) {
    const b = second.bounds;
    if (!a || !b) continue;
    const gap = Math.max(b.x - a.x - a.width, a.x - b.x - b.width);
    if (gap > MAX_GAP_IN_WORD || b.y + MAX_GAP_IN_WORD >= a.y + a.height) second.content = { flow: 'newLine' };
  }
}

/** A snapshot of the visible elements, with all that is needed to read them. */
export async function readContent(
  port: AccessibilityPort,
  root: ElementRef,
  options: CallOptions,
): Promise<ElementNode> {
  const tree = await port.snapshot(root, { ...options, only: 'visible', fields: ['value', 'content'] });
  await putLabelsInOrder(port, tree, options);
  await separateTexts(port, tree, options);
  return tree;
}
