import { InputError } from '../base/errors';
import { centre, type Rect } from '../base/geometry';
import { quote } from '../base/text/format';
import type { ElementNode, ElementRef } from '../model/elements/node';
import { isVisible } from '../model/elements/tree';
import type { AccessibilityPort, CallOptions } from '../ports/accessibility';

const DIRECTIONS = ['next', 'previous', 'firstChild', 'lastChild', 'left', 'right', 'up', 'down'] as const;

export type Direction = (typeof DIRECTIONS)[number];

const HEADINGS = { left: [-1, 0], right: [1, 0], up: [0, -1], down: [0, 1] } as const;
/** A neighbour that lies off to the side counts as this many times further away. */
const SIDEWAYS_COST = 3;

export async function childrenOf(
  port: AccessibilityPort,
  ref: ElementRef,
  options?: CallOptions,
): Promise<ElementNode[]> {
  return (await port.snapshot(ref, { ...options, depth: 1 })).children ?? [];
}

/** The children of an element's parent, itself among them. */
export async function familyOf(
  port: AccessibilityPort,
  ref: ElementRef,
  options?: CallOptions,
): Promise<ElementNode[]> {
  const { parent } = await port.details(ref, options);
  return parent === undefined ? [] : childrenOf(port, parent, options);
}

function nearest(from: Rect, others: ElementNode[], [dx, dy]: readonly [number, number]): ElementNode | undefined {
  const origin = centre(from);
  const reach = (dx === 0 ? from.height : from.width) / 2;
  const ahead = others.flatMap((node) => {
    if (!node.bounds) return [];
    const { x, y } = centre(node.bounds);
    const along = (x - origin.x) * dx + (y - origin.y) * dy;
    const aside = Math.abs((x - origin.x) * dy + (y - origin.y) * dx);
    return along > reach ? [{ node, cost: along + SIDEWAYS_COST * aside }] : [];
  });
  return ahead.sort((a, b) => a.cost - b.cost)[0]?.node;
}

/** A child, or a sibling by order or by place on the screen. */
export async function navigate(
  port: AccessibilityPort,
  ref: ElementRef,
  direction: Direction,
  options?: CallOptions,
): Promise<ElementNode | undefined> {
  if (!DIRECTIONS.includes(direction)) {
    throw new InputError(`unknown direction ${quote(String(direction))}; the directions are ${DIRECTIONS.join(', ')}`);
  }
  if (direction === 'firstChild' || direction === 'lastChild') {
    return (await childrenOf(port, ref, options)).at(direction === 'firstChild' ? 0 : -1);
  }
  const family = await familyOf(port, ref, options);
  const index = family.findIndex((node) => node.ref === ref);
  if (index < 0) return undefined;
  if (direction === 'next' || direction === 'previous') return family[index + (direction === 'next' ? 1 : -1)];
  const shown = family.filter(isVisible);
  await port.fill(shown, ['bounds'], options);
  const { bounds } = family[index]!;
  return bounds && nearest(bounds, shown, HEADINGS[direction]);
}
