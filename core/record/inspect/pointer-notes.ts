import { encloses, intersect, type Point } from '../../base/geometry';
import type { ElementNode } from '../../model/elements/node';
import type { Role } from '../../model/elements/roles';
import { flatten } from '../../model/elements/tree';
import { interactiveIn } from '../../selectors/generate';
import { onOneLine, tidyText } from '../../selectors/layout';
import type { ElementLocator } from '../events';
import { locatorFor, offsetIn, shareOffset } from './element-target';
import type { Hit } from './find-hit';

const FRAMES: Role[] = ['desktop', 'application', 'window', 'dialog', 'alert', 'titlebar'];
const LAYOUT: Role[] = ['generic', 'group'];
/** These roles handle wheel events themselves. */
const HANDLES_WHEEL: Role[] = [
  'scrollarea',
  'document',
  'slider',
  'spinbutton',
  'combobox',
  'canvas',
  'terminal',
  'scrollbar',
];
/** How far left of a tree's row its arrow may be, in unscaled pixels. */
const ARROW_ZONE = 40;
/** A page that draws its own check box makes the real input smaller than this, so that it cannot be clicked. */
const SMALLEST_BOX = 8;

function locatorWithOffset(hit: Hit, node: ElementNode, offset: ElementLocator['offset']): ElementLocator {
  const { tree, scale } = hit.snapshot;
  return { ...locatorFor(tree, node), ...(offset ? { offset } : {}), ...(scale === 1 ? {} : { scale }) };
}

/** A click on the label of a check box in a web page is a click on that box. */
function boxLabelledBy(hit: Hit, { role, name, bounds }: ElementNode): ElementNode | undefined {
  if ((role !== 'label' && role !== 'text') || name === '') return undefined;
  const boxes = flatten(hit.snapshot.tree).filter(
    (each) =>
      (each.role === 'checkbox' || each.role === 'radio') &&
      [each.name, each.label ?? ''].map(tidyText).includes(tidyText(name)) &&
      onOneLine(each.bounds, bounds) &&
      each.bounds!.width >= SMALLEST_BOX,
  );
  return boxes.length === 1 ? boxes[0] : undefined;
}

/** The element that a person would say they clicked, if it can be named. */
export function clickedElement(hit: Hit, point: Point): ElementNode | undefined {
  const node = interactiveIn(hit.ancestorPath);
  if (node.role === 'tree' || node.role === 'table') {
    const zone = { x: point.x, y: point.y, width: ARROW_ZONE * hit.snapshot.scale, height: 1 };
    const row = flatten(node).find(
      (each) => each.role === 'treeitem' && each.bounds && intersect(hit.boundsOf(each)!, zone),
    );
    if (row) return row;
  }
  const box = boxLabelledBy(hit, node);
  if (box) return box;
  // A window's background has nothing to identify it by, so the point is the better locator.
  const background = FRAMES.includes(node.role) || (LAYOUT.includes(node.role) && node.childCount > 0 && !node.name);
  return background || !node.bounds ? undefined : node;
}

export function locatorOfClick(hit: Hit, node: ElementNode, point: Point): ElementLocator {
  return locatorWithOffset(
    hit,
    node,
    offsetIn(node, hit.boundsOf(node)!, point, hit.snapshot.scale, hit.snapshot.tree.role === 'application'),
  );
}

/** The target of a wheel event is the pane that scrolls, not the row that happens to be under the pointer. */
export function locatorOfWheel(hit: Hit, point: Point): ElementLocator | undefined {
  const { ancestorPath } = hit;
  const scrolls = ({ role, bounds, children = [] }: ElementNode, depth: number): boolean => {
    const outer = ancestorPath[depth - 1]?.bounds;
    if (!bounds || FRAMES.includes(role)) return false;
    // A list that is longer than its pane is the scrolled content, not the scrolling container.
    const hides = (child: ElementNode): boolean =>
      !child.states.includes('showing') || (!!child.bounds && !encloses(bounds, child.bounds));
    return (
      HANDLES_WHEEL.includes(role) ||
      (children.length > 1 && children.some(hides) && (!outer || encloses(outer, bounds)))
    );
  };
  const pane =
    ancestorPath.findLast(scrolls) ??
    ancestorPath.findLast(({ role, bounds }) => bounds && ['list', 'tree', 'table', 'textbox'].includes(role));
  return pane && locatorWithOffset(hit, pane, shareOffset(hit.boundsOf(pane)!, point));
}
