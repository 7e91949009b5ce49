// Turns the words of a command into its arguments: braces, variables, substitutions, and splitting at spaces.

import type { BraceExpansionPart, HereDoc, ParsedScript, Word, WordPart } from 'unbash';
import { plural, quote } from '../../base/text/format';
import { applyFunction } from '../script/operators';
import { isKind, isObject, list, unknown, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import { theOnly } from './xdotool-windows';
import { calculateResult } from './arithmetic';
import { expandParameter } from './parameters';
import type { Shell } from './shell';
import { STAR, concat, isFreeText, isUnquoted, joinWith, known, piecesOf, withoutLastBreaks } from './text';
import type { Piece, Unquoted } from './text';
import { elementsOf, possibleArguments, valueOf } from './variables';

export const MAX_WORDS = 10_000;
export const PLAIN_SH_NOTE =
  'The script names "sh", and was read as bash reads it. Some other shells treat braces and backslashes otherwise.';
const WILDCARD_NOTE = 'A "?" or "[…]" outside quotes was taken as plain text, and not as a pattern for file names.';
/** A star that has been matched already, as in a variable, and must not be matched again. */
const FILES = unknown(STAR.cause);

export const tooManyWords = (): Error => new SkippedLineError(`this gives more than ${plural(MAX_WORDS, 'word')}`);

/** The output of `$(…)`, with the line breaks at its end. */
export function outputOf(shell: Shell, script: ParsedScript | undefined): Value {
  if (!script) throw new SkippedLineError('the substitution cannot be read');
  const code = shell.file.compile(script, shell.lowering);
  return shell.with('errexit', null, () => shell.capture(() => shell.subshell(code)));
}

export const substitute = (shell: Shell, script: ParsedScript | undefined): Piece =>
  withoutLastBreaks(shell.with('exact', null, () => shell.with('streamed', null, () => outputOf(shell, script))));

const separators = (shell: Shell): string => known(valueOf(shell, 'IFS'), 'IFS');

/** The value of a part. It is a list for `$@`, `$*` and whole arrays. */
function valueOfPart(shell: Shell, part: WordPart): Value {
  shell.lowering.budget.spend(0.2, shell.lowering.source.line);
  switch (part.type) {
    case 'SimpleExpansion':
      return /^\$[@*]$/.test(part.text) ? list(elementsOf(shell, '@')) : valueOf(shell, part.text.slice(1));
    case 'ParameterExpansion':
      return expandParameter(shell, part);
    case 'CommandExpansion':
      return substitute(shell, part.script);
    case 'ArithmeticExpansion':
      return calculateResult(shell, part.expression);
    case 'DoubleQuoted':
    case 'LocaleString':
      return concat(part.parts.map((inner) => expandPart(shell, inner)));
    case 'BraceExpansion':
      return part.parts ? concat(['{', ...part.parts.map((inner) => expandPart(shell, inner)), '}']) : part.text;
    case 'Glob':
      return part.parts ? concat(['[', ...part.parts.map((inner) => expandPart(shell, inner)), ']']) : part.value;
    case 'ProcessSubstitution':
    case 'ExtendedGlob':
      throw new SkippedLineError(`${quote(part.text)} is not imported`);
    default:
      return part.value;
  }
}

const marked = (value: Value, mark: boolean): Piece[] =>
  piecesOf(value).map((piece) =>
    isFreeText(piece) ? ({ ...piece, isUnquoted: mark } satisfies Unquoted) : piece === STAR ? FILES : piece,
  );
const isStarred = (part: WordPart): boolean => /^\$\{?(\*|!?\w+\[\*\])/.test(part.text);

function joinItems(shell: Shell, part: WordPart, items: readonly Value[]): Piece {
  const separator = isStarred(part) ? separators(shell).slice(0, 1) : ' ';
  const text = (item: Value): Value =>
    isObject(item, 'arguments')
      ? applyFunction('text', 'TEXTJOIN', separator, true, ...possibleArguments(shell, item))
      : item;
  return joinWith(items.map(text), separator);
}

/** One part of a word as a single text. */
export function expandPart(shell: Shell, part: WordPart): Piece {
  const value = valueOfPart(shell, part);
  return concat(marked(isKind(value, 'list') ? joinItems(shell, part, value.items) : value, false));
}

/** The parts of a word, with `$HOME` in place of a leading "~". */
function partsOf(word: Word): readonly WordPart[] {
  const parts = word.parts ?? [{ type: 'Literal', text: word.text, value: word.value, pos: word.pos, end: word.end }];
  const [first] = parts;
  if (first?.type !== 'Literal' || !/^~(\/|$)/.test(word.text)) return parts;
  const home = { ...first, type: 'SimpleExpansion', text: '$HOME' } as const;
  return [
    { ...first, type: 'DoubleQuoted', parts: [home] },
    { ...first, value: first.value.slice(1) },
    ...parts.slice(1),
  ];
}

/** Expands a word without splitting it, as on the right side of an assignment. */
export const expandText = (shell: Shell, word: Word): Piece =>
  concat(partsOf(word).map((part) => expandPart(shell, part)));

export function expandHereDocument(shell: Shell, { body, delimiter, operator }: HereDoc): Piece {
  const untabbed = (text: string, isFirst: boolean): string =>
    operator === '<<-' ? text.replace(isFirst ? /(^|\n)\t+/g : /(\n)\t+/g, '$1') : text;
  if (delimiter?.quoted) return untabbed(body.text, true);
  const written = (text: string, isFirst: boolean): string =>
    untabbed(
      text.replace(/\\([$`\\\n])/g, (_, character: string) => (character === '\n' ? '' : character)),
      isFirst,
    );
  if (!body.parts) return written(body.text, true);
  return concat(
    body.parts.map((part, i) => (part.type === 'Literal' ? written(part.text, i === 0) : expandPart(shell, part))),
  );
}

function itemsInBraces({ text, parts }: BraceExpansionPart): string[] {
  const inner = text.slice(1, -1);
  if (parts || /[{\\*]/.test(inner))
    throw new SkippedLineError('braces that hold variables, quotes or other braces are not imported');
  const [, from, to, by = '1'] = /^(-?\d+|[a-zA-Z])\.\.(-?\d+|[a-zA-Z])(?:\.\.-?(\d+))?$/.exec(inner) ?? [];
  if (from === undefined || to === undefined || /\d/.test(from) !== /\d/.test(to))
    return inner.includes(',') ? inner.split(',') : [text];
  const isLetter = !/\d/.test(from);
  const [first, last] = [from, to].map((end) => (isLetter ? end.charCodeAt(0) : Number(end))) as [number, number];
  const step = (Number(by) || 1) * (last < first ? -1 : 1);
  const length = Math.floor((last - first) / step) + 1;
  if (!(length <= MAX_WORDS)) throw tooManyWords();
  const width = [from, to].some((end) => /^-?0\d/.test(end)) ? Math.max(from.length, to.length) : 0;
  return Array.from({ length }, (_, i) => first + i * step).map((n) =>
    isLetter
      ? String.fromCharCode(n)
      : n < 0
        ? `-${String(-n).padStart(width - 1, '0')}`
        : String(n).padStart(width, '0'),
  );
}

function withBracesExpanded(shell: Shell, parts: readonly WordPart[]): WordPart[][] {
  let words: WordPart[][] = [[]];
  for (const part of parts) {
    if (part.type !== 'BraceExpansion') {
      for (const word of words) word.push(part);
      continue;
    }
    if (shell.file.isPlainSh) shell.lowering.note(PLAIN_SH_NOTE);
    const items = itemsInBraces(part);
    if (words.length * items.length > MAX_WORDS) throw tooManyWords();
    shell.lowering.budget.spend((words.length * items.length * parts.length) / 10, shell.lowering.source.line);
    words = words.flatMap((word) => items.map((value): WordPart[] => [...word, { ...part, type: 'Literal', value }]));
  }
  return words;
}

/** Collects the arguments that words give. */
class Fields {
  readonly all: Piece[] = [];
  private current?: Piece[];
  /** The word has a "?" or "[" outside quotes, which would be lost from its pattern. */
  private hasOtherWildcard = false;

  constructor(private readonly shell: Shell) {}

  add(value: Value): void {
    (this.current ??= []).push(...marked(value, false));
  }

  /** zsh and ksh have their own rules for patterns. */
  private star(): void {
    (this.current ??= []).push(this.shell.file.dialect ? FILES : STAR);
  }

  end(): void {
    if (this.hasOtherWildcard) this.current = this.current?.map((piece) => (piece === STAR ? FILES : piece));
    this.hasOtherWildcard = false;
    if (this.current && this.all.push(concat(this.current)) > MAX_WORDS) throw tooManyWords();
    this.current = undefined;
  }

  /** Adds a value that stood outside quotes. */
  split(value: Value): void {
    const ifs = separators(this.shell);
    for (const piece of marked(value, ifs !== '')) {
      if (typeof piece !== 'string') {
        (this.current ??= []).push(piece);
        continue;
      }
      this.shell.lowering.budget.spend(piece.length / 20, this.shell.lowering.source.line);
      let endedAtSpace = false;
      for (const character of piece) {
        this.hasOtherWildcard ||= '?['.includes(character);
        const isSpace = ' \t\n'.includes(character);
        if (!ifs.includes(character)) this.add(character === '*' ? FILES : character);
        else if (isSpace) {
          endedAtSpace ||= this.current !== undefined;
          this.end();
          continue;
        } else {
          if (!endedAtSpace) this.add('');
          this.end();
        }
        endedAtSpace = false;
      }
    }
  }

  items(items: readonly Value[], add: (item: Value) => void): void {
    for (const [i, item] of items.entries()) {
      if (i > 0) this.end();
      add(item);
    }
  }

  part(part: WordPart): void {
    const { shell } = this;
    if (part.type === 'DoubleQuoted' || part.type === 'LocaleString') {
      if (part.parts.length === 0) this.add('');
      for (const inner of part.parts) {
        const value = valueOfPart(shell, inner);
        if (!isKind(value, 'list')) this.add(value);
        else if (isStarred(inner)) this.add(joinItems(shell, inner, value.items));
        else this.items(value.items, (item) => this.add(item));
      }
    } else if (part.type === 'Glob') {
      if (part.kind !== 'star' && shell.get('purpose') !== 'message') shell.lowering.note(WILDCARD_NOTE);
      this.hasOtherWildcard ||= part.kind !== 'star';
      if (part.kind === 'star') this.star();
      else this.add(expandPart(shell, part));
    } else if (part.type.endsWith('Expansion')) {
      const value = valueOfPart(shell, part);
      const hasQuotes =
        part.type === 'ParameterExpansion' && part.operation?.type === 'Default' && /["'\\]/.test(part.text);
      if (hasQuotes && typeof value === 'string' && /\s/.test(value))
        this.add(unknown(`${quote(part.text)} is not imported outside quotes`));
      else {
        // zsh splits only the output of commands.
        const isSplit = shell.file.dialect !== 'zsh' || part.type === 'CommandExpansion';
        this.items(isKind(value, 'list') ? value.items : [value], (item) => {
          if (isSplit) this.split(item);
          else if (item !== '') this.add(item);
        });
      }
    } else if (part.type !== 'Literal' || part.value !== '') this.add(valueOfPart(shell, part));
  }
}

export function expandWords(shell: Shell, words: readonly Word[]): Piece[] {
  const fields = new Fields(shell);
  for (const parts of words.flatMap((word) => withBracesExpanded(shell, partsOf(word)))) {
    for (const part of parts) fields.part(part);
    fields.end();
  }
  return fields.all;
}

/** The items of a loop or an array. They are refused if it is not known how many the words give. */
export function counted(shell: Shell, words: readonly Piece[]): Piece[] {
  for (const piece of words.flatMap(piecesOf)) {
    if (isKind(piece, 'unknown')) throw new SkippedLineError(piece.cause);
    if (isUnquoted(piece) || isObject(piece, 'arguments'))
      throw new SkippedLineError('the number of words here must be known before the macro plays');
  }
  return words.map((word) => (isObject(word, 'window') ? theOnly(shell, word) : word));
}

/** A function gets each of these words as one argument, so the macro stops if the shell would make more or fewer. */
export function checkNotSplit(shell: Shell, words: readonly Piece[]): void {
  for (const [i, word] of words.entries()) {
    for (const piece of piecesOf(word).filter(isUnquoted)) {
      const set = [...separators(shell), '*'].map((each) => `\\u{${each.codePointAt(0)!.toString(16)}}`).join('');
      // If the last word is empty, no other one takes its place.
      const mustHaveText = piece === word && (i < words.length - 1 || shell.file.countsArguments);
      shell.stopIf(
        applyFunction('boolean', 'REGEXMATCH', piece, `[${set}]${mustHaveText ? '|^$' : ''}`),
        'a value outside quotes is not exactly one word, and the macro cannot split it for a function',
      );
    }
  }
}
