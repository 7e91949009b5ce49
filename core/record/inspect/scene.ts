import type { ElementNode } from '../../model/elements/node';
import { dialogMessageIn, pageIn } from '../../targeting/context/read';
import type { PageAndDialog } from '../events';
import type { TreeSnapshot } from './snapshot-cache';

/** Reads from a snapshot the page and dialog that contain an element, or without an element, those of the window. */
export function pageAndDialogIn(tree: ElementNode, element?: ElementNode): PageAndDialog | undefined {
  const own = element && pageIn(tree, element);
  const page = own ?? pageIn(tree);
  const dialog = dialogMessageIn(tree, element);
  if (!page && dialog === undefined) return undefined;
  return { page, dialog, ...(page && element && { inPage: own !== undefined }) };
}

/**
 * The scene of an event for which no snapshot is known to be up to date. Only what the snapshots before and after it
 * agree on is kept.
 */
export function confirmedPageAndDialog(
  scene: PageAndDialog | undefined,
  other: TreeSnapshot | undefined,
): PageAndDialog | undefined {
  const page = scene?.page;
  const otherPage = other && pageIn(other.tree);
  // If the documents differ, the event's element already shows which of the two the event was in.
  if (!page || !otherPage || (page.ref !== otherPage.ref && scene.inPage)) return scene;
  if (page.ref !== otherPage.ref || page.address !== otherPage.address) return { ...scene, page: undefined };
  const title = page.title === otherPage.title ? page.title : undefined;
  const heading = page.heading === otherPage.heading ? page.heading : undefined;
  return { ...scene, page: { ...page, title, heading } };
}
