// Variables, arrays, the script's arguments and its environment.

import type { Assignment } from 'unbash';
import { quote } from '../../base/text/format';
import { applyFunction, arithmetic, isEqualText, join } from '../script/operators';
import { isKind, isObject, knownNumber, list, object, unknown, type Computed, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { calculateText, numberIn, quotedWord } from './arithmetic';
import { withChoices } from './choices';
import { counted, expandText, expandWords } from './expand';
import { lineFrom, runProgram } from './programs';
import { codeOf, type Shell } from './shell';
import { SCRIPT_PATH, concat, flatten, known, type Picked, type Unquoted } from './text';
import { UNCOUNTED, textOfItems, wordAt, wordsArray } from './words-array';
import { comesFromOutside } from './xdotool-itself';
import { saveFocused } from './xdotool-windows';

const MAX_ARGUMENTS = 9;
const MAX_RANDOM = 32_767;
/** A desktop session sets these. */
export const SESSION_VARIABLE =
  /^(HOME|USER|LOGNAME|PATH|SHELL|LANG|TERM|DESKTOP_SESSION|WAYLAND_DISPLAY|(XDG|LC|DBUS|SSH)_\w+)$/;
const SHELL_VARIABLE =
  /^([0$!_-]|SECONDS|SRANDOM|E?UID|PPID|(OLD)?PWD|LINENO|HOSTNAME|OSTYPE|PIPESTATUS|FUNCNAME|WINDOWID|COLUMNS|LINES|OPT(ARG|IND)|(BASH|EPOCH)\w*)$/;
const FROM_PROGRAM = new Map(Object.entries({ UID: ['id', '-ru'], EUID: ['id', '-u'], HOSTNAME: ['uname', '-n'] }));
/** The usual ways to get the number of the active window from xprop. */
const ACTIVE_WINDOW =
  /^"?(\$\(|`) *xprop -root( _NET_ACTIVE_WINDOW| *\| *grep ["']_NET_ACTIVE_WINDOW\(WINDOW\)["']) *\| *(awk '\{ *print \$(5|NF);? *\}'|cut -d ?["'] ["'] -f ?5) *[)`]"?$/;
const ZSH_ARRAY = unknown('the arrays of zsh are not imported');
const ARGUMENTS_NOTE =
  'The arguments of the script are the variables argument-1, argument-2 and so on. Give them with --var.';

/** The script's own arguments, after `shifted` of them have been dropped. */
export const givenArguments = (shifted: Value): Value => object('arguments', { shifted });
export const integerKey = (name: string): string => `integer:${name}`;

function givenArgument(shell: Shell, position: number, isOptional: boolean): Computed {
  shell.lowering.note(ARGUMENTS_NOTE);
  return shell.lowering.given(`argument-${position}`, isOptional ? '' : undefined);
}

/** The argument at a position that may be computed, as it is in a loop with `shift`. */
function argumentAt(shell: Shell, position: Value, isOptional: boolean): Computed {
  if (!isKind(position, 'computed')) return givenArgument(shell, knownNumber(position), isOptional);
  const all = possibleArguments(shell, 0);
  return applyFunction(
    'text',
    'CHOOSE',
    applyFunction('number', 'MIN', position, all.length + 1),
    ...all,
    '',
  ) as Computed;
}

const shiftOf = (given: Value): Value => (isObject(given, 'arguments') ? given.fields.get('shifted')! : given);

/** All the arguments that a macro may be given. Those that it is not given are empty. */
export function possibleArguments(shell: Shell, given: Value): Computed[] {
  return Array.from({ length: MAX_ARGUMENTS }, (_, i) =>
    argumentAt(shell, arithmetic('+', shiftOf(given), i + 1), true),
  );
}

function argument(shell: Shell, position: number): Value {
  const all = shell.get('arguments');
  if (isKind(all, 'list')) return all.items[position - 1] ?? '';
  if (!isObject(all, 'arguments')) return all;
  return argumentAt(shell, arithmetic('+', shiftOf(all), position), shell.file.hasTests);
}

function argumentCount(shell: Shell): Value {
  const all = shell.get('arguments');
  if (isKind(all, 'list')) return all.items.length;
  if (isKind(all, 'unknown')) return all;
  const ends = possibleArguments(shell, 0).map((each, i) =>
    applyFunction('number', 'IF', isEqualText(each, ''), 0, i + 1),
  );
  const count = applyFunction('number', 'MAX', ...ends);
  return shiftOf(all) === 0 ? count : applyFunction('number', 'MAX', 0, arithmetic('-', count, shiftOf(all)));
}

/** The value of a variable that the script has not set. `standard` is the text after it in `${name:-…}`. */
function fromEnvironment(shell: Shell, name: string, standard?: string): Value {
  if (name === '0' || name === 'BASH_SOURCE') return SCRIPT_PATH;
  if (name === 'PWD' && shell.get('purpose') !== 'message') return lineFrom(shell, () => runProgram(shell, ['pwd']));
  if (name === 'OSTYPE') return 'linux-gnu';
  const program = shell.get('purpose') === 'message' ? undefined : FROM_PROGRAM.get(name);
  if (program) return lineFrom(shell, () => runProgram(shell, program, { mustSucceed: true }));
  if (SHELL_VARIABLE.test(name)) return unknown(`a macro has nothing like ${quote(`$${name}`)}`);
  if (name === 'IFS') return ' \t\n';
  if (name === 'DISPLAY') return ':0';
  const purpose = shell.get('purpose');
  if (purpose === 'message') return unknown(`the value of ${quote(name)} is not known`);
  const isSession = SESSION_VARIABLE.test(name);
  if (!isSession && (standard || shell.file.assigned.has(name) || /[a-z]/.test(name))) {
    shell.lowering.note(`The variable ${quote(name)} was taken as empty where the script has not set it.`);
    return '';
  }
  const mustSucceed = !isSession && standard === undefined && purpose !== 'test';
  const read = (): Value => shell.with('folder', null, () => runProgram(shell, ['printenv', name], { mustSucceed }));
  const value = lineFrom(shell, read);
  return /^(HOME|USER|LOGNAME)$/.test(name) ? ({ ...(value as Computed), isOneWord: true } as Unquoted) : value;
}

/** The value of `$name`. */
export function valueOf(shell: Shell, name: string, standard?: string): Value {
  if (/^\d*[1-9]\d*$/.test(name)) return argument(shell, Number(name));
  if (name === '#') return argumentCount(shell);
  if (name === '?') return codeOf(shell.get('status'));
  if (name === '!') return shell.get('job');
  if (name === 'RANDOM') return shell.lowering.random(0, MAX_RANDOM, { whole: true });
  const value = shell.variable(name);
  if (name === 'SECONDS' && value !== undefined) return arithmetic('-', shell.now(), value);
  if (isKind(value, 'list') && shell.file.dialect === 'zsh') return ZSH_ARRAY;
  if (isKind(value, 'list')) return value.items[0] ?? '';
  if (isObject(value, 'words')) return wordAt(shell, value, 0);
  const options = isKind(value, 'computed') ? shell.file.constants.get(name) : undefined;
  // A variable with one value differs between paths only if one of them leaves it empty.
  if (options) return withChoices(value!, options.size > 1 ? [...options] : [...options, '']);
  return value ?? fromEnvironment(shell, name, standard);
}

/** A variable that is used as an array. The shell's own arrays, such as BASH_REMATCH, are not known. */
const arrayOf = (shell: Shell, name: string): Value | undefined =>
  shell.variable(name) ?? (SHELL_VARIABLE.test(name) ? fromEnvironment(shell, name) : undefined);

/** The items of `$@` or of an array. One item stands for all the arguments that the script is given. */
export function elementsOf(shell: Shell, name: string): readonly Value[] {
  const value = name === '@' || name === '*' ? shell.get('arguments') : arrayOf(shell, name);
  if (isObject(value, 'words')) return [UNCOUNTED];
  if (isObject(value, 'map')) return [unknown('the order of an associative array is not known')];
  return isKind(value, 'list') ? value.items : value === undefined ? [] : [value];
}

const keyOf = (shell: Shell, index: string): string =>
  known(expandText(shell, quotedWord(index.replace(/^(["'])(.*)\1$/s, '$2'))), 'a key');

export function elementOf(shell: Shell, name: string, index: string): Value {
  const array = arrayOf(shell, name);
  if (isKind(array, 'unknown')) return array;
  if (isObject(array, 'map')) return array.fields.get(keyOf(shell, index)) ?? '';
  if (shell.file.dialect === 'zsh') return ZSH_ARRAY;
  if (isObject(array, 'words')) return wordAt(shell, array, calculateText(shell, index));
  const items = elementsOf(shell, name);
  const position = calculateText(shell, index);
  if (typeof position === 'number') return items.at(position) ?? '';
  // An index that is not random probably counts the rounds of a loop, which can be written out.
  const isRandom = /RANDOM|shuf/.test(index) || (isKind(position, 'computed') && /random/.test(position.formula));
  if (!isRandom && !(isKind(position, 'computed') && comesFromOutside(shell, position))) knownNumber(position);
  const texts = items.map(flatten);
  const picked = applyFunction('text', 'CHOOSE', arithmetic('+', position, 1), ...texts);
  return texts.every((text) => typeof text === 'string') ? ({ ...picked, options: texts } as Picked) : picked;
}

export function setElement(shell: Shell, name: string, index: string, value: Value): void {
  const array = shell.variable(name);
  if (isKind(array, 'unknown')) return;
  if (isObject(shell.variable(name), 'words')) throw new SkippedLineError(UNCOUNTED.cause);
  const items = [...elementsOf(shell, name)];
  shell.lowering.budget.spend(
    (isObject(array, 'map') ? array.fields.size : items.length) / 50,
    shell.lowering.source.line,
  );
  if (isObject(array, 'map'))
    return shell.assign(name, { ...array, fields: new Map(array.fields).set(keyOf(shell, index), value) });
  if (shell.file.dialect === 'zsh') return shell.assign(name, ZSH_ARRAY);
  const position = knownNumber(calculateText(shell, index));
  if (position < 0 || position > items.length)
    throw new SkippedLineError('an array with missing items is not imported');
  items[position] = value;
  shell.assign(name, list(items));
}

/** Expands the right side of an assignment, and returns a function that stores it. */
export function prepareAssignment(shell: Shell, { name, value, append, index }: Assignment, owner = ''): () => void {
  if (value.type === 'ArrayValue') {
    const keyed = value.elements.map(({ text }) => /^\[([^\]]*)\]=/.exec(text));
    if (keyed.some(Boolean)) {
      const entries = value.elements.map((word, i): [string, Value] => {
        const text = known(
          expandText(shell, quotedWord(word.text.slice(keyed[i]?.[0].length).replace(/^(["'])([^$`\\"]*)\1$/s, '$2'))),
        );
        if (!keyed[i] || append || word.text.includes("'$"))
          throw new SkippedLineError('this form of array is not imported');
        return [keyed[i][1]!, text];
      });
      return () => entries.forEach(([key, text]) => setElement(shell, name, key, text));
    }
    const words = expandWords(shell, value.elements);
    const old = shell.variable(name);
    if (append && isObject(old, 'words')) {
      const added = textOfItems(words);
      if (added === undefined) throw new SkippedLineError(UNCOUNTED.cause);
      return () => shell.assign(name, object('words', { text: join([old.fields.get('text')!, added]) }));
    }
    const later = append || shell.file.dialect === 'zsh' ? undefined : wordsArray(shell, words);
    if (later) return () => shell.assign(name, later);
    const items = counted(shell, words);
    if (items.length === 0 && isObject(shell.variable(name), 'map')) return () => shell.assign(name, object('map', {}));
    return () => shell.assign(name, list([...(append ? elementsOf(shell, name) : []), ...items]));
  }
  // Another program might compare the number as a text, which xprop writes in hexadecimal.
  const isActiveWindow = ACTIVE_WINDOW.test(value.text) && !shell.file.usedAsText.has(name);
  const text = shell.with('assigning', shell.get('assigning') ?? `${owner}${name}`, () =>
    isActiveWindow ? saveFocused(shell) : expandText(shell, value),
  );
  const old = append ? (index ? elementOf(shell, name, index.text) : valueOf(shell, name)) : '';
  const result = shell.lowering.state.has(integerKey(name))
    ? arithmetic(
        '+',
        numberIn(shell, old),
        typeof text === 'string' ? calculateText(shell, text) : numberIn(shell, text),
      )
    : concat([old, text]);
  const isArray = isKind(shell.variable(name), 'list') || isObject(shell.variable(name), 'words');
  const position = index?.text ?? (isArray ? '0' : undefined);
  return () => (position === undefined ? shell.assign(name, result) : setElement(shell, name, position, result));
}
