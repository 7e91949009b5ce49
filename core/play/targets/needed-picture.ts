import type { Target } from '../../macro/target';
import { isTerminalClass, positionKindOf } from '../../macro/target-position';
import type { ResolveContext } from './resolved-target';

/** Whether a point is in a terminal or on a title bar, whose looks change all the time. */
export function changesByNature({ element, window, y = 0 }: Target, isOnIcon: boolean): boolean {
  const isOnTitle = window !== undefined && y < 0 && !isOnIcon;
  return !element && (isOnTitle || isTerminalClass(window?.class));
}

/** Whether a step could act in the wrong place without its target's picture. */
export function needsPicture(target: Target, policy: ResolveContext['fallbackPolicy']): boolean {
  const { element, offset, x, look } = target;
  if (element === undefined && x === undefined) return true;
  if (policy === 'point' || typeof element === 'object') return false;
  if (element !== undefined) return positionKindOf({ element, offset }) !== undefined;
  return look !== undefined || policy === 'none' || !changesByNature(target, false);
}
