// What a window match cannot express, such as a pattern from an argument, the macro looks up in the list of windows.

import type { WindowMatch } from '../../macro/target';
import { lowerLoop } from '../script/loops';
import { applyFunction, isEqualText, join, not } from '../script/operators';
import { textValueOf, type Computed, type Value } from '../script/values';
import { both } from './conditions';
import type { Shell } from './shell';
import { isUnquoted, piecesOf, textOf, type Piece, type Truth } from './text';
import type { Options } from './xdotool-arguments';
import { ITSELF_NOTE } from './xdotool-itself';

const DETAILS = ['number', 'pid', 'class', 'title'] as const;
export type Detail = (typeof DETAILS)[number];

const REST = 'shell:windows to test';
const FOUND = 'shell:windows found';
/** How often xdotool searches with --sync. */
export const SYNC_MS = 500;
/** Forms that POSIX and formulas read differently. */
const OTHER_MEANING = "\\[[:=.]|\\[\\^?\\]|\\[[^\\]]*\\\\|\\\\[<>`'a-ac-rt-vx-zAC-RT-VX-Z]|\\(\\?";

const listOf = ({ lowering }: Shell, window: WindowMatch): Computed =>
  lowering.store('window details', 'text', (variable) => ({
    do: 'read',
    variable,
    from: 'windowDetails',
    target: { window },
  }));

/** A detail of the first window in a list. */
const detailIn = (lines: Value, detail: Detail): Value =>
  applyFunction('text', 'REGEX', lines, `(?<=^(?:[^\\t]*\\t){${DETAILS.indexOf(detail)}})[^\\t\\n]*`);

export function detailOf(shell: Shell, window: WindowMatch, detail: Detail): Value {
  const lines = listOf(shell, window);
  shell.stopIf(isEqualText(lines, ''), 'the window is not open');
  return detailIn(lines, detail);
}

/** Saves the window with a number. The macro stops unless the text is the number of one window. */
export function saveNumbered({ lowering }: Shell, name: string, number: Value): WindowMatch {
  lowering.step({ do: 'saveWindow', name, number: textValueOf(number) });
  return { saved: name };
}

/** An empty pattern would fit every window, and so could one that the shell splits into several words. */
function checkPattern(shell: Shell, pattern: Piece): void {
  const has = (text: Value, form: string): Truth => applyFunction('boolean', 'REGEXMATCH', text, form);
  if (typeof pattern === 'string') return;
  for (const piece of piecesOf(pattern).filter(isUnquoted))
    shell.stopIf(has(piece, '\\s'), 'the pattern for the window has a space, and stands outside quotes');
  shell.stopIf(
    has(textOf(pattern), `^$|${OTHER_MEANING}`),
    'the pattern for the window is empty, or has a form that is not imported',
  );
}

/** Only X11 has class names. Without it, or without xdotool, this gives no numbers. */
function withClassName({ lowering }: Shell, pattern: Piece): Computed {
  const command = [
    'sh',
    '-c',
    'xdotool search --classname -- "$1" 2>/dev/null; true',
    'sh',
    textValueOf(textOf(pattern)),
  ];
  return lowering.store('windows with that class name', 'text', (variable) => ({ do: 'run', command, variable }));
}

/** Only xdotool tells which windows are on a desktop. Its status is 1 if there are none. */
function onDesktop({ lowering }: Shell, desktop: Piece): Computed {
  const command = ['xdotool', 'search', '--desktop', textValueOf(textOf(desktop)), '--name', '.*'];
  const exitVariable = lowering.names.take('xdotool status');
  lowering.note(ITSELF_NOTE);
  return lowering.store('windows on that desktop', 'text', (variable) => ({
    do: 'run',
    command,
    variable,
    exitVariable,
  }));
}

/** Whether the first window in a list is one of those that xdotool has printed. */
const isAmong = (lines: Value, numbers: Value): Truth =>
  applyFunction('boolean', 'REGEXMATCH', numbers, join(['\\b', detailIn(lines, 'number'), '\\b']));

/** The numbers of the windows that fit a search, best first, each with a space after it. */
export function searchList(shell: Shell, options: Options, pattern: Piece | undefined, fields: Detail[]): Value {
  const { lowering } = shell;
  const pid = options.has('pid') ? textOf(options.get('pid')) : undefined;
  if (pattern !== undefined) checkPattern(shell, pattern);
  if (pid !== undefined)
    shell.stopIf(
      not(applyFunction('boolean', 'REGEXMATCH', pid, '^\\s*[1-9]\\d*\\s*$')),
      '--pid needs exactly one number',
    );
  const fits = (lines: Value, named: Value): Truth => {
    const tests = (pattern === undefined ? [] : fields).map((field) => {
      const test = applyFunction('boolean', 'REGEXMATCH', detailIn(lines, field), join(['(?i)', textOf(pattern)]));
      if (field !== 'class' || named === null) return test;
      return applyFunction('boolean', 'OR', test, isAmong(lines, named));
    });
    if (pid !== undefined)
      tests.push(isEqualText(detailIn(lines, 'pid'), applyFunction('text', 'TRIM', pid)) as Computed);
    return applyFunction('boolean', options.has('all') ? 'AND' : 'OR', ...tests);
  };
  const searchOnce = (): void => {
    const named = options.has('classname') && pattern !== undefined ? withClassName(shell, pattern) : null;
    const shown = options.has('desktop') ? onDesktop(shell, options.get('desktop')!) : null;
    lowering.set(REST, listOf(shell, { title: '/.*/', ...(options.has('onlyvisible') && { visible: true }) }));
    lowering.set(FOUND, '');
    lowerLoop(lowering, {
      round(_, exit) {
        const [rest, found] = [lowering.get(REST), lowering.get(FOUND)];
        lowering.choose(isEqualText(rest, ''), () => lowering.leave(exit));
        const isWanted = both(shown === null || isAmong(rest, shown), fits(rest, named));
        const added = applyFunction('text', 'IF', isWanted, join([detailIn(rest, 'number'), ' ']), '');
        lowering.set(FOUND, join([found, added]));
        lowering.set(REST, applyFunction('text', 'REGEXREPLACE', rest, '^[^\\n]*\\n?', ''));
      },
    });
    lowering.state.delete(REST);
  };
  if (!options.has('sync')) searchOnce();
  else
    lowerLoop(lowering, {
      round(_, exit) {
        searchOnce();
        lowering.choose(not(isEqualText(lowering.get(FOUND), '')), () => lowering.leave(exit));
        lowering.state.delete(FOUND);
        lowering.input.sleep(SYNC_MS);
      },
    });
  const found = lowering.get(FOUND);
  lowering.state.delete(FOUND);
  return found;
}
