import type { PlainTarget } from '../../macro/target';
import type { ElementNode } from '../../model/elements/node';
import { flatten } from '../../model/elements/tree';
import type { AccessibilityPort, CallOptions } from '../../ports/accessibility';
import { fillAddresses } from './check';
import { wantsPage } from './compare';
import { pageIn, webDocumentsIn } from './read';

/**
 * Leaves the browser's own controls out of the matches of a target that names a web page. The selector has run on the
 * whole window, because that is what a recorded `:nth` counts in.
 */
export async function keepInPage(
  port: AccessibilityPort,
  { context }: PlainTarget,
  { tree, matches }: { tree: ElementNode; matches: ElementNode[] },
  options: CallOptions,
): Promise<ElementNode[]> {
  if (!context || !wantsPage(context) || matches.length === 0) return matches;
  let pages = webDocumentsIn(tree);
  // A browser draws some of its own panels as web documents.
  if (pages.length > 1) {
    await fillAddresses(port, tree, options);
    pages = pages.filter((page) => pageIn(page));
  }
  const inPage = new Set(pages.flatMap((page) => flatten(page)).map(({ ref }) => ref));
  return matches.filter(({ ref }) => inPage.has(ref));
}
