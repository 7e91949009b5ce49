import { contains, intersect, sameRect, type Point } from '../../../core/base/geometry';
import type { Handle } from '../api/library';
import type { Accessible } from './accessible';
import type { Element } from './element';
import { MsaaElement, readBasicProperties } from './msaa-element';
import { createPathStepGenerator } from './refs';
import type { RequestScope } from './request-scope';
import { isBlank } from './role-table';
import { WindowElement } from './window-element';

/**
 * Finds the tree element for an object that came from a hit test, an event or the focus. MSAA objects cannot be
 * compared for identity, so the match is by role, name and bounds.
 */
export function locate(root: Element, wanted: Accessible): Element | undefined {
  const { nativeRole, name } = readBasicProperties(wanted, root);
  const wantedBounds = wanted.location();
  if (isBlank(nativeRole)) return undefined;
  const search = (element: Element): Element | undefined => {
    const bounds = element.bounds();
    if (wantedBounds && bounds && element !== root && !intersect(bounds, wantedBounds)) return undefined;
    for (const child of element.children()) {
      const found = search(child);
      if (found) return found;
    }
    // A window's bounds include its border, but those of its client object do not.
    const own = element instanceof WindowElement ? element.accessible?.location() : bounds;
    const sameBounds = wantedBounds && own ? sameRect(own, wantedBounds) : !wantedBounds && !own;
    return sameBounds && element.properties.nativeRole === nativeRole && element.properties.name === name
      ? element
      : undefined;
  };
  return search(root);
}

/**
 * Like `locate`, but an object that is not in the tree becomes a new child of `host`. A password field must never be
 * reported as its window.
 */
export function locateOrAdopt(host: WindowElement, wanted: Accessible): Element {
  const found = locate(host, wanted);
  if (found) return found;
  const properties = readBasicProperties(wanted, host);
  if (isBlank(properties.nativeRole) && properties.role !== 'password') return host;
  return new MsaaElement(
    `${host.ref}/${createPathStepGenerator()(properties.nativeRole, properties.name)}`,
    host,
    properties,
    wanted,
    host.window,
  );
}

function innermost(element: Element, point: Point): Element {
  const candidates = element.children().flatMap((child) => {
    const bounds = child.properties.states.includes('showing') ? child.bounds() : undefined;
    return bounds && contains(bounds, point) ? [{ child, area: bounds.width * bounds.height }] : [];
  });
  // Prefer the smallest match, because a group box is a sibling that overlaps the controls inside it.
  const [smallest] = candidates.sort((a, b) => a.area - b.area);
  return smallest ? innermost(smallest.child, point) : element;
}

/** Returns the element at a point. Prefers the program's hit test, which handles overlaps, and falls back to bounds. */
export function elementAt(scope: RequestScope, window: Handle, point: Point): Element | undefined {
  const root = scope.window(window);
  const hit = root && scope.com.fromPoint(point);
  return root && innermost((hit && locate(root, hit)) ?? root, point);
}
