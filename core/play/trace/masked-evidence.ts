import { LATE, within } from '../../base/async';
import { fallBackTo, ignoreError } from '../../base/debug';
import type { SecretFilter } from '../../base/text/secret-filter';
import type { Bitmap } from '../../model/bitmap';
import { dataOf, type ElementData } from '../../model/elements/data';
import type { ElementNode } from '../../model/elements/node';
import { flatten } from '../../model/elements/tree';
import type { Desktop } from '../../ports/desktop';
import type { Trace } from './trace';

const READING_MS = 2000;
const NO_SCREENSHOT = 'no screenshot is kept, because a secret could be read on the screen';

/** What is known of the desktop at a failure. */
interface Evidence<Tree> {
  trace: Trace;
  screenshot?: Bitmap;
  tree?: Tree;
}

/** A copy of a tree with masks in place of secrets. */
export function maskTree(element: ElementData, filter: SecretFilter): ElementData {
  const masked = { ...element };
  for (const field of ['name', 'value', 'id', 'label'] as const)
    if (masked[field]) masked[field] = filter.hide(masked[field]);
  if (masked.children) masked.children = masked.children.map((child) => maskTree(child, filter));
  return masked;
}

/** Whether a window's title or an element shows a secret. Password fields have no value, so they show none. */
export async function showsSecret(
  { windows, accessibility }: Pick<Desktop, 'windows' | 'accessibility'>,
  tree: ElementNode | undefined,
  filter: SecretFilter,
): Promise<boolean> {
  if (filter.isEmpty) return false;
  const nodes = tree ? flatten(tree).map((node) => ({ ...node })) : [];
  const editable = nodes.filter(({ states }) => states.includes('editable'));
  const titles = windows.list().then((all) => all.map(({ title }) => title));
  const read = await within(
    READING_MS,
    Promise.all([
      titles.catch(fallBackTo([], 'play')),
      accessibility.fill(editable, ['value']).catch(ignoreError('play')),
    ]),
  );
  const texts = [...(read === LATE ? [] : read[0]), ...nodes.flatMap(({ name, value = '' }) => [name, value])];
  return texts.some((text) => filter.holds(text));
}

/**
 * Masks the secrets in a failure's evidence. A screenshot cannot be masked, so it is dropped if a secret is visible.
 */
export async function maskEvidence(
  { trace, screenshot, tree }: Evidence<ElementNode>,
  desktop: Pick<Desktop, 'windows' | 'accessibility'>,
  filter: SecretFilter,
): Promise<Evidence<ElementData>> {
  const dropped = screenshot !== undefined && (await showsSecret(desktop, tree, filter));
  if (dropped) trace.entries.at(-1)?.notes.push(NO_SCREENSHOT);
  // An accepted suggestion is stored in the macro, so a masked suggestion would be useless. Drop it instead.
  const nearMisses = trace.nearMisses.filter((miss) => !filter.holds(JSON.stringify(miss)));
  return {
    trace: { ...trace, nearMisses },
    screenshot: dropped ? undefined : screenshot,
    tree: tree && maskTree(dataOf(tree, true), filter),
  };
}
