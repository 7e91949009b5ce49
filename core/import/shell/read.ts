import type { Statement } from 'unbash';
import { quote } from '../../base/text/format';
import { escapeRegex } from '../../base/text/match';
import { variablesInFormula } from '../../formula/inspect';
import { applyFunction, isEqualText, not } from '../script/operators';
import { isKind, isObject, list, textValueOf, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { theOnly } from './xdotool-windows';
import type { Invocation } from './command';
import { isEmpty } from './conditions';
import { LINE_NOTE } from './programs';
import { SUCCESS, status, type Shell } from './shell';
import {
  ENDING,
  concat,
  flatten,
  flattenLines,
  isFreeText,
  joinWith,
  known,
  piecesOf,
  splitAt,
  textOf,
  type Piece,
} from './text';
import { valueOf } from './variables';

export const ASK_NOTE = 'Where the script reads from the terminal, the macro asks a question, and waits for Enter.';

const TIMEOUT_NOTE =
  'Where the script waits a limited time for the terminal, the macro waits that long, and goes on as if nothing was typed.';
const MAX_QUESTION_LINES = 20;
/** The status of `read` when its time is up. */
const TIMED_OUT = 142;

/** The plain texts that `echo` prints just before the statement at `index`, such as a question or a menu. */
export function printedBefore(statements: readonly Statement[], index: number): string {
  const lines: string[] = [];
  for (let i = index - 1; i >= 0 && lines.length < MAX_QUESTION_LINES; i--) {
    const { command } = statements[i]!;
    if (command.type !== 'Command' || command.name?.value !== 'echo' || command.redirects.length > 0) break;
    const words = command.args.flatMap((word) => (word.type === 'Word' && !/^-[neE]+$/.test(word.text) ? [word] : []));
    if (words.some(({ text }) => /[$`\\]/.test(text))) break;
    lines.unshift(words.map(({ value }) => value).join(' '));
  }
  return lines.join('\n').trim();
}

function optionsOf(words: readonly Piece[]): { options: Map<string, Piece>; names: string[] } {
  const options = new Map<string, Piece>();
  const rest = [...words];
  while (typeof rest[0] === 'string' && rest[0].startsWith('-')) {
    const word = rest.shift() as string;
    const [, flags, letter, attached] = /^-([rse]*)(?:([pnNat])(.*))?$/s.exec(word) ?? [];
    if (flags === undefined) throw new SkippedLineError(`the option ${quote(word)} of read is not imported`);
    for (const flag of flags) options.set(flag, '');
    if (letter === 'N') options.set('N', '');
    if (letter) options.set(letter.toLowerCase(), attached || (rest.shift() ?? ''));
  }
  return { options, names: rest.map((word) => known(word, 'a name')) };
}

/** Takes the next line from the input, and tells whether it was complete. */
function takeLine(shell: Shell): [line: Piece, result: Value] {
  let input = shell.get('input');
  if (piecesOf(input).includes(ENDING)) {
    shell.lowering.note(LINE_NOTE);
    input = flattenLines(input);
  }
  if (!piecesOf(input).some(isFreeText) && !isKind(input, 'unknown')) {
    const [line, ...rest] = splitAt(input, '\n');
    shell.lowering.budget.spend(rest.length / 50, shell.lowering.source.line);
    shell.set('input', joinWith(rest, '\n'));
    return [isObject(line, 'window') ? theOnly(shell, line) : line!, status(rest.length > 0)];
  }
  const text = textOf(input);
  shell.set('input', applyFunction('text', 'REGEXREPLACE', text, '^[^\\n]*\\n?', ''));
  return [
    applyFunction('text', 'REGEX', text, '^[^\\n]*'),
    status(applyFunction('boolean', 'REGEXMATCH', text, '\\n')),
  ];
}

/** Splits a line into `count` values, of which the last takes the rest. */
function fieldsOf(line: Piece, ifs: string, count: number): Piece[] {
  if (ifs === '') return [line];
  const isSpaces = !/\S/.test(ifs);
  if (!isSpaces && ifs.length > 1) throw new SkippedLineError('this value of IFS is not imported');
  const set = [...ifs].map((each) => `\\u{${each.codePointAt(0)!.toString(16)}}`).join('');
  const gap = ifs === ' \t\n' ? '[ \\t]+' : `[${set}]${isSpaces ? '+' : ''}`;
  const other = ifs === ' \t\n' ? '[^ \\t]*' : `[^${set}]*`;
  if (piecesOf(line).some(isFreeText)) {
    if (count === Infinity) throw new SkippedLineError('the number of words here must be known before the macro plays');
    const remove = (text: Value, pattern: string): Piece => applyFunction('text', 'REGEXREPLACE', text, pattern, '');
    const text = isSpaces ? remove(flatten(line), `^${gap}|${gap}$`) : flatten(line);
    return Array.from({ length: count }, (_, i) => {
      const rest = i === 0 ? text : remove(text, `^(?:${other}(?:${gap}|$)){${i}}`);
      return i === count - 1 ? rest : applyFunction('text', 'REGEX', rest, `^${other}`);
    });
  }
  // The fields are at the even places, with their separators between them.
  const parts = splitAt(line, new RegExp(`(${gap})`, 'u'));
  if (isSpaces && parts[0] === '') parts.splice(0, 2);
  if (parts.at(-1) === '' && (isSpaces || parts.length <= 2 * count + 1)) parts.splice(-2);
  const fields = parts.filter((_, i) => i % 2 === 0);
  return fields.length <= count ? fields : [...fields.slice(0, count - 1), concat(parts.slice(2 * (count - 1)))];
}

function withoutBackslashes(shell: Shell, piece: Piece): Piece {
  if (typeof piece === 'string' && piece.includes('\\'))
    throw new SkippedLineError('backslashes are imported only with "read -r"');
  if (!isFreeText(piece)) return piece;
  // Such a backslash joins two lines, or keeps a separator from splitting the line.
  const separators = escapeRegex(known(valueOf(shell, 'IFS'), 'IFS')).replaceAll('-', '\\-');
  const isJoined = applyFunction('boolean', 'REGEXMATCH', piece, `^(?:[^\\\\]|\\\\[^])*\\\\(?:[${separators}]|$)`);
  shell.stopIf(isJoined, 'a backslash before a separator or a line break is imported only with "read -r"');
  return applyFunction('text', 'REGEXREPLACE', piece, '\\\\(.)', '$1');
}

/** `read -r -n 1`, which takes the next character from the input. */
function readCharacter(shell: Shell, options: Map<string, Piece>, [name, ...others]: readonly string[]): Value {
  if (options.get('n') !== '1' || !options.has('r') || options.has('a') || options.has('t') || others.length > 0)
    throw new SkippedLineError('the option "-n" of read is imported only as in "read -r -n 1 name"');
  if (piecesOf(shell.get('input')).includes(ENDING)) shell.lowering.note(LINE_NOTE);
  const text = textOf(flattenLines(shell.get('input')));
  const first = applyFunction('text', 'LEFT', text, 1);
  // With -n, a line break ends the input, and white space in IFS is dropped.
  const ifs = name === undefined ? '' : known(valueOf(shell, 'IFS'), 'IFS');
  if (/\S/.test(ifs) && !options.has('N')) throw new SkippedLineError('this value of IFS is not imported');
  shell.assign(
    name ?? 'REPLY',
    options.has('N') ? first : applyFunction('text', 'REGEXREPLACE', first, `[\n${ifs}]`, ''),
  );
  shell.set('input', applyFunction('text', 'REGEXREPLACE', text, '^[^]', ''));
  return status(not(isEqualText(text, '')));
}

export function read(
  shell: Shell,
  words: readonly Piece[],
  { printedBefore: printed }: Pick<Invocation, 'printedBefore'>,
): Value {
  const { lowering } = shell;
  const { options, names } = optionsOf(words);
  const array = options.get('a');
  const isAsked = shell.get('input') === null;
  if (!isAsked && options.has('n')) return readCharacter(shell, options, names);
  const seconds = options.get('t');
  if (seconds !== undefined) {
    if (!isAsked || array !== undefined) throw new SkippedLineError('this use of "read -t" is not imported');
    lowering.note(TIMEOUT_NOTE);
    lowering.input.sleepSeconds(textOf(seconds));
    for (const name of seconds === '0' ? [] : names.length > 0 ? names : ['REPLY']) shell.assign(name, '');
    return status(false, seconds === '0' ? 1 : TIMED_OUT);
  }
  const ask = (): Piece => {
    lowering.note(ASK_NOTE);
    const question = flatten(
      joinWith(
        [printed ?? '', options.get('p') ?? ''].filter((part) => part !== ''),
        '\n',
      ),
    );
    const prompt =
      isKind(question, 'unknown') || isEmpty(question) === true
        ? names.length > 0
          ? undefined
          : 'Press Enter to go on.'
        : textValueOf(question);
    const secret = (options.has('s') && !options.has('n')) || undefined;
    const answer = lowering.store(names[0] ?? 'answer', 'text', (variable) => ({
      do: 'ask',
      variable,
      prompt,
      secret,
    }));
    for (const name of variablesInFormula(answer.formula)) shell.file.answers.add(name);
    return options.has('n') ? applyFunction('text', 'LEFT', answer, flatten(options.get('n'))) : answer;
  };
  const [raw, result] = isAsked ? [ask(), SUCCESS] : takeLine(shell);
  // An answer in a dialog is meant as it is written.
  const line =
    options.has('r') || isAsked ? raw : concat(piecesOf(raw).map((piece) => withoutBackslashes(shell, piece)));
  const ifs = known(valueOf(shell, 'IFS'), 'IFS');
  if (array !== undefined) shell.assign(known(array), list(fieldsOf(line, ifs, Infinity)));
  else if (names.length === 0) shell.assign('REPLY', line);
  else {
    const fields = isAsked && names.length === 1 ? [line] : fieldsOf(line, ifs, names.length);
    for (const [i, name] of names.entries()) shell.assign(name, fields[i] ?? '');
  }
  return result;
}
