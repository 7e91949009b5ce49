import { PianolaError } from '../../base/errors';
import type { Size } from '../../base/geometry';
import type { WindowInfo } from '../../model/window';
import type { WindowDetails } from '../../ports/window-control';
import { nameOfWindow } from './activator';

export const formatSize = ({ width, height }: Size): string => `${width}x${height}`;

/**
 * The size that a window can take for `wanted`. A terminal rounds down to whole cells. Throws if `wanted` is outside
 * the window's limits.
 */
export function allowedSize({ info, limits }: Pick<WindowDetails, 'info' | 'limits'>, wanted: Size): Size {
  const { min, max, base, step } = limits;
  const small = wanted.width < min.width || wanted.height < min.height;
  if (small || wanted.width > max.width || wanted.height > max.height) {
    const fixed = formatSize(min) === formatSize(max);
    const limit = fixed
      ? 'its size is fixed'
      : small
        ? `its least size is ${formatSize(min)}`
        : `its greatest size is ${formatSize(max)}`;
    throw new PianolaError(
      `${nameOfWindow(info)} cannot be ${formatSize(wanted)}: ${limit}; it stays ${formatSize(info.bounds)}`,
    );
  }
  const snap = (side: keyof Size): number => {
    const size = base[side] + Math.floor((wanted[side] - base[side]) / step[side]) * step[side];
    return size < min[side] ? size + step[side] : size;
  };
  return { width: snap('width'), height: snap('height') };
}

/** Whether a window manager keeps `dialog` above `owner`. A dialog with no parent belongs to its whole program. */
function belongsTo(dialog: WindowInfo, owner: WindowInfo, stack: WindowDetails[]): boolean {
  let next: WindowInfo | undefined = dialog;
  for (let depth = 0; next && depth < stack.length; depth++) {
    const parent: number | undefined = next.parent;
    if (parent === owner.id || (parent === undefined && next.type === 'dialog' && next.pid === owner.pid)) return true;
    next = stack.find(({ info }) => info.id === parent)?.info;
  }
  return false;
}

/**
 * A window that is still above or below `window` in the same layer, so that raising or lowering should pass it. `stack`
 * runs from the bottom to the top.
 */
export function obstructingWindow(
  window: WindowDetails,
  stack: WindowDetails[],
  side: 'above' | 'below',
): WindowInfo | undefined {
  const layerOf = (details: WindowDetails): string => {
    const withOwners = [details, ...stack.filter(({ info }) => belongsTo(details.info, info, stack))];
    if (details.info.type !== 'normal' && details.info.type !== 'dialog') return details.info.type;
    if (withOwners.some(({ state }) => state.fullscreen && state.focused)) return 'fullscreen';
    return withOwners.some(({ state }) => state.onTop) ? 'top' : details.keptBelow ? 'bottom' : 'normal';
  };
  const at = stack.findIndex(({ info }) => info.id === window.info.id);
  const related = (other: WindowInfo): boolean =>
    window.container === undefined && (belongsTo(other, window.info, stack) || belongsTo(window.info, other, stack));
  const layer = layerOf(window);
  return (side === 'above' ? stack.slice(at + 1) : stack.slice(0, Math.max(0, at))).find(
    (other) => other.info.visible && !related(other.info) && layerOf(other) === layer,
  )?.info;
}
