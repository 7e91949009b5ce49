import { quote } from '../../base/text/format';
import type { Builtin, Language } from '../script/language';
import type { Lowering } from '../script/lowering';
import { unknown, type Value } from '../script/values';
import { ARGPARSE } from './builtins/argparse';
import { argumentsFrom } from './builtins/arguments';
import { DATES } from './builtins/dates';
import { DIALOGS } from './builtins/dialogs';
import { DIRECT_INPUT, WIN32_CONSTANTS } from './builtins/direct-input';
import { FILES } from './builtins/files';
import { KEYBOARD_MODULE } from './builtins/keyboard-module';
import { KEY_CALLS } from './builtins/keys';
import { MOUSE_MODULE } from './builtins/mouse-module';
import { OBJECTS } from './builtins/objects';
import { PATHS } from './builtins/paths';
import { POINTER_CALLS } from './builtins/pointer';
import { PROGRAMS } from './builtins/programs';
import { PYNPUT } from './builtins/pynput';
import { RAISING } from './builtins/raising';
import { RANDOM } from './builtins/random';
import { SCHEDULE } from './builtins/schedule';
import { SCREEN_CALLS } from './builtins/screen';
import { itemsOf } from './builtins/sequences';
import { STANDARD, STANDARD_CONSTANTS } from './builtins/standard';
import { SYNTAX } from './builtins/syntax';
import { SYSTEM } from './builtins/system';
import { TABLES } from './builtins/tables';
import { TYPE_TESTS } from './builtins/type-tests';
import { float, imported, restate, truthOf, type Builtins } from './builtins/types';
import { WINDOWS } from './builtins/windows';
import { WRITING } from './builtins/writing';

const CONSTANTS = new Map<string, Value>(
  Object.entries({
    ...STANDARD_CONSTANTS,
    ...WIN32_CONSTANTS,
    'pydirectinput.PAUSE': float(0.1),
    'sys.argv': argumentsFrom(0),
    'pyautogui.PAUSE': float(0.1),
    'pyautogui.MINIMUM_DURATION': float(0.1),
    'pyautogui.FAILSAFE': true,
    // PyAutoGUI imports these, so `from pyautogui import *` does too.
    ...Object.fromEntries(
      ['time', 'datetime', 'os', 'sys', 'platform'].map((name) => [`pyautogui.${name}`, imported(name)]),
    ),
    'pyautogui.LEFT': 'left',
    'pyautogui.MIDDLE': 'middle',
    'pyautogui.RIGHT': 'right',
    'pyautogui.PRIMARY': 'primary',
    'pyautogui.SECONDARY': 'secondary',
  }),
);

/** Common modules that do nothing to the desktop when they are imported, besides those that have built-ins. */
const QUIET_MODULES =
  /^(__future__|collections|cv2|functools|itertools|json|numpy|pathlib|PIL|platform|re|string|threading|tkinter|typing|win32con)$/;

/** A module of the author's own may send input as soon as it is imported. */
function noteModule(lowering: Lowering, name: string): void {
  const module = name.replace(/(?<=\w)\..*/, '');
  if (!QUIET_MODULES.test(module) && !MODULES.has(module))
    lowering.note(`The module ${quote(module)} is not read. Whatever it does when it is imported is left out.`);
}

const IMPORTS: Builtins = {
  '(import)'([given], lowering) {
    const name = given as string;
    noteModule(lowering, name);
    return name.includes('.') ? lowering.get(name) : imported(name);
  },
  '(import all)'([module], lowering) {
    noteModule(lowering, module as string);
    const prefix = `${module as string}.`;
    for (const name of [...BUILTINS.keys(), ...CONSTANTS.keys()].filter((each) => each.startsWith(prefix))) {
      const own = name.slice(prefix.length).split('.')[0]!;
      lowering.set(own, lowering.get(prefix + own));
    }
  },
};

const BUILTINS = new Map<string, Builtin>(
  [
    IMPORTS,
    SYNTAX,
    OBJECTS,
    RAISING,
    STANDARD,
    TYPE_TESTS,
    SYSTEM,
    ARGPARSE,
    DATES,
    FILES,
    PATHS,
    PROGRAMS,
    DIALOGS,
    RANDOM,
    SCHEDULE,
    TABLES,
    KEY_CALLS,
    KEYBOARD_MODULE,
    MOUSE_MODULE,
    POINTER_CALLS,
    SCREEN_CALLS,
    WINDOWS,
    WRITING,
    DIRECT_INPUT,
    PYNPUT,
  ].flatMap((each) => Object.entries(each)),
);

const MODULES = new Set([...BUILTINS.keys()].filter((name) => name.includes('.')).map((name) => name.split('.')[0]));

export const PYTHON: Language = {
  builtin: (name) => BUILTINS.get(name),
  tracksChoices: true,
  truth: truthOf,
  items: itemsOf,
  restate,
  /** What a module holds is a variable with a dotted name, so that a script can change `pyautogui.PAUSE`. */
  unset(name) {
    if (CONSTANTS.has(name)) return CONSTANTS.get(name)!;
    if (BUILTINS.has(name) || /^[^:]*\.[^:]*$/.test(name)) return imported(name);
    return unknown(`${quote(name.slice(name.lastIndexOf(':') + 1))} has no value here, or is not imported`);
  },
};
