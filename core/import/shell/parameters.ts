// The forms of ${…}.

import type { ParameterDefaultOperation, ParameterExpansionPart, ParameterOperation } from 'unbash';
import { quote } from '../../base/text/format';
import { LONGER_AS_CAPITAL, NO_CAPITAL, lowerEach, upperEach } from '../script/letter-case';
import { applyFunction, arithmetic, join } from '../script/operators';
import { isKind, isObject, knownNumber, list, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { calculateText } from './arithmetic';
import { isEmpty } from './conditions';
import { expandText } from './expand';
import { patternOf, replacePattern } from './patterns';
import { status, type Shell } from './shell';
import { flatten, known } from './text';
import { elementOf, elementsOf, valueOf } from './variables';
import { countOf, joinedItems } from './words-array';

function withDefault(
  shell: Shell,
  name: string,
  value: Value,
  { operator, operand }: ParameterDefaultOperation,
): Value {
  if (isObject(value, 'window') && operator.endsWith('-') && operand.text === '') return value;
  const needsText = operator.startsWith(':') || /^\d/.test(name);
  const isMissing = needsText || value !== '' ? isEmpty(value) : shell.variable(name) === undefined;
  if (isKind(isMissing, 'unknown')) return isMissing;
  const other = (): Value => expandText(shell, operand);
  const same = (): Value => (isMissing === false ? value : flatten(value));
  const choose = (missing: () => Value, present = same): Value => shell.lowering.choose(isMissing, missing, present);
  if (operator.endsWith('+')) return choose(() => '', other);
  if (operator.endsWith('?')) return choose(() => shell.exit(status(false)));
  const result = choose(() => (isMissing === true ? other() : flatten(other())));
  if (operator.endsWith('=')) shell.assign(name, result);
  return result;
}

function slice<Item>(items: readonly Item[], offset: Value, length: Value | undefined): Item[] {
  const rest = knownNumber(offset) < -items.length ? [] : items.slice(knownNumber(offset));
  return length === undefined ? rest : rest.slice(0, knownNumber(length));
}

function change(shell: Shell, value: Value, operation: ParameterOperation, source: string): Value {
  const text = flatten(value);
  if (isKind(text, 'unknown')) return text;
  switch (operation.type) {
    case 'Remove':
      return replacePattern(text, operation.operator, patternOf(shell, operation.operand));
    case 'Replace': {
      const replacement = known(expandText(shell, operation.replacement));
      return replacePattern(text, operation.operator, patternOf(shell, operation.pattern), replacement);
    }
    case 'Slice': {
      const offset = calculateText(shell, operation.offset.text);
      const length = operation.length && calculateText(shell, operation.length.text);
      if (typeof text === 'string') return slice([...text], offset, length).join('');
      if ([offset, length].some((each) => typeof each === 'number' && each < 0)) break;
      return applyFunction(
        'text',
        'MID',
        text,
        arithmetic('+', offset, 1),
        length ?? applyFunction('number', 'LEN', text),
      );
    }
    case 'CaseModification': {
      const isUpper = operation.operator.startsWith('^');
      const isAll = operation.operator.length === 2;
      if (operation.operand?.text) break;
      const changed = isUpper ? upperEach : lowerEach;
      if (typeof text === 'string') {
        const [first = ''] = text;
        return isAll ? changed(text) : join([changed(first), text.slice(first.length)]);
      }
      if (!isAll) break;
      if (isUpper && shell.get('purpose') !== 'message')
        shell.stopIf(applyFunction('boolean', 'REGEXMATCH', text, LONGER_AS_CAPITAL), NO_CAPITAL);
      return changed(text);
    }
    default:
  }
  return unknown(`${quote(source)} is not imported`);
}

/** Gives a list for `${name[@]}` and the like. */
export function expandParameter(shell: Shell, part: ParameterExpansionPart): Value {
  const { parameter: name, prefix, operation } = part;
  const index = part.index?.text;
  const isArguments = name === '@' || name === '*';
  if (isArguments || index === '@' || index === '*') {
    if (isArguments && prefix === '#') return valueOf(shell, '#');
    const array = shell.variable(name);
    if (isObject(array, 'words') && !operation && prefix === '#') return countOf(array);
    if (isObject(array, 'words') && !operation && !prefix && index === '*' && shell.variable('IFS') === undefined)
      return joinedItems(array);
    const items = elementsOf(shell, name);
    const vague = items.find((item) => isKind(item, 'unknown') || isObject(item, 'arguments'));
    if (vague && (prefix ?? operation)) return flatten(vague);
    if (prefix) return prefix === '#' ? items.length : list(items.map((_, i) => i));
    if (!operation) return list(items);
    if (operation.type !== 'Slice') return list(items.map((item) => change(shell, item, operation, part.text)));
    const all = isArguments ? [valueOf(shell, '0'), ...items] : items;
    const { offset, length } = operation;
    return list(slice(all, calculateText(shell, offset.text), length && calculateText(shell, length.text)));
  }
  if (prefix === '!' && index === undefined && !operation && /^[A-Za-z_]\w*$/.test(name)) {
    const other = flatten(valueOf(shell, name));
    if (typeof other === 'string' && /^\w+$/.test(other)) return valueOf(shell, other);
  }
  if (prefix === '!' || !/^(\w+|[#?$!-])$/.test(name))
    throw new SkippedLineError(`${quote(part.text)} is not imported`);
  const value =
    index === undefined
      ? valueOf(shell, name, operation?.type === 'Default' ? operation.operand.text : undefined)
      : elementOf(shell, name, index);
  if (prefix === '#') {
    const text = flatten(value);
    return typeof text === 'string' ? [...text].length : applyFunction('number', 'LEN', text);
  }
  if (operation?.type === 'Default' && (index === undefined || operation.operator === ':-'))
    return withDefault(shell, name, value, operation);
  return operation ? change(shell, value, operation, part.text) : value;
}
