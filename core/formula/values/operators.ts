import { asBoolean, asMoment, asNumber, notationError, toNumber } from './convert';
import { isoMoment, isoTime, splitSerial } from './moment';
import { add, checkLength, divide, finite, power, settled, toText, type Value } from './value';

/** Like a postcode or a part number, such a text is equal to another text only if it has the same characters. */
const CODE = /^\s*(\+|0\d)|e/i;

let collator: Intl.Collator | undefined;

const folded = (value: Value): string => toText(value).normalize().toLowerCase();

/** Variables hold only text, so two texts that are both numbers or dates are compared as those. */
export function isEqual(left: Value, right: Value): boolean {
  const sides = [left, right];
  if (sides.some((side) => typeof side === 'boolean')) return asBoolean(left) === asBoolean(right);
  const areTexts = sides.every((side) => typeof side === 'string');
  const isCode = areTexts && sides.some((side) => CODE.test(side)) && !sides.some(asMoment);
  if (isCode) return folded(left) === folded(right);
  const [a, b] = sides.map(asNumber);
  if (a && b) return settled(a).eq(settled(b));
  const [known, other] = a ? [left, right] : [right, left];
  const isQuantity = typeof known === 'object' || asMoment(known)?.hasDate;
  const error = isQuantity && notationError(toText(other));
  if (error) throw error;
  return folded(left) === folded(right);
}

/** Negative if `left` comes first. A number is never compared with a word, since either answer would mislead. */
function order(left: Value, right: Value): number {
  if (asNumber(left) ?? asNumber(right)) return settled(toNumber(left)).comparedTo(settled(toNumber(right)));
  const error = notationError(toText(left)) ?? notationError(toText(right));
  if (error) throw error;
  collator ??= new Intl.Collator('en', { sensitivity: 'accent' });
  return collator.compare(toText(left), toText(right));
}

/** A date plus days or a time is a date, and two times give a time. All else, such as a date minus a date, is a number. */
function sum(left: Value, right: Value, sign: 1 | -1): Value {
  const total = add(toNumber(left), toNumber(right).times(sign));
  const [a, b] = [left, right].map(asMoment);
  const dates = (a?.hasDate ? 1 : 0) + (b?.hasDate ? sign : 0);
  if (dates === 1) return isoMoment(total, Boolean(a?.hasTime) || Boolean(b?.hasTime));
  const isTime = a && !a.hasDate && !b?.hasDate && total.gte(0) && total.lt(1);
  return isTime && splitSerial(total).day === 0 ? isoTime(splitSerial(total).seconds) : total;
}

export function join(texts: string[], separator = ''): string {
  checkLength(texts.reduce((length, text) => length + text.length + separator.length, -separator.length));
  return texts.join(separator);
}

export const OPERATORS = {
  '=': isEqual,
  '<>': (left, right) => !isEqual(left, right),
  '<': (left, right) => order(left, right) < 0,
  '<=': (left, right) => order(left, right) <= 0,
  '>': (left, right) => order(left, right) > 0,
  '>=': (left, right) => order(left, right) >= 0,
  '&': (left, right) => join([toText(left), toText(right)]),
  '+': (left, right) => sum(left, right, 1),
  '-': (left, right) => sum(left, right, -1),
  '*': (left, right) => finite(toNumber(left).times(toNumber(right))),
  '/': (left, right) => divide(toNumber(left), toNumber(right)),
  '^': (left, right) => power(toNumber(left), toNumber(right)),
} satisfies Record<string, (left: Value, right: Value) => Value>;

export type Operator = keyof typeof OPERATORS;
