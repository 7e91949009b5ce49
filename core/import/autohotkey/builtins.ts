// Collects the commands, functions and variables of each version.

import { quote } from '../../base/text/format';
import type { Builtin } from '../script/language';
import type { Lowering } from '../script/lowering';
import { applyFunction, arithmetic } from '../script/operators';
import { isKind, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { CONTROL, functionValue, keyState } from './control';
import { DATE_VARIABLES, dateAdd, dateDiff, formatTime } from './dates';
import { DIALOGS, V1_DIALOGS, V2_DIALOGS, readClipboard, readWholeClipboard, writeClipboard } from './dialogs';
import { dllCall } from './dll-call';
import { computedFields, splitIntoVariables } from './fields';
import { FILE_TESTS, FOLDER_VARIABLES, V1_FILES, V2_FILES, readFile } from './files';
import type { Version } from './lines';
import { MOUSE, pixelColour } from './mouse';
import { CALCULATIONS, OPERATORS } from './operators';
import { centreOnPicture, imageSearch } from './pictures';
import { PROGRAMS } from './programs';
import { SEND, remap, replace } from './send';
import { SETTINGS } from './settings';
import { regexMatch } from './text-patterns';
import { referencedName } from './tree';
import { fill, float, isBlank, isFloat, numeric, outcome, wholeOr, wordOf, type Builtins } from './values';
import {
  V2_WINDOWS,
  WINDOWS,
  WINDOW_TESTS,
  keepWindow,
  titleOf,
  winGet,
  winGetActiveStats,
  windowNotFound,
} from './windows';

const LARGEST_RANDOM = 2 ** 31 - 1;

function random(least: Value, most: Value, lowering: Lowering): Value {
  const isWhole = !isFloat(least) && !isFloat(most);
  const [a, b] = [numeric(least), numeric(most)];
  const isReversed = typeof a === 'number' && typeof b === 'number' && a > b;
  const value = lowering.random(isReversed ? b : a, isReversed ? a : b, { whole: isWhole });
  return isWhole ? value : float(value);
}

/** Makes a v1 command of a function: its first argument names the variable for the result. */
const filling =
  (builtin: Builtin): Builtin =>
  ([target, ...args], lowering, named) =>
    fill(target, builtin(args, lowering, named) ?? '', lowering);

const calculating = (name: string, argsOf: (args: Value[]) => Value[]): Builtin =>
  filling((args, lowering, named) => CALCULATIONS[name]!(argsOf(args), lowering, named));

function notNegative(count: Value): Value {
  const number = isBlank(count) ? 0 : numeric(count);
  return typeof number === 'number' ? Math.max(0, number) : applyFunction('number', 'MAX', 0, number);
}

const changingCase = (name: string): Builtin =>
  filling(([text = '', option], lowering, named) =>
    CALCULATIONS[wordOf(option) === 't' ? 'strtitle' : name]!([text], lowering, named),
  );

/** These only find something out, so they make a gap only where the answer is used. */
const QUERIES = 'regread envget processexist wingetclass wingetprocessname wingetpid';
const queries: Builtins = Object.fromEntries(
  QUERIES.split(' ').map((name): [string, Builtin] => [
    name,
    (_, lowering) => {
      const answer = unknown(`${quote(name)} is not imported`);
      lowering.set('errorlevel', answer);
      return answer;
    },
  ]),
);

const SHARED: Builtins = {
  ...queries,
  ...SEND,
  ...MOUSE,
  ...SETTINGS,
  ...WINDOWS,
  ...PROGRAMS,
  ...DIALOGS,
  ...CONTROL,
  imagesearch: imageSearch,
};

const FUNCTIONS: Builtins = {
  ...queries,
  ...CALCULATIONS,
  ...WINDOW_TESTS,
  ...FILE_TESTS,
  dllcall: dllCall,
  regexmatch: regexMatch,
  varsetcapacity: ([target, size], lowering) => {
    if (size !== 0) throw new SkippedLineError('reserving memory is not imported');
    fill(target, '', lowering);
  },
  getkeystate: ([key, mode], lowering) => keyState(key, mode, lowering),
  func: ([name]) => functionValue(wordOf(name)),
};

const V1_COMMANDS: Builtins = {
  ...SHARED,
  ...V1_DIALOGS,
  ...V1_FILES,
  random: filling(([least, most], lowering) =>
    random(isBlank(least) ? 0 : least!, isBlank(most) ? LARGEST_RANDOM : most!, lowering),
  ),
  formattime: filling(formatTime),
  pixelgetcolor: filling(([x, y, mode], lowering) => {
    outcome(true, lowering);
    return pixelColour(x, y, wordOf(mode).includes('rgb') ? 'rgb' : 'bgr', lowering);
  }),
  getkeystate: filling(([key, mode], lowering) => {
    const isDown = keyState(key, mode, lowering);
    return isKind(isDown, 'unknown')
      ? isDown
      : lowering.choose(
          isDown,
          () => 'D',
          () => 'U',
        );
  }),
  winget: winGet,
  wingetactivestats: winGetActiveStats,
  centerimgsrchcoords: centreOnPicture,
  wingettitle: filling(titleOf),
  wingetactivetitle: filling((_, lowering, named) => titleOf(['A'], lowering, named)),
  stringupper: changingCase('strupper'),
  stringlower: changingCase('strlower'),
  stringlen: calculating('strlen', (args) => args),
  stringleft: calculating('substr', ([text = '', count = 0]) => [text, 1, notNegative(count)]),
  stringtrimleft: calculating('substr', ([text = '', count = 0]) => [text, arithmetic('+', notNegative(count), 1)]),
  stringmid: filling(([text = '', start = 1, count, side], lowering, named) =>
    isBlank(side) && wholeOr(count, 0) >= 0
      ? CALCULATIONS.substr!([text, Math.max(wholeOr(start, 1), 1), isBlank(count) ? null : count!], lowering, named)
      : unknown('this use of StringMid is not imported'),
  ),
  stringsplit: splitIntoVariables,
  stringright: calculating('takeRight', (args) => args),
  stringtrimright: calculating('dropRight', (args) => args),
  stringreplace: filling(([text = '', old = '', replacement = '', all], lowering, named) => {
    lowering.set('errorlevel', unknown('the number of replacements is not imported'));
    if (!/^(|1|a|all|useerrorlevel)$/.test(wordOf(all))) return unknown('this option is not imported');
    return CALCULATIONS.strreplace!([text, old, replacement, null, isBlank(all) ? 1 : -1], lowering, named);
  }),

  process: ([action]) => {
    if (wordOf(action) !== 'priority') throw new SkippedLineError('this use of Process is not imported');
  },
};

const V2_FUNCTIONS: Builtins = {
  ...SHARED,
  ...FUNCTIONS,
  ...V2_DIALOGS,
  ...V2_WINDOWS,
  ...V2_FILES,
  random: ([a, b], lowering) =>
    isBlank(a) && isBlank(b) ? random(0, float(1), lowering) : random(a ?? 0, b ?? 0, lowering),
  formattime: formatTime,
  dateadd: dateAdd,
  datediff: dateDiff,
  pixelgetcolor: ([x, y], lowering) => pixelColour(x, y, 'rgb', lowering),
};

const VARIABLES: Builtins = {
  ...DATE_VARIABLES,
  ...FOLDER_VARIABLES,
  clipboard: (_, lowering) => readClipboard(lowering),
  a_clipboard: (_, lowering) => readClipboard(lowering),
  clipboardall: readWholeClipboard,
  a_space: () => ' ',
  a_tab: () => '\t',
  a_screenwidth: (_, { input }) => input.screenSize()[0],
  a_screenheight: (_, { input }) => input.screenSize()[1],
  a_thishotkey: (_, lowering) => lowering.get(':ownLabel'),
  a_keydelay: (_, lowering) => lowering.get(':keyDelay'),
  a_issuspended: (_, lowering) => lowering.state.get(':isPaused') ?? 0,
  a_ispaused: (_, lowering) => lowering.state.get(':isPaused') ?? 0,
  a_isadmin: (_, lowering) => {
    lowering.note('The script wants the rights of an administrator. A macro has the rights that Pianola has.');
    return 1;
  },
};

const IDLE_VARIABLE = /^a_(maxhotkeysperinterval|hotkeyinterval|icontip|iconhidden|menumaskkey)$/;

const OWN: Builtins = {
  ...OPERATORS,
  replace,
  remap,
  dateAdd,
  dateDiff,
  windowNotFound,
  keepWindow,
  lines: ([path, output], lowering) =>
    isBlank(output)
      ? computedFields(readFile(path, lowering), '\n', '')
      : unknown('a file for the output of a loop is not imported'),
  try: (_, lowering) => lowering.note('A step that fails stops the macro, even where the script has "try".'),
};

const find = (table: Builtins, name: string): Builtin | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

/** `name` has one of the prefixes of tree.ts. */
export function builtinOf(name: string, version: Version): Builtin {
  const kind = name.slice(0, name.indexOf(':'));
  const own = name.slice(kind.length + 1);
  const cause =
    kind === 'label'
      ? `the label ${quote(own)} is not in this file, or is inside a block`
      : `${quote(own)} is not imported`;
  if (kind === 'read') return find(VARIABLES, own) ?? (() => unknown(cause));
  if (kind === 'write' && /^(a_)?clipboard$/.test(own)) return writeClipboard;
  if (kind === 'write' && IDLE_VARIABLE.test(own)) return () => null;
  if (kind === 'operator') return find(OWN, own) ?? (() => unknown(cause));
  const table = kind === 'command' ? V1_COMMANDS : kind !== 'function' ? {} : version === 1 ? FUNCTIONS : V2_FUNCTIONS;
  const builtin = find(table, own);
  return (args, lowering, named) => {
    // If the command fails to be imported, the variables that it fills must not keep their old values.
    const lost = unknown(`its value comes from line ${lowering.source.line}, which is not imported`);
    for (const arg of args) if (referencedName(arg) !== undefined) fill(arg, lost, lowering);
    if (builtin) return builtin(args, lowering, named);
    if (kind === 'command') lowering.set('errorlevel', lost);
    throw new SkippedLineError(cause);
  };
}
