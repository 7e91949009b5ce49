// The terminal, the clipboard and the name of the system.

import { quote } from '../../../base/text/format';
import type { Builtin } from '../../script/language';
import { applyFunction, isEqualText, join } from '../../script/operators';
import { contentFields, isKind, isObject, unknown, type Computed, type Value } from '../../script/values';
import { notePrinted } from './dialogs';
import { str } from './format';
import { raise } from './raising';
import { field, fixedText, inModule, notImported, taking, textOf, type Builtins } from './types';
import { append } from './writing';

const printing: Builtin = (args, lowering, named) => {
  const file = named.get('file');
  if (isObject(file, 'output')) {
    const parts = args.flatMap((each, i) => (i === 0 ? [str(each)] : [textOf(named.get('sep') ?? ' '), str(each)]));
    return append(lowering, file, join([...parts, textOf(named.get('end') ?? '\n')]));
  }
  if (file !== undefined && !JSON.stringify(isKind(file, 'object') && [...file.fields]).includes('"sys.std'))
    notImported('printing to a file');
  notePrinted(lowering, args.every((each) => typeof each === 'string') ? args.join(' ') : null);
  return null;
};

const copy = taking('text', ({ text = null }, lowering) => lowering.step({ do: 'copy', ...contentFields(str(text)) }));
const paste: Builtin = (_, lowering) =>
  lowering.store('clipboard', 'text', (variable) => ({ do: 'read', variable, from: 'clipboard' }));
const beep: Builtin = (_, lowering) => lowering.gap('a sound is not imported', { harmless: true });
const LOGGING = ['basicConfig', 'debug', 'info', 'warning', 'error', 'exception', 'critical', 'setLevel'];

/** The name of the system on which the macro plays. */
const systemName =
  (windows: string, macos: string, linux: string): Builtin =>
  (_, lowering) => {
    const system = lowering.store('system', 'text', (variable) => ({ do: 'read', variable, from: 'system' }));
    const other = applyFunction('text', 'IF', isEqualText(system, 'macos'), macos, linux);
    const name = applyFunction('text', 'IF', isEqualText(system, 'windows'), windows, other) as Computed;
    return lowering.compute('system name', 'text', name.formula);
  };

const isPackingSign = (owner: Value | undefined, name: Value | undefined): boolean =>
  isObject(owner, 'name') && field(owner, 'name') === 'sys' && (name === 'frozen' || name === '_MEIPASS');

/** These do nothing but give a value, so they make a gap only where a step needs that. */
const ONLY_VALUES = `hex bin os.getlogin os.getenv os.environ.get os.path.expanduser
  platform.platform time.gmtime time.asctime time.time_ns termcolor.colored traceback.format_exc`;

export const SYSTEM: Builtins = {
  ...Object.fromEntries(
    ONLY_VALUES.split(/\s+/).map((name) => [name, () => unknown(`${quote(name)} is not imported`)]),
  ),
  ...Object.fromEntries(
    ['pprint.pprint', 'traceback.print_exc', 'termcolor.cprint', 'colorama.init'].map((name) => [name, printing]),
  ),
  'platform.system': systemName('Windows', 'Darwin', 'Linux'),
  'sys.(get platform)': systemName('win32', 'darwin', 'linux'),
  'os.(get name)': systemName('nt', 'posix', 'posix'),
  'cProfile.run': taking('statement', ({ statement }, lowering) => {
    const name = /^(\w+)\(\)$/.exec(fixedText(statement))?.[1] ?? notImported('profiling more than one plain call');
    lowering.note('The macro plays what cProfile would measure. If that exits, the whole macro ends.');
    lowering.call('(call)', [lowering.get(name)]);
  }),
  // Scripts ask these to learn whether PyInstaller has packed them.
  getattr: ([owner, name, standard]) =>
    isPackingSign(owner, name) && standard !== undefined ? standard : notImported('this use of "getattr"'),
  hasattr: ([owner, name]) => (isPackingSign(owner, name) ? false : notImported('this use of "hasattr"')),
  'sys.(get _MEIPASS)': (_, lowering) => raise(lowering, 'TypeError', 'The script needs to be packed by PyInstaller'),
  'tqdm.tqdm': ([items]) => items ?? notImported('a progress bar without a list'),
  print: printing,
  'sys.stdout.write': printing,
  'sys.stdout.flush': printing,
  ...inModule('logging', Object.fromEntries(LOGGING.map((name) => [name, printing]))),
  'logging.getLogger': (_, lowering) => lowering.call('(import)', ['logging']),
  ...inModule('pyperclip', { copy, paste }),
  ...inModule('clipboard', { copy, paste }),
  ...inModule('winsound', { Beep: beep, MessageBeep: beep }),
};
