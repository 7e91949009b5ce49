// For what no step does, the macro runs xdotool itself.

import { variablesInFormula } from '../../formula/inspect';
import { applyFunction } from '../script/operators';
import { isKind, type Computed, type Value } from '../script/values';
import { lineFrom, runProgram } from './programs';
import type { Shell } from './shell';
import { concat, flatten, piecesOf, type Piece } from './text';
import { WINDOW_COMMANDS } from './xdotool-names';

export const ITSELF_NOTE = 'The macro runs xdotool for what no step does, which works only under X11.';
/** The names of the macro's variables for arguments, files and the output of programs. */
const OUTSIDE = /^argument-|^file\b| output\b/;
const GEOMETRY = ['X', 'Y', 'WIDTH', 'HEIGHT', 'SCREEN'];

/** The commands for one window, each with the number of its other arguments. */
export const ON_WINDOW = new Map(
  Object.entries({
    get_desktop_for_window: 0,
    set_desktop_for_window: 1,
    windowmap: 0,
    windowunmap: 0,
  }),
);

/** Whether a window is given by a number that another program or the user supplies. */
export const isNumbered = (window: Value | undefined): window is Computed => isKind(window, 'computed');

/** Whether a word comes from an argument, a program or the user. Writing out a loop cannot make such a word known. */
export const comesFromOutside = ({ file }: Shell, word: Piece): boolean =>
  piecesOf(word).some(
    (piece) =>
      isKind(piece, 'computed') &&
      variablesInFormula(piece.formula).some(
        (name) =>
          OUTSIDE.test(name) || file.answers.has(name) || file.setFromOutside.has(name.replace(/ \(\d+\)$/, '')),
      ),
  );

/** The macro stops if the command fails, as it does for a missing window. */
export function runItself(shell: Shell, words: readonly Piece[]): void {
  shell.lowering.note(ITSELF_NOTE);
  if (words[0] === 'key' || WINDOW_COMMANDS.has(words[0] as string)) shell.file.leftToXdotool ??= shell.lowering.source;
  // An empty number must not leave the command without its window.
  const quoted = words.map((word) => (isKind(word, 'computed') ? { ...word, isUnquoted: false } : word));
  shell.with('input', null, () => runProgram(shell, ['xdotool', ...quoted], { mustSucceed: true }));
}

/** The macro stops unless the text is one number. For xdotool, window 0 is the one that has the focus. */
export function numberFor(shell: Shell, window: Computed): Piece {
  const isNumber = applyFunction('boolean', 'REGEXMATCH', window, '^\\s*(0x0*[1-9a-fA-F][0-9a-fA-F]*|[1-9]\\d*)\\s*$');
  shell.stopIf(applyFunction('boolean', 'NOT', isNumber), 'this needs the number of exactly one window');
  return applyFunction('text', 'TRIM', window);
}

/** The output of `getwindowgeometry --shell`, in a form that `eval` can read. */
export function geometryOf(shell: Shell, window: Piece, prefix: Piece): Piece {
  const output = flatten(lineFrom(shell, () => runItself(shell, ['getwindowgeometry', '--shell', window])));
  const valueOf = (key: string): Value =>
    applyFunction('number', 'VALUE', applyFunction('text', 'REGEX', output, `(?<=\\b${key}=)-?\\d+`));
  return concat(['WINDOW', ...GEOMETRY].flatMap((key) => [prefix, key, '=', valueOf(key), '\n']));
}
