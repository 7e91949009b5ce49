// The parts of a text, for Loop Parse, Loop Read and StrSplit.

import { escapeRegex } from '../../base/text/match';
import type { Builtin } from '../script/language';
import { MARK } from '../script/letter-case';
import type { Lowering } from '../script/lowering';
import { applyFunction, arithmetic, isEqualText, join } from '../script/operators';
import {
  isObject,
  itemsOf,
  knownNumber,
  knownText,
  list,
  object,
  unknown,
  type ScriptObject,
  type Value,
} from '../script/values';
import { SkippedLineError } from '../unread';
import { referencedName } from './tree';
import { COMPUTED, textOf } from './values';

const MAX_NUMBERED = 200;

const anyOf = (characters: string): string => `(?:${[...characters].map(escapeRegex).join('|')})`;

/** Each of `separators` ends a part, and `omitted` are removed from both ends of each. */
export function computedFields(text: Value, separators: string, omitted: string): Value {
  const [separator] = separators;
  if (separator === undefined) return unknown('the characters of a text must be known before the macro plays');
  const value =
    separator === separators
      ? text
      : applyFunction('text', 'REGEXREPLACE', text, anyOf(separators), separator.replace(/[$\\]/, '\\$&'));
  return object('fields', { value, separator, omitted });
}

export function countOf({ fields }: ScriptObject): Value {
  const [text, separator] = [fields.get('value')!, fields.get('separator')!];
  const without = applyFunction('number', 'LEN', applyFunction('text', 'SUBSTITUTE', text, separator, ''));
  const removed = arithmetic('-', applyFunction('number', 'LEN', text), without);
  const count = arithmetic('+', arithmetic('/', removed, [...knownText(separator)].length), 1);
  return applyFunction('number', 'IF', isEqualText(text, ''), 0, count);
}

/** `index` counts from 1. A part that the text lacks stops the macro. */
export function fieldAt({ fields }: ScriptObject, index: Value): Value {
  const [separator, omitted] = [fields.get('separator')!, fields.get('omitted') as string];
  const rest = applyFunction('text', 'TEXTAFTER', join([separator, fields.get('value')!, separator]), separator, index);
  const part = applyFunction('text', 'TEXTBEFORE', rest, separator);
  return omitted === ''
    ? part
    : applyFunction('text', 'REGEXREPLACE', part, `^${anyOf(omitted)}+|${anyOf(omitted)}+$`, '');
}

export function fields([text, delimiters, omitted]: Value[], lowering: Lowering): Value {
  const all = textOf(text, lowering);
  const [separators, skipped] = [knownText(delimiters ?? ''), knownText(omitted ?? '')];
  if (/^csv$/i.test(separators)) return unknown('parsing CSV is not imported');
  if (typeof all !== 'string') return computedFields(all, separators, skipped);
  lowering.budget.spend(all.length, lowering.source.line);
  const [splits, skips] = [new Set(separators), new Set(skipped)];
  if (separators === '') return list([...all].filter((character) => !skips.has(character)));
  const parts: string[][] = all === '' ? [] : [[]];
  for (const character of all)
    if (splits.has(character)) parts.push([]);
    else parts.at(-1)!.push(character);
  const isKept = (character: string): boolean => !skips.has(character);
  return list(parts.map((part) => part.slice(part.findIndex(isKept), part.findLastIndex(isKept) + 1).join('')));
}

/** Unlike Loop Parse, StrSplit takes a separator of several characters as one. */
export function split([text, separator = '', omitted, ...more]: Value[], lowering: Lowering): Value {
  const [all, between] = [textOf(text, lowering), knownText(separator ?? '')];
  if (more.length > 0) return unknown('a limit for the number of parts is not imported');
  if (between.length <= 1) return fields([all, between, omitted ?? ''], lowering);
  // A separator such as "--" could match across the end of the text, so one character takes its place.
  if (typeof all !== 'string')
    return computedFields(applyFunction('text', 'SUBSTITUTE', all, between, MARK), MARK, knownText(omitted ?? ''));
  if (all.includes(COMPUTED)) return unknown('this separator is not imported');
  return fields([all.replaceAll(between, COMPUTED), COMPUTED, omitted ?? ''], lowering);
}

/** StringSplit fills Name1, Name2 and so on, and puts their count into Name0. */
export const splitIntoVariables: Builtin = ([target, ...args], lowering) => {
  const [name, parts] = [referencedName(target), fields(args, lowering)];
  const largest = knownNumber(lowering.get(':largestNumberInName'));
  if (name === undefined || largest > MAX_NUMBERED)
    throw new SkippedLineError('this use of StringSplit is not imported');
  const count = isObject(parts, 'fields') ? countOf(parts) : itemsOf(parts).length;
  const items = isObject(parts, 'fields')
    ? Array.from({ length: largest }, (_, i) => fieldAt(parts, i + 1))
    : itemsOf(parts).slice(0, largest);
  for (const [i, value] of [count, ...items].entries()) lowering.set(`${name}${i}`, value);
};
