import { fallBackTo } from '../../../core/base/debug';
import { messageOf, PianolaError } from '../../../core/base/errors';
import type { Point } from '../../../core/base/geometry';
import { ElementGoneError, type ElementNode, type ElementRef } from '../../../core/model/elements/node';
import type { WindowInfo } from '../../../core/model/window';
import type { Desktop } from '../../../core/ports/desktop';
import { withContentBounds } from '../../../core/ports/window-content';
import { matchFor } from '../../../core/record/build/window-match';
import { targetForElement } from '../../../core/record/inspect/element-target';
import { interactiveIn } from '../../../core/selectors/generate';
import { SHORT_TIMEOUT, elementPath, rootOrProblem, parseNodeKey, windowPath } from './nodes';
import type { Inspection, NodeKey } from './protocol';

async function inspectElement(desktop: Desktop, ref: ElementRef): Promise<Inspection> {
  const { accessibility } = desktop;
  const [element, ancestorPath] = await Promise.all([
    accessibility.details(ref, SHORT_TIMEOUT),
    accessibility.ancestorPath(ref, SHORT_TIMEOUT),
  ]);
  const path = elementPath([...ancestorPath.slice(0, -1), element]);
  if (element.role === 'application') return { path, element, problem: element.problem };
  const [window, targetOrProblem] = await Promise.all([
    accessibility.windowOf(ref, SHORT_TIMEOUT),
    targetForElement(desktop, ref).then(
      (target) => ({ target }),
      (error: unknown) => ({ problem: `No step can aim at it: ${messageOf(error)}` }),
    ),
  ]);
  return { path, element, window, ...targetOrProblem };
}

/** If a screen point is given, the target is that point relative to the window. */
async function inspectWindow(desktop: Desktop, window: WindowInfo, point?: Point): Promise<Inspection> {
  const { root, problem } = await rootOrProblem(desktop, window);
  const { bounds } = point ? await withContentBounds(desktop, window).catch(fallBackTo(window, 'app')) : window;
  const place = point && { x: point.x - bounds.x, y: point.y - bounds.y };
  return {
    path: windowPath(window, problem),
    window,
    contents:
      root === undefined ? undefined : elementPath(await desktop.accessibility.ancestorPath(root, SHORT_TIMEOUT)),
    target: { window: matchFor(window), ...place },
    problem,
  };
}

export async function inspect(desktop: Desktop, key: NodeKey): Promise<Inspection | null> {
  const { ref, windowId } = parseNodeKey(key);
  try {
    if (ref !== undefined) return await inspectElement(desktop, ref);
    const window = windowId === undefined ? undefined : await desktop.windows.get(windowId);
    return window ? await inspectWindow(desktop, window) : null;
  } catch (error) {
    if (error instanceof ElementGoneError) return null;
    throw error;
  }
}

export async function windowAt({ windows }: Desktop, point: Point): Promise<WindowInfo | undefined> {
  const id = await windows.at(point);
  return id === undefined ? undefined : windows.get(id);
}

/**
 * Hit-tests a point, and returns the ancestor path down to the interactive element there. Returns an empty path on
 * failure, and the caller then reports the window's problem.
 */
export async function ancestorPathAt({ accessibility }: Desktop, point: Point): Promise<ElementNode[]> {
  const ancestorPath = await accessibility.at(point, SHORT_TIMEOUT).catch(fallBackTo<ElementNode[]>([], 'app'));
  return ancestorPath.length > 0 ? ancestorPath.slice(0, ancestorPath.indexOf(interactiveIn(ancestorPath)) + 1) : [];
}

export async function inspectPoint(desktop: Desktop, point: Point): Promise<Inspection> {
  const hit = (await ancestorPathAt(desktop, point)).at(-1);
  if (hit) return inspectElement(desktop, hit.ref);
  const window = await windowAt(desktop, point);
  if (!window) throw new PianolaError('There is no window under the pointer');
  return inspectWindow(desktop, window, point);
}
