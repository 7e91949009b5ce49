// Reads a Python script that uses PyAutoGUI. `translate/` turns its syntax into a Script, and `builtins/` has what it calls.

import { InputError } from '../../base/errors';
import { quote } from '../../base/text/format';
import { flattenSteps } from '../../macro/walk';
import type { Reading } from '../problem';
import { checkScriptLength } from '../script/budget';
import type { Language } from '../script/language';
import { lowerScript } from '../script/lower';
import { call, literal, variable, type Statement } from '../script/syntax';
import { FOLDER } from './builtins/paths';
import { SCRIPT_SYSTEM } from './builtins/pointer';
import { COLUMN_LETTERS } from './builtins/tables';
import { PYTHON } from './language';
import { hotkeyEntries } from './translate/hotkeys';
import { Scope } from './translate/scope';
import { Statements } from './translate/statements';
import { stopKeyTests } from './translate/stop-key';
import { decideStopListeners } from './translate/stop-listener';
import { descendants, parsePython, sourceOf, type Node } from './translate/tree';
import { nameOf, needsArguments, uncalledFunctions } from './translate/uncalled';

const RESERVE = '(reserve columns)';
const SWITCHING_NOTE =
  'The script switches windows with Alt+Tab or the like, and may count on its terminal being in front at the start or after a question. Play the macro from a terminal too, or replace those keys with a window step.';
/** Signs of a script for Windows: its paths, programs and modules. */
const WINDOWS_SIGN =
  /["'][a-z]:[\\/]|\.exe["' ]|\b(startfile|win32api|pydirectinput|getWindowsWithTitle)\b|["']win(left)?["'], *["']r["']/i;
const LINUX_SIGN = /["']\/home\/|\b(xdg-open|gnome-terminal|xdotool|wmctrl)\b/;
/** An amount that suits the wheel of Windows. It is a weaker sign than the others. */
const LARGE_SCROLL = /scroll\(-?([5-9]\d|\d{3,})\b/i;

/** The system that a script seems to be written for, judged by its calls, texts and imports. */
function systemOf(script: Node): 'windows' | 'linux' | null {
  const code = descendants(script).filter(({ name }) => /^(CallExpression|String|ImportStatement)$/.test(name));
  const shows = (sign: RegExp): boolean => code.some(({ text }) => sign.test(text));
  if (shows(WINDOWS_SIGN)) return 'windows';
  if (shows(LINUX_SIGN)) return 'linux';
  return shows(LARGE_SCROLL) ? 'windows' : null;
}

/** A table's columns become variables, so no variable of the script may have a name that could be a column's. */
function withColumnsReserved(script: Node): Language {
  const texts = descendants(script).filter(({ name }) => name === 'String');
  const columns = new Set([...COLUMN_LETTERS, ...texts.map(({ text }) => text.slice(1, -1))]);
  const reserved = /\b(csv|pandas|openpyxl)\b/.test(script.text) ? [...columns] : [];
  const spellings = new Set(reserved.flatMap((name) => [name, name.toLowerCase()]));
  return {
    ...PYTHON,
    builtin: (name) =>
      name === RESERVE ? (_, { names }) => spellings.forEach((each) => names.take(each)) : PYTHON.builtin(name),
  };
}

/** Where Alt+Tab leads depends on the window in front, which for a script is often the terminal that runs it. */
function withSwitchingNote(reading: Reading): Reading {
  const steps = reading.macros.flatMap((macro) => [...flattenSteps(macro.steps)].map(({ step }) => step));
  const holdsModifier = steps.some((step) => step.do === 'keyDown' && /(Alt|Meta)$/.test(String(step.key)));
  const switches = steps.some((step) => {
    const keys = step.do === 'key' ? String(step.keys) : step.do === 'keyDown' ? String(step.key) : '';
    return /\bTab$/.test(keys) && (holdsModifier || /(Alt|Meta)\+/.test(keys));
  });
  return switches ? { ...reading, notes: [...reading.notes, SWITCHING_NOTE] } : reading;
}

/** A script can leave a key or a button down when it ends, and a macro cannot. */
function withHoldingNote(reading: Reading): Reading {
  const held = new Set<string>();
  for (const { step } of reading.macros.flatMap((macro) => flattenSteps(macro.steps))) {
    if (step.do === 'keyDown') held.add(step.key);
    if (step.do === 'keyUp') held.delete(step.key);
    if (step.do === 'mouseDown') held.add(`the ${step.button ?? 'left'} button`);
    if (step.do === 'mouseUp') held.delete(`the ${step.button ?? 'left'} button`);
  }
  const note = `The script may leave these down when it ends, and the macro releases them: ${[...held].join(', ')}.`;
  return held.size > 0 ? { ...reading, notes: [...reading.notes, note] } : reading;
}

export function readPyAutoGui(
  text: string,
  { folder = '.', fileName = 'script.py' }: { folder?: string; fileName?: string } = {},
): Reading {
  checkScriptLength(text);
  const script = parsePython(text);
  const reserve: Statement = { kind: 'evaluate', expression: call(RESERVE), source: sourceOf(script) };
  const decided = stopKeyTests(script);
  decideStopListeners(script, decided);
  const entries = hotkeyEntries(script, decided).map((entry) => ({ ...entry, body: [reserve, ...entry.body] }));
  const main = new Statements(new Scope(), decided).block(script);
  const start: Statement[] = [
    reserve,
    { kind: 'assign', names: SCRIPT_SYSTEM, value: literal(systemOf(script)), source: reserve.source },
    { kind: 'assign', names: FOLDER, value: literal(folder), source: reserve.source },
    { kind: 'assign', names: '__file__', value: call('os.path.abspath', literal(fileName)), source: reserve.source },
    ...main,
  ];
  const language = withColumnsReserved(script);
  const reading = lowerScript({ main: start, entries }, language);
  const isIdle = reading.macros.length === 0 && reading.problems.length === 0 && entries.length === 0;
  const uncalled = isIdle ? uncalledFunctions(script) : [];
  const result = uncalled.length > 0 ? readFunctions(uncalled, start, language) : reading;
  return withHoldingNote(withSwitchingNote(result));
}

/** Makes a macro of each function that needs no arguments. */
function readFunctions(functions: Node[], main: Statement[], language: Language): Reading {
  const callable = functions.filter((each) => !needsArguments(each));
  if (callable.length === 0)
    throw new InputError(
      `the script only defines functions, such as ${quote(nameOf(functions[0]!))}. Add a line that calls one with its arguments`,
    );
  const entries = callable.map((each) => {
    const source = sourceOf(each);
    const calling: Statement = { kind: 'evaluate', expression: call('(call)', variable(nameOf(each))), source };
    return { source, head: { name: nameOf(each) }, body: [...main, calling] };
  });
  // Each macro starts the script afresh, so none sees what another has set.
  const reading = lowerScript({ main: [], entries }, { ...language, isPerEntry: () => true });
  const names = callable.map((each) => quote(nameOf(each))).join(', ');
  return {
    ...reading,
    notes: [
      `The script only defines functions. A macro is made for a call of each of these: ${names}.`,
      ...reading.notes,
    ],
  };
}
