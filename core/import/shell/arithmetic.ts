import type { ArithmeticBinary, ArithmeticExpression, ArithmeticWord, Word } from 'unbash';
import { quote } from '../../base/text/format';
import {
  applyFunction,
  arithmetic,
  compare,
  isEqualText,
  not,
  type Arithmetic,
  type Comparison,
} from '../script/operators';
import { isKind, knownNumber, unknown, type Computed, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { choicesOf, wholeNumbers, withChoices } from './choices';
import { expandPart, expandText, substitute } from './expand';
import { parsePart } from './parse';
import type { Shell } from './shell';
import { concat, flatten, isFreeText, piecesOf, type Truth } from './text';
import { elementOf, setElement, valueOf } from './variables';

const OPERATORS: Record<string, Arithmetic> = {
  '+': '+',
  '-': '-',
  '*': '*',
  '/': 'truncateDivide',
  '%': 'remainder',
  '**': 'power',
};
const COMPARISONS: Record<string, Comparison> = { '==': '=', '!=': '<>', '<': '<', '<=': '<=', '>': '>', '>=': '>=' };
/** Bash reads a number with a leading zero as octal, which makes no difference up to 7. */
const DECIMAL = '^\\s*([-+]?(0*[0-7]|[1-9]\\d*))?\\s*$';
const AFTER_BASE_TEN = '^\\d*\\s*$';
/** A little above this, the 64 bits of a number overflow in bash. */
const MAX_EXACT = 9e18;
const PLACE = /^([A-Za-z_]\w*)(?:\[(.*)\])?$/s;

/** A comparison stays a truth until a number is needed. */
function asNumber(value: Value): Value {
  if (typeof value === 'boolean') return Number(value);
  return isKind(value, 'computed') && value.type === 'boolean' ? applyFunction('number', 'IF', value, 1, 0) : value;
}

function asTruth(value: Value): Truth {
  const isTruth = typeof value === 'boolean' || (isKind(value, 'computed') && value.type === 'boolean');
  return isTruth ? value : compare('<>', value, 0);
}

export function applyOperator(symbol: string, a: Value, b: Value): Value {
  if (Object.hasOwn(COMPARISONS, symbol)) return compare(COMPARISONS[symbol]!, a, b);
  if (!Object.hasOwn(OPERATORS, symbol)) return unknown(`the operator ${quote(symbol)} is not imported`);
  if (symbol === '**' && typeof b === 'number' && b < 0) throw new SkippedLineError('the exponent is negative');
  // For $RANDOM % 10, the shorter formula gives the same.
  const isPositive = isKind(a, 'computed') && (a.range?.[0] ?? -1) >= 0 && typeof b === 'number' && b > 0;
  if (symbol === '%' && isPositive) return withChoices(arithmetic('modulo', a, b), wholeNumbers(0, b - 1));
  const result = arithmetic(OPERATORS[symbol]!, a, b);
  // A small change to one of a few numbers gives one of a few numbers again.
  const [known, other] = typeof a === 'number' ? [a, b] : [b, a];
  const isSmall = (each: Value): boolean => Math.abs(Number(each)) < 1e6;
  const isSimple = /^[-+*]$/.test(symbol) && typeof known === 'number' && isSmall(known) && isKind(other, 'computed');
  const options = isSimple ? choicesOf(other) : undefined;
  if (!options?.every((each) => /^(0|-?[1-9]\d*)$/.test(each) && isSmall(each))) return result;
  const resultFor = (each: string): Value =>
    arithmetic(OPERATORS[symbol]!, ...((other === a ? [each, b] : [a, each]) as [Value, Value]));
  return withChoices(
    result,
    options.map((each) => String(knownNumber(resultFor(each)))),
  );
}

function commandIn(text: string): ReturnType<typeof parsePart>['commands'][number]['command'] | undefined {
  const { commands } = parsePart(text);
  return commands.length === 1 ? commands[0]!.command : undefined;
}

/** The parser leaves some operands as plain text. This reads one as if it stood in double quotes. */
export function quotedWord(text: string): Word {
  const command = commandIn(`: "${text}"`);
  const word = command?.type === 'Command' && command.suffix.length === 1 ? command.suffix[0] : undefined;
  if (word?.type !== 'Word') throw new SkippedLineError(`${quote(text)} is not imported`);
  return word;
}

/** Computes a text as `$((…))` does. */
export function calculateText(shell: Shell, text: string): Value {
  if (/^(0|[1-9]\d{0,14})$/.test(text)) return Number(text);
  const command = commandIn(`(( ${text} ))`);
  if (command?.type !== 'ArithmeticCommand') throw new SkippedLineError(`${quote(text)} is not a calculation`);
  return calculate(shell, command.expression);
}

/** A formula would read "010" as ten, and "1.5", "5%" or a date as a number too, so the macro stops at those. */
export function requireWhole(shell: Shell, text: Computed, pattern = DECIMAL): void {
  if (shell.get('purpose') === 'message' || choicesOf(text)?.every((each) => new RegExp(pattern).test(each))) return;
  shell.stopIf(
    not(applyFunction('boolean', 'REGEXMATCH', text, pattern)),
    'this needs a whole number without leading zeros',
  );
}

/** The number that a value stands for in a calculation. It may be the name of another variable. */
export function numberIn(shell: Shell, value: Value): Value {
  const [first, ...rest] = piecesOf(value);
  const text = flatten(first === '10#' ? concat(rest) : value);
  if (isFreeText(text)) requireWhole(shell, text, first === '10#' ? AFTER_BASE_TEN : DECIMAL);
  // A counter that the script has not set yet is empty in the first round of its loop.
  const mayBeUnset = isFreeText(text) && !/argument-| output\b/.test(text.formula);
  if (mayBeUnset) return applyFunction('text', 'IF', isEqualText(text, ''), 0, text);
  if (typeof text !== 'string') return text;
  const [, sign, digits = ''] = /^([-+]?)(.*)$/s.exec(text.trim())!;
  let number: number | undefined;
  if (/^0[0-7]*$/.test(digits)) number = parseInt(digits, 8);
  else if (/^([1-9]\d*|0x[\da-f]+|10#\d+|)$/i.test(digits)) number = Number(digits.replace('10#', ''));
  if (number !== undefined) return arithmetic('*', number, sign === '-' ? -1 : 1);
  if (!PLACE.test(text)) throw new SkippedLineError(`${quote(text)} is not a whole number`);
  const { budget, source } = shell.lowering;
  return budget.nested(source.line, () => numberIn(shell, placeOf(shell, text).get()));
}

function placeOf(shell: Shell, text: string): { get(): Value; set(value: Value): void } {
  const [, name, index] = PLACE.exec(text) ?? [];
  if (name === undefined) throw new SkippedLineError(`${quote(text)} is not a variable`);
  if (index !== undefined && /\+\+|--|=/.test(index))
    throw new SkippedLineError('an index that assigns is not imported');
  return {
    get: () => (index === undefined ? valueOf(shell, name) : elementOf(shell, name, index)),
    set: (value) => (index === undefined ? shell.assign(name, value) : setElement(shell, name, index, value)),
  };
}

function operand(shell: Shell, { value, parts }: ArithmeticWord): Value {
  if (PLACE.test(value) || !/[$`"]/.test(value)) return numberIn(shell, value);
  if (/^\$[A-Za-z_]\w*$/.test(value)) return numberIn(shell, valueOf(shell, value.slice(1)));
  return numberIn(
    shell,
    parts ? concat(parts.map((part) => expandPart(shell, part))) : expandText(shell, quotedWord(value)),
  );
}

function change(shell: Shell, target: ArithmeticExpression, next: (old: () => Value) => Value): Value {
  const place = placeOf(shell, target.type === 'ArithmeticWord' ? target.value : '');
  const value = next(() => numberIn(shell, place.get()));
  place.set(value);
  return value;
}

function binary(shell: Shell, { operator, left, right }: ArithmeticBinary): Value {
  const truth = (side: ArithmeticExpression): Truth => asTruth(evaluate(shell, side));
  if (operator === '&&')
    return shell.lowering.choose(
      truth(left),
      () => truth(right),
      () => false,
    );
  if (operator === '||')
    return shell.lowering.choose(
      truth(left),
      () => true,
      () => truth(right),
    );
  if (operator === '=') return change(shell, left, () => calculate(shell, right));
  if (operator.endsWith('=') && !Object.hasOwn(COMPARISONS, operator))
    return change(shell, left, (old) => applyChecked(shell, operator.slice(0, -1), old(), calculate(shell, right)));
  const [a, b] = [calculate(shell, left), calculate(shell, right)];
  return operator === ',' ? b : applyChecked(shell, operator, a, b);
}

/** Stops the macro where bash refuses a power, or where a result may overflow. */
function applyChecked(shell: Shell, operator: string, a: Value, b: Value): Value {
  const result = applyOperator(operator, a, b);
  if (!isKind(result, 'computed') || shell.get('purpose') === 'message') return result;
  if (operator === '**') shell.stopIf(compare('<', b, 0), 'the exponent is negative');
  if (operator === '**' || (operator === '*' && isKind(a, 'computed') && isKind(b, 'computed')))
    shell.stopIf(compare('>=', applyFunction('number', 'ABS', result), MAX_EXACT), 'the result is too large');
  return result;
}

function evaluate(shell: Shell, node: ArithmeticExpression): Value {
  const { lowering } = shell;
  lowering.budget.spend(1, lowering.source.line);
  switch (node.type) {
    case 'ArithmeticWord':
      return operand(shell, node);
    case 'ArithmeticGroup':
      return evaluate(shell, node.expression);
    case 'ArithmeticCommandExpansion':
      return numberIn(shell, substitute(shell, node.script));
    case 'ArithmeticBinary':
      return binary(shell, node);
    case 'ArithmeticTernary':
      return lowering.choose(
        asTruth(evaluate(shell, node.test)),
        () => calculate(shell, node.consequent),
        () => calculate(shell, node.alternate),
      );
    case 'ArithmeticUnary': {
      const { operator, operand: inner, prefix } = node;
      if (operator === '!') return not(asTruth(evaluate(shell, inner)));
      if (operator === '~') return arithmetic('-', -1, calculate(shell, inner));
      if (operator.length === 1) return applyOperator(operator, 0, calculate(shell, inner));
      let before: Value = 0;
      const after = change(shell, inner, (old) => applyOperator(operator[0]!, (before = old()), 1));
      return prefix ? after : before;
    }
  }
}

export const calculate = (shell: Shell, node: ArithmeticExpression | undefined): Value =>
  node ? asNumber(evaluate(shell, node)) : 0;

/** The text of `$((…))`. A lone operand such as "+07" is written as 7. */
export function calculateResult(shell: Shell, node: ArithmeticExpression | undefined): Value {
  const result = calculate(shell, node);
  const isText = isKind(result, 'computed') && result.type === 'text';
  return isText ? applyFunction('number', 'VALUE', result) : result;
}

export const isNonZero = (shell: Shell, node: ArithmeticExpression | undefined): Truth =>
  node ? asTruth(evaluate(shell, node)) : false;
