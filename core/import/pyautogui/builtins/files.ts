// Text files that the script reads, and files that it copies, moves or deletes.

import { quote } from '../../../base/text/format';
import { FOLDER_NOTE } from '../../problem';
import type { Builtin } from '../../script/language';
import type { Lowering } from '../../script/lowering';
import { applyFunction, arithmetic, isEqualText, join, not } from '../../script/operators';
import { object, textValueOf, type Computed, type ScriptObject, type Value } from '../../script/values';
import { pathText } from './paths';
import { lengthOf, partsOf } from './sequences';
import { field, fixedText, notImported, taking, withFields, type Builtins } from './types';
import { openForWriting } from './writing';

/** A relative path of Windows works on every system with forward slashes. */
export function portablePath(value: Value | undefined): Value {
  const path = pathText(value);
  return typeof path !== 'string' || /^([a-z]:|\\\\)/i.test(path)
    ? path
    : path.replaceAll('\\', '/').replace(/^(\.\/+)+/, '');
}

export function dataPath(lowering: Lowering, value: Value | undefined): Value {
  const path = portablePath(value);
  if (typeof path === 'string' && !/^([a-z]:|[/\\])/i.test(path))
    lowering.note(`The macro reads ${quote(path)} from the script's folder, so keep that file there.`);
  if (typeof path !== 'string') lowering.note(FOLDER_NOTE);
  return path;
}

/** The variable that tells how many lines of a file have been read, or is -1 if all have. */
export const progressOf = (file: ScriptObject): string => fixedText(field(file, 'progress'));

function read(lowering: Lowering, file: ScriptObject): Value {
  if (lowering.get(progressOf(file)) !== 0) notImported('reading a file that has been read already');
  lowering.set(progressOf(file), -1);
  const source = textValueOf(field(file, 'path'));
  const encoding = field(file, 'encoding');
  const coded =
    typeof encoding === 'string' && !/^utf/i.test(encoding)
      ? { encoding: encoding.replace(/^latin.1$/i, 'latin1') }
      : {};
  return lowering.store('file text', 'text', (variable) => ({
    do: 'readFile',
    file: source,
    variable,
    keepLastBreak: true,
    ...coded,
  }));
}

/** Each line has its line break, and the last break starts no further line. */
export function linesOfFile(lowering: Lowering, file: ScriptObject): Value {
  const text = read(lowering, file);
  const parts = partsOf(text, '\n', { ending: '\n' }) as ScriptObject;
  const isEnded = isEqualText(applyFunction('text', 'RIGHT', join(['\n', text])), '\n');
  const count = arithmetic('-', lengthOf(parts), applyFunction('number', 'IF', isEnded, 1, 0)) as Computed;
  return withFields(parts, { count: lowering.compute('lines', 'number', count.formula) });
}

export function fileMethod(lowering: Lowering, file: ScriptObject, name: string, args: Value[]): Value {
  if (name === 'close') return null;
  if (args.length > 0 || (name !== 'read' && name !== 'readlines')) notImported(quote(name));
  return name === 'read' ? read(lowering, file) : linesOfFile(lowering, file);
}

const exists = (kind?: 'file' | 'folder'): Builtin =>
  taking('path', ({ path }, lowering) => {
    const file = textValueOf(portablePath(path));
    const found = lowering.store('found', 'text', (variable) => ({ do: 'checkFile', file, variable }));
    return kind ? isEqualText(found, kind) : not(isEqualText(found, ''));
  });

const transfer = (action: 'copyFile' | 'moveFile', overwrite: boolean): Builtin =>
  taking('src dst', ({ src, dst }, lowering) => {
    const [from, to] = [textValueOf(portablePath(src)), textValueOf(portablePath(dst))];
    lowering.step({ do: action, from, to, ...(overwrite ? { overwrite } : {}) });
    return lowering.call('(unknown)', ['the new path of a file is not imported']);
  });

export const FILES: Builtins = {
  'os.path.exists': exists(),
  'os.path.isfile': exists('file'),
  'os.path.isdir': exists('folder'),
  open: taking('file mode buffering encoding errors newline', ({ file, mode = 'r', encoding = null }, lowering) => {
    if (/^[aw]t?\+?$/.test(fixedText(mode)))
      return openForWriting(lowering, portablePath(file), fixedText(mode), encoding);
    if (!/^rt?\+?$/.test(fixedText(mode))) notImported('opening a file in this mode');
    const path = dataPath(lowering, file);
    const progress = `file ${lowering.source.line} ${JSON.stringify(path)}:lines read`;
    lowering.set(progress, 0);
    return object('file', { path, encoding, progress });
  }),
  'os.rename': transfer('moveFile', false),
  'os.replace': transfer('moveFile', true),
  'shutil.move': transfer('moveFile', true),
  'shutil.copy': transfer('copyFile', true),
  'shutil.copy2': transfer('copyFile', true),
  'shutil.copyfile': transfer('copyFile', true),
  'os.remove': taking('path', ({ path }, lowering) => {
    lowering.note('A file that the script deletes goes to the trash.');
    lowering.step({ do: 'deleteFile', file: textValueOf(portablePath(path)) });
  }),
};
