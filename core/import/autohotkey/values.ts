// AutoHotkey's values. A text that looks like a number is one, and true and false are 1 and 0.

import { piecesOf, variablesInFormula } from '../../formula/inspect';
import { parseFormula, type Expression as FormulaPart } from '../../formula/parse';
import type { Builtin } from '../script/language';
import type { Lowering } from '../script/lowering';
import { applyFunction, compare, firstUnknown, join, not } from '../script/operators';
import { BINDING, computed, isKind, isObject, knownNumber, knownText, object, refuse, unknown } from '../script/values';
import type { Computed, Unknown, Value } from '../script/values';
import { SkippedLineError } from '../unread';
import type { Version } from './lines';
import { pointTestOf, stopIf } from './outside-numbers';
import { referencedName } from './tree';

export type Builtins = Record<string, Builtin>;
export type Truth = boolean | Computed | Unknown;

/** Starts the text that stands for a window's handle, whose real number is not known. */
export const HANDLE = '\ufff9';
/** Stands for a computed piece of a text while that is parsed. */
export const COMPUTED = '\ufffc';
/** The variable for ClipboardAll. To a script that is no text, so AutoTrim leaves it alone. */
export const SAVED_CLIPBOARD = 'saved clipboard';
/** The names of the variables whose values come from the user or the clock, and not from the script's own text. */
const OUTSIDE_VARIABLE =
  /^(clipboard text|changed text|file text|typed answer|window title|random number|now|date|date text|milliseconds)( \(\d+\))?$/;

const MAX_CHOICES = 30;
const UNKNOWN_DIGITS = 'the digits that AutoHotkey writes for this fraction are not known';
/** The empty text, and every way to write 0. */
const FALSE_TEXT = '^(?:|\\s*[-+]?(?:0+\\.?0*|\\.0+|0[xX]0+)\\s*)$';

export const versionOf = (lowering: Lowering): Version => lowering.get(':version') as Version;
export const isBlank = (value: Value | undefined): boolean => value === undefined || value === null || value === '';
export const float = (value: Value): Value => (isKind(value, 'unknown') ? value : object('float', { value }));
export const isFloat = (value: Value): boolean =>
  isObject(value, 'float') || (typeof value === 'string' && value.includes('.'));

/** The number that a known value stands for. */
export function numberIn(value: Value | undefined): number | undefined {
  if (isObject(value, 'float')) return numberIn(value.fields.get('value'));
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  const match = typeof value === 'string' ? /^([-+]?)(0x[\da-f]+|\d+(\.\d*)?|\.\d+)$/i.exec(value.trim()) : null;
  return match ? Number(match[2]) * (match[1] === '-' ? -1 : 1) : undefined;
}

/** A value for a calculation. */
export function numeric(value: Value | undefined): Value {
  if (isObject(value, 'float')) return value.fields.get('value')!;
  if (isKind(value, 'computed') && value.type === 'boolean') return applyFunction('number', 'IF', value, 1, 0);
  return numberIn(value) ?? value ?? '';
}

/** A value without its fraction, as a count or a coordinate is. */
export function whole(value: Value | undefined): Value {
  const number = numeric(value);
  if (typeof number === 'number') return Math.trunc(number) || 0;
  return isObject(value, 'float') && isKind(number, 'computed') ? applyFunction('number', 'TRUNC', number) : number;
}

export const wholeOr = (value: Value | undefined, standard: number): number =>
  isBlank(value) ? standard : knownNumber(whole(value));

/** A value as the script would type it. */
export function textOf(value: Value | undefined, lowering: Lowering): string | Computed | Unknown {
  if (isKind(value, 'object') && value.type !== 'float') return unknown(`a ${value.type} cannot be used as a text`);
  if (isKind(value, 'list')) return unknown('a list cannot be used as a text');
  const hasPoint = pointTestOf(value ?? '');
  if (hasPoint && versionOf(lowering) === 1)
    return applyFunction('text', 'IF', hasPoint, applyFunction('text', 'FIXED', value!, 6, true), value!);
  if (hasPoint) stopIf(hasPoint, UNKNOWN_DIGITS, lowering);
  if (!isObject(value, 'float')) return join([typeof value === 'string' ? value : numeric(value)]);
  const number = value.fields.get('value')!;
  if (versionOf(lowering) === 1)
    return typeof number === 'number' ? number.toFixed(6) : applyFunction('text', 'FIXED', number, 6, true);
  // v2 writes 17 digits, which show the binary rounding of all but the simplest fractions.
  const isExact = typeof number === 'number' && Number.isInteger(number * 1024);
  if (!isExact) return unknown(UNKNOWN_DIGITS);
  return Number.isInteger(number) ? number.toFixed(1) : String(number);
}

/** A known text in lower case, such as an option. */
export const wordOf = (value: Value | undefined): string =>
  isBlank(value) ? '' : knownText(value).trim().toLowerCase();

/** A text that leaves the macro, as input or in a message. */
export function outputOf(value: Value | undefined, lowering: Lowering): string | Computed {
  const text = textOf(value, lowering);
  if (isKind(text, 'unknown')) return refuse(text, 'a text');
  if ((typeof text === 'string' ? text : text.formula).includes(HANDLE))
    throw new SkippedLineError('the number of a window is not known');
  return text;
}

export function truthOf(value: Value): Truth {
  if (isObject(value, 'attribute list') || isObject(value, 'match')) return value.fields.get('isTrue') as Truth;
  if (isKind(value, 'computed') && value.type === 'text')
    return not(applyFunction('boolean', 'REGEXMATCH', value, FALSE_TEXT));
  const number = numeric(value);
  if (typeof number === 'number' || isKind(number, 'computed')) return compare('<>', number, 0);
  return isKind(value, 'object') ? unknown(`a ${value.type} cannot be used as a condition`) : number !== '';
}

/** The known and the computed pieces of a text. */
export function piecesIn(text: string | Computed): (string | Computed)[] {
  if (typeof text === 'string') return [text];
  return piecesOf(text.formula).map((piece) =>
    typeof piece === 'string' ? piece : computed('text', piece.formula, BINDING.comparison),
  );
}

/** Whether a computed text is free of what the script may have meant as keys, such as "{Enter}". */
export function holdsNoKeys({ formula }: Computed, lowering: Lowering): boolean {
  // The patterns with which a text is trimmed, split or searched are not typed.
  const texts = [...formula.matchAll(/"[^"]*"/g)]
    .map(([text]) => text)
    .filter((text) => !/^"(\(\?i\))?\^?\(\?:/.test(text));
  if (texts.some((text) => /[{}^+!#]/.test(text))) return false;
  const others = variablesInFormula(formula).filter((name) => !OUTSIDE_VARIABLE.test(name));
  if (others.length === 0 || lowering.get(':storesKeys') === false) return true;
  lowering.budget.spend(lowering.state.size, lowering.source.line);
  const numbers = [...lowering.state.values()].flatMap((value) =>
    isKind(value, 'computed') && value.type !== 'text' ? variablesInFormula(value.formula) : [],
  );
  return others.every((name) => numbers.includes(name));
}

/** Gives a value to the variable that an argument names, if there is one. */
export function fill(target: Value | undefined, value: Value, lowering: Lowering): void {
  const name = referencedName(target);
  if (name !== undefined) lowering.set(name, value);
}

/** Tells a script whether a command succeeded: v1 reads ErrorLevel, and v2 the result. */
export function outcome(succeeded: Truth, lowering: Lowering): Value {
  if (versionOf(lowering) === 1) lowering.set('errorlevel', not(succeeded));
  return succeeded;
}

/** A calculation that cannot be imported makes a gap only where its result is used. */
const pure =
  (builtin: Builtin): Builtin =>
  (args, lowering, named) => {
    try {
      return firstUnknown(...args) ?? builtin(args, lowering, named);
    } catch (error) {
      if (error instanceof SkippedLineError) return unknown(error.message);
      throw error;
    }
  };

export const allPure = (builtins: Builtins): Builtins =>
  Object.fromEntries(Object.entries(builtins).map(([name, builtin]) => [name, pure(builtin)]));

/** Keeps a text that was made of `sources` under a name which tells Send that it holds no keys, if they hold none. */
export function madeOf(result: Value, sources: readonly Value[], lowering: Lowering): Value {
  const isPlain = (source: Value): boolean =>
    isKind(source, 'computed') ? holdsNoKeys(source, lowering) : !/[{}^+!#]/.test(knownText(source));
  return isKind(result, 'computed') && sources.every(isPlain)
    ? lowering.compute('changed text', 'text', result.formula)
    : result;
}

/** The texts that a value can be, if it only chooses among a few known ones. */
export function choicesOf({ formula }: Computed, lowering: Lowering): string[] | undefined {
  // A loop that goes through a list reads better with its rounds written out.
  if (/^CHOOSE\(\[?round[ ()\d]*\]?,/.test(formula)) return undefined;
  const leavesOf = (part: FormulaPart | undefined): (string | undefined)[] => {
    if (part?.kind === 'call' && /^(IF|CHOOSE)$/.test(part.callee.name)) return part.args.slice(1).flatMap(leavesOf);
    return [part?.kind === 'literal' && typeof part.value !== 'boolean' ? String(part.value) : undefined];
  };
  const all = parseFormula(formula);
  const given = all.kind === 'variable' ? lowering.get(`:choices:${all.name.replace(/ \(\d+\)$/, '')}`) : null;
  const choices = isKind(given, 'list') ? given.items.map(knownText) : [...new Set(leavesOf(all))];
  return choices.length <= MAX_CHOICES && choices.every((choice) => choice !== undefined) ? choices : undefined;
}

/** Whether a text comes from the user or another program. */
export const isOutsideText = (value: Value): boolean =>
  isKind(value, 'computed') && /clipboard text|changed text|file text|typed answer|window title/.test(value.formula);
