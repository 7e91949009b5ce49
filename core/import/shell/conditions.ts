// The commands `test`, `[` and `[[`.

import type { TestExpression } from 'unbash';
import { quote } from '../../base/text/format';
import { applyFunction, compare, isEqualText, not, type Comparison } from '../script/operators';
import { isKind, isObject, unknown, type Value } from '../script/values';
import { isSameWindow, printedNumber } from './xdotool-windows';
import { numberIn } from './arithmetic';
import { expandText } from './expand';
import { matches, patternOf, regexOfWord } from './patterns';
import { runProgram } from './programs';
import { isSuccess, type Shell } from './shell';
import { flatten, isFreeText, isUnquoted, piecesOf, type Piece, type Truth } from './text';

const COMPARISONS = new Map<Value | undefined, Comparison>(
  Object.entries({ '-eq': '=', '-ne': '<>', '-lt': '<', '-le': '<=', '-gt': '>', '-ge': '>=' } as const),
);
const isBinary = (word: Value | undefined): word is string =>
  COMPARISONS.has(word) || word === '=' || word === '==' || word === '!=';

export function both(a: Truth, b: Truth): Truth {
  if (a === false || b === false) return false;
  return a === true ? b : b === true ? a : applyFunction('boolean', 'AND', a, b);
}

export function either(a: Truth, b: Truth): Truth {
  if (a === true || b === true) return true;
  return a === false ? b : b === false ? a : applyFunction('boolean', 'OR', a, b);
}

export function isEmpty(value: Value): Truth {
  if (isObject(value, 'window')) return not(value.fields.get('found') as Truth);
  const hasText = piecesOf(value).some(
    (piece) => typeof piece === 'string' || (isKind(piece, 'computed') && piece.type === 'number'),
  );
  return !hasText && isEqualText(flatten(value), '');
}

function isEqual(shell: Shell, a: Piece, b: Piece): Truth {
  if (isObject(a, 'window') && isObject(b, 'window')) return isSameWindow(shell, a, b);
  if (a === '' || b === '') return isEmpty(a === '' ? b : a);
  const [left, right] = [a, b].map((side) => flatten(isObject(side, 'window') ? printedNumber(shell, side) : side));
  return isEqualText(left!, right!);
}

function unary(shell: Shell, operator: string, operand: Piece): Truth {
  if (operator === '-z') return isEmpty(operand);
  if (operator === '-n') return not(isEmpty(operand));
  if (!/^-[edfrwxsLh]$/.test(operator)) return unknown(`the test ${quote(operator)} is not imported`);
  // This is where `command -v` found a program that the macro does not need.
  if (/^-[efx]$/.test(operator) && typeof operand === 'string' && /^\/usr\/bin\/(xdotool|xte|wmctrl)$/.test(operand))
    return true;
  return isSuccess(shell.with('output', null, () => runProgram(shell, ['test', operator, operand])));
}

/** In `[`, a comparison with anything but a whole number is false. */
function compareWhole(comparison: Comparison, left: Piece, right: Piece): Truth {
  const sides = [flatten(left), flatten(right)] as const;
  const whole = '^\\s*[-+]?[0-9]+\\s*$';
  const isWhole = sides
    .map((side) =>
      typeof side === 'string'
        ? new RegExp(whole).test(side)
        : !isFreeText(side) || applyFunction('boolean', 'REGEXMATCH', side, whole),
    )
    .reduce(both);
  return isWhole !== false && both(isWhole, compare(comparison, ...sides));
}

/** A plain word with no operator after it, as in `[ pgrep -x name ]`, where the brackets are a mistake. */
const isCommandLine = (first: Piece, second: Piece): boolean =>
  typeof first === 'string' && typeof second === 'string' && /^\w+$/.test(first) && /^(\w+|-[b-np-zA-Z])$/.test(second);

function simpleTest(shell: Shell, words: readonly Piece[]): Truth {
  const [first, second, third] = words;
  if (first === undefined) return false;
  if (second === undefined) return not(isEmpty(first));
  if (words.length === 3 && isBinary(second)) {
    const comparison = COMPARISONS.get(second);
    if ([first, third].some((side) => isObject(side, 'window')) && /^-(eq|ne)$/.test(second))
      return simpleTest(shell, [first, second === '-eq' ? '=' : '!=', third!]);
    if (comparison) return compareWhole(comparison, first, third!);
    // An empty variable outside quotes leaves the test without an operand, which makes it fail.
    const present = [first, third!].filter(isUnquoted).map((side) => not(isEmpty(side)));
    return present.reduce(both, second === '!=' ? not(isEqual(shell, first, third!)) : isEqual(shell, first, third!));
  }
  if (first === '!') return words.length === 3 && isBinary(second) ? false : not(simpleTest(shell, words.slice(1)));
  if (words.length === 2 && (isBinary(first) || isBinary(second))) return false;
  if (words.length === 2 && typeof first === 'string')
    return (first === '-n' && isUnquoted(second)) || unary(shell, first, second);
  return unknown('this form of test is not imported');
}

const MAX_TEST_WORDS = 100;
const SEVERAL_WORDS = '[^ \\t\\n][ \\t\\n]+[^ \\t\\n]';

/** A value outside quotes that has several words gives `[` too many arguments, and the test is then false. */
export function test(shell: Shell, words: readonly Piece[]): Truth {
  const result = joinedTest(shell, words, true);
  // Without one of these, several words make the result false anyway.
  const mayBeTrue = words.length === 1 || ['!', '!=', '-n', '-o'].some((operator) => words.includes(operator));
  if (!mayBeTrue || isKind(result, 'unknown')) return result;
  return words
    .flatMap(piecesOf)
    .filter((piece) => isUnquoted(piece) && isFreeText(piece))
    .map((piece) => not(applyFunction('boolean', 'REGEXMATCH', piece, SEVERAL_WORDS)))
    .reduce(both, result);
}

function joinedTest(shell: Shell, words: readonly Piece[], isWhole: boolean): Truth {
  if (words.length > MAX_TEST_WORDS || (words.length > 3 && words.includes('(')))
    return unknown('this form of test is not imported');
  const [first, second] = words;
  const isJoined = words.includes('-a') || words.includes('-o');
  if (isWhole && !isJoined && words.length > 2 && isCommandLine(first!, second!)) {
    shell.lowering.note(
      `The test on line ${shell.lowering.source.line} is an error in a shell, so it counts as false.`,
    );
    return false;
  }
  for (const [operator, combine] of [
    ['-o', either],
    ['-a', both],
  ] as const) {
    const at = words.length === 3 && isBinary(words[1]) ? -1 : words.indexOf(operator, 1);
    if (at > 0 && at < words.length - 1)
      return combine(joinedTest(shell, words.slice(0, at), false), joinedTest(shell, words.slice(at + 1), false));
  }
  return simpleTest(shell, words);
}

/** The test of `[[ … ]]`. */
export function extendedTest(shell: Shell, node: TestExpression): Truth {
  const { lowering } = shell;
  switch (node.type) {
    case 'TestGroup':
      return extendedTest(shell, node.expression);
    case 'TestNot':
      return node.negations.reduce(not, extendedTest(shell, node.operand));
    case 'TestUnary':
      return unary(shell, node.operator, expandText(shell, node.operand));
    case 'TestLogical':
      return node.operands.reduce<Truth>((sofar, operand) => {
        const next = (): Truth => extendedTest(shell, operand);
        if (isKind(sofar, 'unknown')) return sofar;
        return (
          node.operator === '&&' ? lowering.choose(sofar, next, () => false) : lowering.choose(sofar, () => true, next)
        ) as Truth;
      }, node.operator === '&&');
    case 'TestBinary': {
      const { operator, right } = node;
      const left = expandText(shell, node.left);
      const comparison = COMPARISONS.get(operator);
      if (comparison) return compare(comparison, numberIn(shell, left), numberIn(shell, expandText(shell, right)));
      if (operator === '=~') return applyFunction('boolean', 'REGEXMATCH', flatten(left), regexOfWord(shell, right));
      if (!isBinary(operator)) return unknown(`the test ${quote(operator)} is not imported`);
      const pattern = patternOf(shell, right);
      const fits = 'text' in pattern ? isEqual(shell, left, pattern.text) : matches(left, pattern);
      return operator === '!=' ? not(fits) : fits;
    }
  }
}
