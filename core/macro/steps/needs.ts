// What the desktop must allow for each use of a target. The player goes by the best part that a target has: its
// element, else its picture or text, else its point. The other parts are only fallbacks, and add no needs.

import type { Capability } from '../../model/capabilities';
import type { Condition } from '../condition';
import type { Target } from '../target';

const hasPlace = ({ picture, text, x }: Target): boolean => (picture ?? text ?? x) !== undefined;

/** To tell whether a target is there. */
export function toFind(target?: Target): Capability[] {
  if (!target) return [];
  if (target.element) return ['elements', 'windows.list'];
  const { picture, text, look, window, x } = target;
  const needs: Capability[] = [];
  if (look || text !== undefined || (picture !== undefined && x === undefined)) needs.push('screen.capture');
  if (window) needs.push('windows.list');
  if (window && hasPlace(target)) needs.push('windows.geometry');
  return needs;
}

/** To tell where a target is on the screen. */
export const toLocate = (target?: Target): Capability[] => (target ? [...toFind(target), 'windows.geometry'] : []);

/** To use the pointer at a target, or else where it is. */
export const toPointAt = (target?: Target): Capability[] => ['input.pointer', 'windows.geometry', ...toFind(target)];

/** To send keys to a target. A point, picture or text is clicked first. */
export function toTypeIn(target?: Target): Capability[] {
  const isClicked = target && !target.element && hasPlace(target);
  return ['input.keyboard', ...(isClicked ? toPointAt(target) : toFind(target))];
}

/** To read the pixels of a target, or else of the screen. */
export function toCapture(target?: Target): Capability[] {
  const isOnScreen = !target?.window && !target?.element;
  return ['screen.capture', ...(isOnScreen ? [] : toLocate(target))];
}

/** To test a simple condition. */
export function toTest({ present, absent, pixel }: Condition): Capability[] {
  if (pixel) return toCapture(pixel);
  const target = present ?? absent;
  return toFind(target && { ...target, x: undefined, y: undefined });
}
