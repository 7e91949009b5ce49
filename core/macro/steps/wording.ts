// Parts of the sentences that describe steps.

import { quote } from '../../base/text/format';
import { describeFormula, withoutEqualsSign } from '../../formula/write';
import { describeTarget } from '../describe-target';
import type { TextValue } from '../fields';
import type { Target } from '../target';
import { contentOf, isFormula, type Content } from '../text-value';

/** A value as it is written, with any `${name}` still in it. A formula starts with `=`. */
export function sourceOf(value: TextValue): string {
  if (typeof value === 'string') return value;
  return isFormula(value) ? `=${withoutEqualsSign(value.formula)}` : value.template;
}

/** A value as it reads in a sentence. A formula has quotes of its own, so it gets no more. */
export const quoteValue = (value: TextValue, most?: number): string =>
  isFormula(value) ? describeFormula(value.formula, most) : quote(sourceOf(value), most);

export const quoteContent = (step: Content): string => quoteValue(contentOf(step));

export const times = (count = 1): string => (count > 1 ? ` ${count} times` : '');

/** Where a step acts: " in" an element or window, " at" a point, or nothing if it has no target. */
export function at(target?: Target): string {
  if (!target) return '';
  const isNamed = target.element || target.look?.text || target.x === undefined;
  return ` ${isNamed ? 'in' : 'at'} ${describeTarget(target)}`;
}
