// A window is a value of the script. It holds a match for steps, and whether the search found anything.

import type { WindowMatch } from '../../macro/target';
import { applyFunction, arithmetic, compare, isEqualText, join, not } from '../script/operators';
import { isKind, isObject, object, refuse, type Computed, type ScriptObject, type Value } from '../script/values';
import { variableKey, type Shell } from './shell';
import { concat, flatten, known, piecesOf, type Piece, type Truth } from './text';
import { SkippedLineError } from '../unread';
import { saveNumbered } from './xdotool-listed';

const ONLY_NOTE = 'Where the script goes through all windows that match, the macro stops unless there is exactly one.';
const NUMBER_NOTE = 'Another program is given the number of a window, which works only under X11.';
const POINTER_NOTE = 'Where xdotool sends a click to a window, the macro stops unless the pointer is over that window.';
const FRAME_NOTE =
  "The place and size of a window include its title bar and borders, unlike xdotool's. Check the points that are computed from them.";

/** `numbers` has those of all the windows that the search found, the one in front first, with spaces between them. */
export function windowValue(
  match: WindowMatch,
  found: Truth = true,
  isOne: Truth = true,
  numbers: Value = '',
): ScriptObject {
  return object('window', { match: JSON.stringify(match), found, isOne, numbers });
}

const changed = (window: ScriptObject, field: string, value: Value): ScriptObject => ({
  ...window,
  fields: new Map(window.fields).set(field, value),
});
export const onlyOne = (window: ScriptObject): ScriptObject => changed(changed(window, 'isOne', true), 'numbers', '');
export const withoutWindow = (window: ScriptObject): ScriptObject => changed(window, 'found', false);
export const asFound = (window: ScriptObject): ScriptObject => changed(window, 'found', true);
export const FOCUSED = windowValue({ focused: true });

/** The match for a step. If the search found nothing, the macro stops, so that no input goes to another window. */
export function matchOf(shell: Shell, window: Value | undefined): WindowMatch {
  const { lowering } = shell;
  if (isKind(window, 'computed')) return saveNumbered(shell, `numbered ${lowering.names.take('window')}`, window);
  if (isKind(window, 'unknown')) refuse(window, 'a window');
  if (!isObject(window, 'window'))
    throw new SkippedLineError('a window can be named only by a search or as the active one');
  const match = known(window.fields.get('match'), 'the window');
  lowering.choose(not(window.fields.get('found') as Truth), () =>
    lowering.stop(`the window for line ${lowering.source.line} was not found`),
  );
  return JSON.parse(match) as WindowMatch;
}

/** The numbers of the windows that fit, with spaces between them. */
export const numbersOf = ({ lowering }: Shell, window: WindowMatch): Computed =>
  lowering.store('windows', 'text', (variable) => ({ do: 'read', variable, from: 'windows', target: { window } }));

/** The window for a script that goes through all that match. The macro stops unless there is exactly one. */
export function theOnly(shell: Shell, window: ScriptObject): ScriptObject {
  const isOne = window.fields.get('isOne') as Truth;
  if (isOne === false) throw new SkippedLineError('a macro cannot go through all the windows that match');
  if (isOne !== true) shell.lowering.note(ONLY_NOTE);
  matchOf(shell, window);
  shell.stopIf(not(isOne), 'several windows match, and the macro can go through only one');
  return onlyOne(asFound(window));
}

/** The numbers of all windows of a search, if it may have found several. The macro stops if it found none. */
export function allNumbers(shell: Shell, window: Value | undefined): Value | undefined {
  if (!isObject(window, 'window') || !isKind(window.fields.get('numbers'), 'computed')) return undefined;
  const numbers = window.fields.get('numbers')!;
  const found = window.fields.get('found') as Truth;
  shell.stopIf(not(found), 'the window was not found');
  // It is empty on a path on which the script has picked one of the windows.
  shell.stopIf(
    not(applyFunction('boolean', 'REGEXMATCH', numbers, '\\d')),
    'the macro cannot go through these windows',
  );
  return numbers;
}

/** What xdotool prints for a window. It is empty if the search found none. */
export function printedNumber(shell: Shell, window: ScriptObject): Piece {
  const number = (): Value =>
    applyFunction('text', 'REGEX', numbersOf(shell, matchOf(shell, asFound(window))), '^\\d*');
  return flatten(shell.lowering.choose(window.fields.get('found')!, number, () => ''));
}

/** Puts its number in place of each window in an argument for another program. */
export function withWindowNumbers(shell: Shell, word: Piece): Piece {
  const pieces = piecesOf(word);
  if (!pieces.some((piece) => isObject(piece, 'window'))) return word;
  const numberOf = (window: Value): Value => {
    const number = applyFunction('text', 'REGEX', numbersOf(shell, matchOf(shell, window)), '^\\d*');
    shell.stopIf(isEqualText(number, ''), 'the window is not open');
    return number;
  };
  shell.lowering.note(NUMBER_NOTE);
  return concat(pieces.map((piece) => (isObject(piece, 'window') ? numberOf(piece) : piece)));
}

/** The input for another program, which may be the output of a search. */
export function withWindowList(shell: Shell, input: Value): Value {
  const [window, ...rest] = piecesOf(input);
  if (!isObject(window, 'window') || concat(rest) !== '\n') return input;
  const line = (): Value => flatten(withWindowNumbers(shell, concat([theOnly(shell, asFound(window)), '\n'])));
  return shell.lowering.choose(window.fields.get('found')!, line, () => '');
}

/** Reads the place of a window with its frame, as x, y, width and height. */
function frameOf({ lowering }: Shell, window: WindowMatch): Value[] {
  const frame = lowering.store('frame', 'text', (variable) => ({
    do: 'read',
    variable,
    from: 'frame',
    target: { window },
  }));
  const part = (index: number): Value =>
    applyFunction('number', 'VALUE', applyFunction('text', 'REGEX', frame, `(?<=^(?:[^,]*,){${index}})[^,]*`));
  return [0, 1, 2, 3].map(part);
}

/** What `getwindowgeometry` prints. With a `prefix`, that is the form for `eval`. */
export function geometryText(shell: Shell, window: WindowMatch, prefix?: Piece): Piece {
  const [X, Y, WIDTH, HEIGHT] = frameOf(shell, window) as [Value, Value, Value, Value];
  const WINDOW = applyFunction('number', 'VALUE', applyFunction('text', 'REGEX', numbersOf(shell, window), '^\\d*'));
  shell.lowering.note(FRAME_NOTE);
  if (prefix === undefined)
    return concat([
      'Window ',
      WINDOW,
      '\n  Position: ',
      X,
      ',',
      Y,
      ' (screen: 0)\n  Geometry: ',
      WIDTH,
      'x',
      HEIGHT,
      '\n',
    ]);
  const values = Object.entries<Value>({ WINDOW, X, Y, WIDTH, HEIGHT, SCREEN: 0 });
  return concat(values.flatMap(([key, value]) => [prefix, key, '=', value, '\n']));
}

/** xdotool sends a click to the window wherever the pointer is. A macro's click goes to what is under the pointer. */
export function checkPointerIsOver(shell: Shell, window: WindowMatch): void {
  const { lowering } = shell;
  const frame = frameOf(shell, window);
  const isInside = lowering.input.pointer().flatMap((at, axis) => {
    const offset = arithmetic('-', at, frame[axis]!);
    return [compare('>=', offset, 0), compare('<', offset, frame[axis + 2]!)];
  });
  lowering.note(POINTER_NOTE);
  shell.stopIf(not(applyFunction('boolean', 'AND', ...isInside)), 'the pointer is not over the window for the click');
}

function holds(value: Value, match: string): boolean {
  if (isKind(value, 'list')) return value.items.some((item) => holds(item, match));
  return isKind(value, 'object') ? [...value.fields.values()].some((field) => holds(field, match)) : value === match;
}

/**
 * A window is saved under the name of the variable that gets it, so that the variable means the same on every path.
 * A new name is needed while another variable holds the window that was saved before.
 */
export function savedName(shell: Shell): string {
  const { state, names } = shell.lowering;
  const assigning = shell.get('assigning');
  if (typeof assigning !== 'string') return `found ${names.take('window')}`;
  const match = JSON.stringify({ saved: assigning });
  const own = variableKey(assigning.split(' ').at(-1)!);
  const isInUse = [...state].some(([key, value]) => (key !== own || isKind(value, 'list')) && holds(value, match));
  return isInUse ? `other ${names.take(assigning)}` : assigning;
}

export function saveFocused(shell: Shell): ScriptObject {
  if (shell.get('purpose') === 'test' && shell.get('assigning') === null) return FOCUSED;
  const name = savedName(shell);
  shell.lowering.step({ do: 'saveWindow', name });
  return windowValue({ saved: name });
}

export function isSameWindow(shell: Shell, a: ScriptObject, b: ScriptObject): Truth {
  if (a !== FOCUSED && b !== FOCUSED) {
    const [first, second] = [a, b].map((window) =>
      shell.lowering.choose(
        window.fields.get('found')!,
        () => numbersOf(shell, matchOf(shell, asFound(window))),
        () => 'none',
      ),
    ) as [Value, Value];
    shell.stopIf(isEqualText(join([first, second]), ''), 'both windows that are compared have closed');
    return isEqualText(first, second);
  }
  const other = a === FOCUSED ? b : a;
  const hasFocus = (): Truth =>
    shell.lowering.observe('has focus', { present: { window: { ...matchOf(shell, asFound(other)), focused: true } } });
  return shell.lowering.choose(other.fields.get('found')!, hasFocus, () => false) as Truth;
}
