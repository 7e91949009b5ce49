import type { Rect } from '../../base/geometry';
import { findSentence, type Sentence, type SentenceMatch } from '../../base/text/sentence';
import type { ElementNode, ElementRef } from '../../model/elements/node';
import { flatten } from '../../model/elements/tree';
import type { AccessibilityPort, CallOptions } from '../../ports/accessibility';
import { linesOf, type Line } from './lines';

const isWebPage = ({ nativeRole }: ElementNode): boolean => nativeRole === 'document web';

/** A snapshot of the visible elements, with all that is needed to read them. */
export function readContent(port: AccessibilityPort, root: ElementRef, options: CallOptions): Promise<ElementNode> {
  return port.snapshot(root, { ...options, only: 'visible', fields: ['value', 'content'] });
}

function isLevel(a?: Rect, b?: Rect): boolean {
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

/** A browser repeats the page's title and address in its own controls. */
function withoutBrowserControls(node: ElementNode): ElementNode {
  if (isWebPage(node) || !node.children) return node;
  const kept = node.children.filter(({ role }) => role !== 'toolbar' && role !== 'tablist');
  return { ...node, children: kept.map(withoutBrowserControls) };
}

/** The lines of text in a window or element. `problems` says which parts of it could not be read. */
export async function readLines(
  port: AccessibilityPort,
  root: ElementRef,
  options: CallOptions,
): Promise<{ lines: Line[]; problems: string[] }> {
  const whole = await readContent(port, root, options);
  const nodes = flatten(whole);
  const tree = nodes.some(isWebPage) ? withoutBrowserControls(whole) : whole;
  await putLabelsInOrder(port, tree, options);
  return { lines: linesOf(tree), problems: nodes.flatMap(({ problem }) => problem ?? []) };
}

/** Whether a line that is only next in reading order is also the value of the words, as a person would see it. */
function belongsTo(part: ElementNode, words: ElementNode): boolean {
  if (part.role === 'button' || part.role === 'togglebutton' || part === words) return false;
  const isDefinition = words.nativeRole === 'description term' && part.nativeRole === 'description value';
  return isDefinition || isLevel(part.bounds, words.bounds);
}

/** The different readings of a sentence in some lines. A sentence that is shown twice with the same parts counts once. */
export async function matchSentence(
  port: AccessibilityPort,
  sentence: Sentence,
  lines: readonly Line[],
  options: CallOptions,
): Promise<SentenceMatch[]> {
  const found = findSentence(
    sentence,
    lines.map(({ text }) => text),
  );
  const pairsOf = ({ detached }: SentenceMatch) =>
    detached.map(({ part, words }) => [lines[part]!.node, lines[words]!.node] as const);
  const unplaced = found.flatMap(pairsOf).flat();
  if (unplaced.length > 0) await port.fill(unplaced, ['bounds'], options);
  const matches = found.filter((match) => pairsOf(match).every(([part, words]) => belongsTo(part, words)));
  return [...new Map(matches.map((match) => [JSON.stringify(match.values), match])).values()];
}
