import { asRead, findSentence, type Sentence, type SentenceMatch } from '../../base/text/sentence';
import type { ElementNode, ElementRef } from '../../model/elements/node';
import { flatten } from '../../model/elements/tree';
import type { AccessibilityPort, CallOptions } from '../../ports/accessibility';
import { isLevel, isTerm, readContent } from './content';
import { linesOf, type Line } from './lines';

const MAX_LINES_BESIDE = 4;

const isWebPage = ({ nativeRole }: ElementNode): boolean => nativeRole === 'document web';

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
  return { lines: linesOf(tree), problems: nodes.flatMap(({ problem }) => problem ?? []) };
}

/** Whether a line that is only next in reading order is also the value of the words, as a person would see it. */
function belongsTo(part: ElementNode, words: ElementNode): boolean {
  if (part.role === 'button' || part.role === 'togglebutton' || part === words) return false;
  const isDefinition = isTerm(words) && !isTerm(part);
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

/** The text that a person means by pointing at an element: its line, and the lines beside it. `path` leads down to it. */
export async function sentenceAt(
  port: AccessibilityPort,
  root: ElementRef,
  path: readonly ElementNode[],
  options: CallOptions,
): Promise<string> {
  const { lines } = await readLines(port, root, options);
  const holder = path.findLast(({ ref }) => lines.some(({ node, text }) => node.ref === ref && text !== ''));
  if (!holder) return '';
  const own = lines.filter(({ node }) => node.ref === holder.ref);
  const line = own.find(({ text }) => text.includes(asRead(path.at(-1)!.name).trim())) ?? own[0]!;
  const index = lines.indexOf(line);
  const near = lines.slice(Math.max(0, index - MAX_LINES_BESIDE), index + 1 + MAX_LINES_BESIDE);
  await port.fill(
    near.map(({ node }) => node),
    ['bounds'],
    options,
  );
  const isPart = (other?: Line): boolean => !!other?.text && belongsTo(other.node, line.node);
  let first = near.indexOf(line);
  let last = first;
  while (isPart(near[first - 1])) first--;
  while (isPart(near[last + 1])) last++;
  return near
    .slice(first, last + 1)
    .map(({ text }) => text)
    .join(' ');
}
