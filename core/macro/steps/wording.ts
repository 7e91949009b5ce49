// Parts of the sentences that describe steps.

import { quote } from '../../base/text/format';
import { describeTarget } from '../describe-target';
import type { TextValue } from '../fields';
import type { Target } from '../target';

/** A value as it is written, with any `${name}` still in it. */
export const sourceOf = (value: TextValue): string => (typeof value === 'string' ? value : value.template);

export const quoteContent = ({ text, template }: { text?: string; template?: string }): string =>
  quote(text ?? template ?? '');

export const times = (count = 1): string => (count > 1 ? ` ${count} times` : '');

/** Where a step acts: " in" an element or window, " at" a point, or nothing if it has no target. */
export function at(target?: Target): string {
  if (!target) return '';
  const isNamed = target.element || target.look?.text || target.x === undefined;
  return ` ${isNamed ? 'in' : 'at'} ${describeTarget(target)}`;
}
