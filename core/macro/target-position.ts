import type { Role } from '../model/elements/roles';
import { FIELD_ROLES } from '../selectors/layout';
import { parseSelector } from '../selectors/parse';
import type { PlainTarget } from './target';

/**
 * These may draw items that have no elements of their own. A canvas, slider or text is excluded, because there the
 * position itself is the target.
 */
const CONTAINERS: Role[] = ['generic', 'group', 'scrollarea', 'list', 'tree', 'table', 'document', 'menu', 'tablist'];

/**
 * Whether a recorded target identifies its element only by position: by an index, or by an offset in a container. If
 * so, playback also requires the position to look as recorded.
 */
export function positionKindOf({
  element,
  offset,
}: Pick<PlainTarget, 'element' | 'offset'>): 'count' | 'offset' | undefined {
  if (element === undefined) return undefined;
  const { parts } = parseSelector(element);
  const { role, nth, attributes, row } = parts.at(-1)!;
  if (role === undefined) return undefined;
  if (offset && CONTAINERS.includes(role) && row === undefined) return 'offset';
  // A field looks different with each value, and a canvas with each stroke.
  if (FIELD_ROLES.includes(role) || role === 'canvas' || role === 'terminal' || (offset && role === 'text'))
    return undefined;
  const isBareRole = attributes.length === 0 && row === undefined && role !== 'scrollbar' && !offset;
  return nth !== undefined || isBareRole ? 'count' : undefined;
}

/** A click in a terminal is a position in text that changes with every command, and no element reveals that. */
export const isTerminalClass = (windowClass = ''): boolean =>
  /^(u?xterm|u?rxvt|st(-256color)?|kitty|alacritty|foot|.*wezterm|putty)$/i.test(windowClass);
