// os.path and pathlib. A script may type a path, so its own folder is the real one.

import { quote } from '../../../base/text/format';
import type { Builtin } from '../../script/language';
import type { Lowering } from '../../script/lowering';
import { applyFunction, join } from '../../script/operators';
import { isObject, list, object, type Computed, type ScriptObject, type Value } from '../../script/values';
import { allPure, field, fixedText, notImported, taking, textOf, type Builtins } from './types';

/** The variable that holds the folder of the script. */
export const FOLDER = '@:folder';

type Text = string | Computed;

const ABSOLUTE = /^([a-z]:|[/\\])/i;
const UP_TO_NAME = /^.*[/\\]/;
/** Dots at the start of a name begin no extension. */
const EXTENSION = /(?<=[^./\\]\.*)\.[^./\\]*$/;

/** A text, or the text of a `Path`. */
export const pathText = (value: Value | undefined): Text =>
  textOf(isObject(value, 'path') ? field(value, 'text') : value);

const without = (text: Text, pattern: RegExp): Text =>
  typeof text === 'string'
    ? text.replace(pattern, '')
    : textOf(applyFunction('text', 'REGEXREPLACE', text, pattern.source, ''));

const nameOf = (path: Text): Text => without(path, UP_TO_NAME);
const folderOf = (path: Text): Text => without(without(path, /[^/\\]*$/), /(?<=[^/\\:])[/\\]+$/);

function extensionOf(path: Text): Value {
  if (typeof path === 'string') return EXTENSION.exec(path)?.[0] ?? '';
  return applyFunction('text', 'IFERROR', applyFunction('text', 'REGEXEXTRACT', path, EXTENSION.source), '');
}

function slashAfter(lowering: Lowering, path: Text): string {
  const sample = typeof path === 'string' && /[/\\]/.test(path) ? path : fixedText(lowering.get(FOLDER));
  return sample.includes('\\') ? '\\' : '/';
}

export const joinPaths = (lowering: Lowering, parts: readonly Value[]): Text =>
  parts.map(pathText).reduce((path, part) => {
    if (path === '' || (typeof part === 'string' && ABSOLUTE.test(part))) return part;
    const slash = slashAfter(lowering, path);
    if (typeof part !== 'string') {
      const isAbsolute = applyFunction('boolean', 'REGEXMATCH', part, '^([A-Za-z]:|[/\\\\])');
      const start = typeof path === 'string' && /[/\\]$/.test(path) ? path : join([path, slash]);
      return textOf(join([applyFunction('text', 'IF', isAbsolute, '', start), part]));
    }
    return textOf(join([path, typeof path === 'string' && /[/\\]$/.test(path) ? '' : slash, part]));
  }, '');

function absolute(lowering: Lowering, given: Value | undefined): string {
  const path = fixedText(joinPaths(lowering, [lowering.get(FOLDER), fixedText(pathText(given))]));
  const [root = ''] = /^([a-z]:)?[/\\]*/i.exec(path)!;
  const names: string[] = [];
  for (const name of path.slice(root.length).split(/[/\\]/)) {
    if (name === '..' && (root || (names.length > 0 && names.at(-1) !== '..'))) names.pop();
    else if (name !== '.' && name !== '') names.push(name);
  }
  return root + names.join(slashAfter(lowering, path)) || '.';
}

/** pathlib drops a leading `./` and a last slash. */
export const pathOf = (text: Text): Value =>
  object('path', { text: typeof text === 'string' ? text.replace(/^(\.\/+)+|(?<=[^/\\:])[/\\]+$/g, '') || '.' : text });

export function pathAttribute(path: ScriptObject, name: string): Value {
  const text = pathText(path);
  if (name === 'parent') return pathOf(folderOf(text));
  if (name === 'name') return nameOf(text);
  if (name === 'stem') return without(nameOf(text), EXTENSION);
  return name === 'suffix' ? extensionOf(text) : notImported(`${quote(name)} of a path`);
}

const TESTS: Record<string, string> = { exists: 'os.path.exists', is_file: 'os.path.isfile', is_dir: 'os.path.isdir' };

export function pathMethod(
  lowering: Lowering,
  path: ScriptObject,
  name: string,
  args: Value[],
  named: ReadonlyMap<string, Value>,
): Value {
  const open = (given: Value[]): Value => lowering.language.builtin('open')!([path, ...given], lowering, named)!;
  if (name === 'open') return open(args);
  if (name === 'read_text')
    return lowering.call('(method)', [open(args.length > 0 ? ['r', -1, ...args] : []), 'read', null]);
  if (name === 'joinpath') return pathOf(joinPaths(lowering, [path, ...args]));
  if (name === 'resolve' || name === 'absolute') return pathOf(absolute(lowering, path));
  return Object.hasOwn(TESTS, name) ? lowering.call(TESTS[name]!, [path]) : notImported(`${quote(name)} of a path`);
}

const workingFolder: Builtin = (_, lowering) => {
  lowering.note('The working folder is taken to be the one in which the script was when it was imported.');
  return lowering.get(FOLDER);
};
const makeAbsolute = taking('path', ({ path }, lowering) => absolute(lowering, path));

export const PATHS: Builtins = {
  'os.chdir': taking('path', ({ path }, lowering) =>
    absolute(lowering, path) === lowering.get(FOLDER)
      ? null
      : notImported('changing to another folder than that of the script'),
  ),
  ...allPure({
    'os.getcwd': workingFolder,
    'os.path.abspath': makeAbsolute,
    'os.path.realpath': makeAbsolute,
    'os.path.dirname': ([path]) => folderOf(pathText(path)),
    'os.path.basename': ([path]) => nameOf(pathText(path)),
    'os.path.splitext': ([path]) => list([without(pathText(path), EXTENSION), extensionOf(pathText(path))]),
    'os.path.join': (parts, lowering) => joinPaths(lowering, parts),
    'pathlib.Path': (parts, lowering) => pathOf(joinPaths(lowering, parts)),
    'pathlib.Path.cwd': (...given) => pathOf(fixedText(workingFolder(...given)!)),
  }),
};
