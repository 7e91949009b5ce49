// Paths, and the commands that read and write text files.

import { escapeRegex } from '../../base/text/match';
import type { TextValue } from '../../macro/fields';
import { FOLDER_NOTE } from '../problem';
import type { Builtin } from '../script/language';
import type { Lowering } from '../script/lowering';
import { applyFunction, isEqualText, join, not } from '../script/operators';
import { contentFields, isObject, knownText, object, textValueOf, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { fill, isBlank, outcome, outputOf, piecesIn, textOf, wordOf, type Builtins } from './values';

/** A folder whose full path is not known. It can start a path, and cannot be typed. */
const folder =
  (value: string): Builtin =>
  () =>
    object('path', { value });

export const FOLDER_VARIABLES: Builtins = {
  a_scriptdir: folder('.'),
  a_workingdir: folder('.'),
  a_desktop: folder('~/Desktop'),
  a_mydocuments: folder('~/Documents'),
  a_comspec: () => 'cmd.exe',
};

/** A path as a step takes it. */
export function pathOf(value: Value | undefined, lowering: Lowering): TextValue {
  const pieces = piecesIn(outputOf(isObject(value, 'path') ? value.fields.get('value') : value, lowering));
  if (
    pieces.length === 0 ||
    pieces[0] === '' ||
    pieces.some((piece) => typeof piece === 'string' && /[*?]/.test(piece))
  )
    throw new SkippedLineError('only one file with its exact name can be used');
  const [first] = pieces;
  if (typeof first === 'string' && /^([a-z]:|\\\\)/i.test(first)) return textValueOf(join(pieces));
  lowering.note(FOLDER_NOTE);
  const [start, ...rest] = pieces.map((piece) => (typeof piece === 'string' ? piece.replaceAll('\\', '/') : piece));
  return textValueOf(join([typeof start === 'string' ? start.replace(/^\.\/(?=\w)/, '') : start!, ...rest]));
}

function checkEncoding(written: Value | undefined, lowering: Lowering): void {
  const name = wordOf(isBlank(written) ? lowering.get(':encoding') : written);
  if (!/^(utf-8(-raw)?|cp65001|)$/.test(name)) throw new SkippedLineError('only files in UTF-8 are imported');
}

export function readFile(path: Value | undefined, lowering: Lowering): Value {
  const file = pathOf(path, lowering);
  checkEncoding('', lowering);
  lowering.note('A file that cannot be read stops the macro.');
  return lowering.store('file text', 'text', (variable) => ({ do: 'readFile', file, variable }));
}

const fileRead: Builtin = ([path, options], lowering) => {
  checkEncoding(options, lowering);
  const text = readFile(path, lowering);
  lowering.note("A file's text has one line break for each CR LF, and none at its end.");
  outcome(true, lowering);
  return text;
};

const fileAppend: Builtin = ([text, path, encoding], lowering) => {
  checkEncoding(encoding, lowering);
  lowering.step({
    do: 'writeFile',
    file: pathOf(path, lowering),
    ...contentFields(outputOf(text, lowering)),
    append: true,
  });
  outcome(true, lowering);
};

/** `missing` is the result for a key that the file lacks. Without it, the macro stops there. */
function iniRead([path, section, key]: Value[], missing: Value | undefined, lowering: Lowering): Value {
  if (isBlank(section) || isBlank(key)) return unknown('reading a whole section of an INI file is not imported');
  const [heading, name] = [section, key].map((word) => escapeRegex(knownText(word).trim()));
  const pattern = `(?i)(?:^|\\n)[ \\t]*\\[${heading}\\].*\\n(?:(?![ \\t]*\\[).*\\n)*?[ \\t]*${name}[ \\t]*=[ \\t]*(.*?)[ \\t]*(?:\\n|$)`;
  const written = applyFunction('text', 'REGEXEXTRACT', readFile(path, lowering), pattern);
  const unquoted = applyFunction('text', 'REGEXREPLACE', written, `^(["'])(.*)\\1$`, '$2');
  const value =
    missing === undefined ? unquoted : applyFunction('text', 'IFERROR', unquoted, textOf(missing, lowering));
  return value.kind === 'unknown' ? value : lowering.compute('file text', 'text', value.formula);
}

/** The script gets the file's attributes, of which only "there are some" is known here. */
const testing =
  (isFolderOnly: boolean): Builtin =>
  ([path], lowering) => {
    let file: TextValue;
    try {
      file = pathOf(path, lowering);
    } catch (error) {
      if (error instanceof SkippedLineError) return unknown(error.message);
      throw error;
    }
    const kind = lowering.store('file found', 'text', (variable) => ({ do: 'checkFile', file, variable }));
    return object('attribute list', {
      isTrue: isFolderOnly ? isEqualText(kind, 'folder') : not(isEqualText(kind, '')),
    });
  };

export const FILE_TESTS: Builtins = { fileexist: testing(false), direxist: testing(true) };

export const V1_FILES: Builtins = {
  fileread: ([target, path = ''], lowering, named) => fill(target, fileRead([path], lowering, named)!, lowering),
  fileappend: fileAppend,
  iniread: ([target, ...args], lowering) =>
    fill(target, iniRead(args, isBlank(args[3]) ? 'ERROR' : args[3] === ' ' ? '' : args[3], lowering), lowering),
};

export const V2_FILES: Builtins = {
  fileread: fileRead,
  fileappend: fileAppend,
  iniread: (args, lowering) => iniRead(args, args[3] ?? undefined, lowering),
};
