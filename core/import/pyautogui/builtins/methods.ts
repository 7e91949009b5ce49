// The methods of texts, lists and dictionaries.

import { quote } from '../../../base/text/format';
import type { Lowering } from '../../script/lowering';
import { applyFunction, arithmetic, compare, isEqualText, join } from '../../script/operators';
import { isKind, isObject, list, unknown, type Computed, type Value } from '../../script/values';
import { joinArguments } from './arguments';
import { formatFields, pad } from './format';
import { isComputedKey, lookUp, placeOf } from './lookup';
import { raiseUnless } from './raising';
import {
  ITEM_END,
  areAllParts,
  change,
  itemsOf,
  keyOf,
  keysOf,
  lengthOf,
  newList,
  partsOf,
  slice,
  subscript,
} from './sequences';
import {
  checkSize,
  either,
  field,
  fixedText,
  known,
  notImported,
  orUnknown,
  textOf,
  wholeOf,
  withFields,
} from './types';

type Text = string | Computed;

function strip(text: Text, characters: Value | undefined, side: string): Value {
  const given = characters === undefined || characters === null ? undefined : [...fixedText(characters)];
  const set = given
    ? `[${given.map((each) => (each === '\n' ? '\\n' : each.replace(/[\\\]^[-]/, '\\$&'))).join('')}]`
    : '\\s';
  if (typeof text !== 'string') {
    const pattern = [side === 'r' ? [] : `^${set}+`, side === 'l' ? [] : `${set}+$`].flat().join('|');
    return applyFunction('text', 'REGEXREPLACE', text, pattern, '');
  }
  const pattern = new RegExp(set, 'u');
  const all = [...text];
  const isKept = (each: string): boolean => !pattern.test(each);
  if (!all.some(isKept)) return '';
  return all
    .slice(side === 'r' ? 0 : all.findIndex(isKept), side === 'l' ? undefined : all.findLastIndex(isKept) + 1)
    .join('');
}

/** Splits at the first separator only. */
function splitOnce(text: Text, mark: string): Value {
  if (typeof text !== 'string') return partsOf(applyFunction('text', 'SUBSTITUTE', text, mark, ITEM_END, 1), ITEM_END);
  const at = text.indexOf(mark);
  return list(at < 0 ? [text] : [text.slice(0, at), text.slice(at + mark.length)]);
}

function split(text: Text, separator: Value | undefined, most?: Value): Value {
  if (most !== undefined)
    return most === 1 && separator ? splitOnce(text, fixedText(separator)) : notImported('this limit of "split"');
  if (separator === undefined || separator === null) {
    if (typeof text === 'string') return list(text.split(/\s+/).filter(Boolean));
    return partsOf(applyFunction('text', 'REGEXREPLACE', strip(text, null, ''), '\\s+', ' '), ' ', {
      mayBeEmpty: true,
    });
  }
  const mark = fixedText(separator) || notImported('an empty separator');
  return typeof text === 'string' ? list(text.split(mark)) : partsOf(text, mark);
}

function splitLines(text: Text): Value {
  if (typeof text === 'string') return list(text === '' ? [] : text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/));
  // With a line break after every line, the lines are all the parts but the last.
  const plain = applyFunction('text', 'REGEXREPLACE', text, '\\r\\n?', '\n');
  const ended = applyFunction('text', 'REGEXREPLACE', plain, '([^\\n])$', '$1\n');
  return slice(partsOf(ended, '\n'), null, -1);
}

function joinItems(text: Text, items: Value): Value {
  if (isObject(items, 'parts') && !areAllParts(items)) {
    const [separator, start, count] = [field(items, 'separator'), field(items, 'start'), field(items, 'count')];
    const whole = join([separator, field(items, 'text'), separator]);
    const rest = applyFunction('text', 'TEXTAFTER', whole, separator, arithmetic('+', start, 1));
    const kept = applyFunction('text', 'TEXTBEFORE', rest, separator, count);
    const ending = field(items, 'ending');
    const isFollowed = compare('<', arithmetic('+', start, count), lengthOf(withFields(items, { count: null })));
    const joined = applyFunction('text', 'SUBSTITUTE', kept, separator, join([ending, text]));
    const last = ending ? applyFunction('text', 'IF', isFollowed, ending, '') : '';
    return applyFunction('text', 'IF', compare('=', count, 0), '', join([joined, last]));
  }
  if (!isObject(items, 'parts') || !areAllParts(items))
    return join(itemsOf(items).flatMap((item, i) => (i === 0 ? [textOf(item)] : [text, textOf(item)])));
  const between = join([field(items, 'ending'), text]);
  return applyFunction('text', 'SUBSTITUTE', field(items, 'text'), field(items, 'separator'), between);
}

/** Of a capital form with several letters, such as "SS" for "ß", only the first stays a capital. */
function capitalised(word: string): string {
  const [first = ''] = word;
  const [capital = '', ...rest] = first.toUpperCase();
  return capital + rest.join('').toLowerCase() + word.toLowerCase().slice(first.toLowerCase().length);
}

function capitalize(text: Text): Value {
  if (typeof text === 'string') return capitalised(text);
  const first = applyFunction('text', 'LEFT', text);
  const capital = applyFunction('text', 'PROPER', applyFunction('text', 'UPPER', first));
  // In small letters, "İ" is two characters.
  return join([capital, applyFunction('text', 'REPLACE', lower(text), 1, lengthOf(lower(first)), '')]);
}

/** PROPER misses a sigma that ends a word of two letters. The second PROPER turns the "SS" for "ß" into "Ss". */
function title(text: Text): Value {
  if (typeof text === 'string') return text.replace(/[\p{Ll}\p{Lu}]+/gu, capitalised);
  const ended = applyFunction('text', 'REGEXREPLACE', text, '(?<=\\p{L})Σ(?!\\p{L})', 'ς');
  return applyFunction('text', 'PROPER', applyFunction('text', 'PROPER', ended));
}

const lower = (text: Value): Value => applyFunction('text', 'LOWER', text);
const mapping =
  (name: string, fixed: (text: string) => string) =>
  (text: Text): Value =>
    typeof text === 'string' ? fixed(text) : applyFunction('text', name, text);
const matching =
  (pattern: RegExp) =>
  (text: Text): Value =>
    typeof text === 'string' ? pattern.test(text) : applyFunction('boolean', 'REGEXMATCH', text, pattern.source);
const affix =
  (name: string, method: 'startsWith' | 'endsWith') =>
  (text: Text, parts: Value): Value =>
    (isKind(parts, 'list') ? parts.items : [parts])
      .map((part) =>
        typeof text === 'string' && typeof part === 'string'
          ? text[method](part)
          : isEqualText(applyFunction('text', name, text, lengthOf(textOf(part))), part),
      )
      .reduce(either, false);

function find(text: Text, given: Value): Value {
  const part = fixedText(given) || notImported('searching for an empty text');
  if (typeof text === 'string') return text.includes(part) ? lengthOf(text.slice(0, text.indexOf(part))) : -1;
  return arithmetic('-', applyFunction('number', 'IFERROR', applyFunction('number', 'FIND', part, text), 0), 1);
}

/** Each takes no more arguments than it names. */
const TEXT_METHODS: Record<string, (text: Text, ...args: Value[]) => Value> = {
  upper: mapping('UPPER', (text) => text.toUpperCase()),
  lower: mapping('LOWER', (text) => text.toLowerCase()),
  title,
  capitalize,
  strip: (text, characters) => strip(text, characters, ''),
  lstrip: (text, characters) => strip(text, characters, 'l'),
  rstrip: (text, characters) => strip(text, characters, 'r'),
  split,
  splitlines: splitLines,
  replace(text, old, by) {
    const [from, to] = [textOf(old) || notImported('replacing an empty text'), textOf(by)];
    if (typeof from !== 'string') {
      // Python finds an empty text before each character and at the end.
      const plain = applyFunction('text', 'REGEXREPLACE', to, '[$\\\\]', '\\\\$0');
      const everywhere = applyFunction('text', 'REGEXREPLACE', text, '(?:)', plain);
      const replaced = applyFunction('text', 'SUBSTITUTE', text, from, to);
      return applyFunction('text', 'IF', isEqualText(from, ''), everywhere, replaced);
    }
    if (typeof text !== 'string' || typeof to !== 'string') return applyFunction('text', 'SUBSTITUTE', text, from, to);
    return join(text.split(from).flatMap((part, i) => (i === 0 ? [part] : [to, part])));
  },
  join: joinItems,
  startswith: affix('LEFT', 'startsWith'),
  endswith: affix('RIGHT', 'endsWith'),
  isdigit: matching(/^\d+$/),
  isnumeric: matching(/^\d+$/),
  isdecimal: matching(/^\d+$/),
  isalpha: matching(/^\p{L}+$/u),
  isalnum: matching(/^[\p{L}\p{N}]+$/u),
  isspace: matching(/^\s+$/),
  isupper: matching(/^(?=[^\p{Lu}]*\p{Lu})[^\p{Ll}\p{Lt}]*$/u),
  islower: matching(/^(?=[^\p{Ll}]*\p{Ll})[^\p{Lu}\p{Lt}]*$/u),
  find,
  count: (text, part) => arithmetic('-', lengthOf(split(text, fixedText(part))), 1),
  rjust: (text, width, fill) => pad(text, known(wholeOf(width)), fixedText(fill ?? ' '), '>'),
  ljust: (text, width, fill) => pad(text, known(wholeOf(width)), fixedText(fill ?? ' '), '<'),
  zfill(text, width) {
    const padded = pad(text, known(wholeOf(width)), '0', '>');
    const sign = /^(0*)([-+])/;
    if (typeof padded === 'string') return /^[-+]/.test(text as string) ? padded.replace(sign, '$2$1') : padded;
    const isSigned = applyFunction('boolean', 'REGEXMATCH', text, '^[-+]');
    return applyFunction(
      'text',
      'IF',
      isSigned,
      applyFunction('text', 'REGEXREPLACE', padded, sign.source, '$2$1'),
      padded,
    );
  },
};

export const isTextMethod = (name: string): boolean => name === 'format' || Object.hasOwn(TEXT_METHODS, name);

export function textMethod(
  lowering: Lowering,
  text: Text,
  name: string,
  args: Value[],
  named: ReadonlyMap<string, Value>,
): Value {
  if (typeof text === 'string') lowering.budget.spend(text.length / 20, lowering.source.line);
  if (name === 'format') return formatFields(fixedText(text), args, named);
  if (name === 'join' && isObject(args[0], 'arguments')) return joinArguments(lowering, args[0], text);
  const method = isTextMethod(name) ? TEXT_METHODS[name] : undefined;
  if (!method || args.length >= method.length || named.size > 0) notImported(`this use of ${quote(name)}`);
  const result = method(text, ...args);
  if (isKind(result, 'list')) checkSize(result.items.length);
  return result;
}

/** A method of a list or a dictionary. `holder` is the variable that it is in, if there is one. */
export function collectionMethod(lowering: Lowering, owner: Value, name: string, holder: Value, args: Value[]): Value {
  const [first = null, second = null] = args;
  if (isObject(owner, 'dict')) {
    const values = [...owner.fields.values()];
    if (name === 'keys') return list(keysOf(owner));
    if (name === 'values') return list(values);
    if (name === 'items') return list(keysOf(owner).map((key, i) => list([key, values[i]!])));
    if (name === 'get' && isComputedKey(first)) return orUnknown(() => lookUp(lowering, owner, first, second));
    if (name === 'get') return orUnknown(() => (owner.fields.has(keyOf(first)) ? subscript(owner, first) : second));
  }
  const items = isKind(owner, 'list') ? owner.items : undefined;
  const become = (changed: () => readonly Value[]): null => {
    change(lowering, holder, owner, () => orUnknown(() => newList(lowering, changed())));
    return null;
  };
  if (items && name === 'copy') return newList(lowering, items);
  if (items && name === 'append') return become(() => [...items, first]);
  if (items && name === 'extend') return become(() => [...items, ...itemsOf(first)]);
  if (items && name === 'insert') return become(() => items.toSpliced(known(wholeOf(first)), 0, second));
  if (items && name === 'reverse') return become(() => items.toReversed());
  if (items && name === 'clear') return become(() => []);
  if (items && name === 'pop') {
    const index = known(wholeOf(first ?? -1));
    const item = subscript(owner, index);
    become(() => items.toSpliced(index, 1));
    return item;
  }
  if (items && (name === 'index' || name === 'remove') && args.length === 1) {
    const place = placeOf(lowering, items, first);
    raiseUnless(
      lowering,
      compare('>', place, 0),
      'ValueError',
      `Line ${lowering.source.line} of the script needs an item that is missing`,
    );
    return name === 'index' ? arithmetic('-', place, 1) : become(() => items.toSpliced(known(place) - 1, 1));
  }
  if (name === 'index' || name === 'count') return unknown(`${quote(name)} is not imported`);
  if (typeof holder === 'string') lowering.set(holder, unknown(`the result of ${quote(name)} is not imported`));
  return notImported(quote(name));
}
