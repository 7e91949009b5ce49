// A word that is known only when the macro plays may still be one of a few texts. Its command is then lowered for each.
// The macro stops at any other text, so a list of choices need not be complete.

import { isEqualText } from '../script/operators';
import { isKind, type Value } from '../script/values';
import { SkippedLineError } from '../unread';
import type { Shell } from './shell';
import { flatten, isUnquoted, piecesOf, type Picked, type Piece } from './text';

export const MAX_CHOICES = 100;
/** Each of these choices is a condition inside the one before it. */
const MAX_NESTED_CHOICES = 24;

export const wholeNumbers = (least: number, most: number): string[] | undefined =>
  most - least < MAX_CHOICES ? Array.from({ length: most - least + 1 }, (_, i) => String(least + i)) : undefined;

export const withChoices = (value: Value, options: readonly string[] | undefined): Value =>
  options && isKind(value, 'computed') ? ({ ...value, options } as Picked) : value;

/** The texts that a computed word can be. `guess` gives them for a piece that has none of its own. */
export function choicesOf(
  word: Value,
  guess: (piece: Picked) => readonly string[] | undefined = () => undefined,
): string[] | undefined {
  const pieces = piecesOf(word);
  if (pieces.every((piece) => typeof piece === 'string')) return undefined;
  let texts = [''];
  for (const piece of pieces) {
    const own = isKind(piece, 'computed') ? ((piece as Picked).options ?? guess(piece)) : undefined;
    const options = typeof piece === 'string' ? [piece] : [...new Set(own)];
    if (options.length === 0 || (texts.length > 1 && texts.length * options.length > MAX_CHOICES)) return undefined;
    texts = texts.flatMap((text) => options.map((option) => text + option));
  }
  return [...new Set(texts)];
}

/** Lowers `work` for each combination of the words' choices. Returns undefined if there are none, or too many. */
export function forEachChoice(
  shell: Shell,
  words: readonly Piece[],
  work: (words: readonly Piece[]) => Value,
): Value | undefined {
  const { lowering } = shell;
  const canSplit = shell.variable('IFS') === undefined && shell.file.dialect !== 'zsh';
  const choices = words.map((word) => {
    const options = choicesOf(word);
    if (!options || !piecesOf(word).some(isUnquoted)) return options?.map((text) => ({ text, given: [text] }));
    // A word that is only partly in quotes is split only partly.
    const isPlain = isUnquoted(word) ? canSplit : options.every((text) => /^\S+$/.test(text));
    if (!isPlain || options.some((text) => text.includes('*'))) return undefined;
    return options.map((text) => ({ text, given: text.split(/[ \t\n]+/).filter((each) => each !== '') }));
  });
  const count = choices.reduce((product, options) => product * (options?.length ?? 1), 1);
  if (!choices.some(Boolean) || count > MAX_NESTED_CHOICES) return undefined;
  const lower = (done: readonly Piece[], from: number): Value => {
    const at = choices.findIndex((options, i) => i >= from && options);
    if (at < 0) return work([...done, ...words.slice(from)]);
    const choose = (index: number): Value => {
      const option = choices[at]![index];
      if (!option) return lowering.stop(`a word on line ${lowering.source.line} has a value that was not imported`);
      return lowering.choose(
        isEqualText(flatten(words[at]), option.text),
        () => lower([...done, ...words.slice(from, at), ...option.given], at + 1),
        () => choose(index + 1),
      );
    };
    return choose(0);
  };
  return lower([], 0);
}

/** Lowers `work` for the words as they are, or for each of their choices if that is not possible. */
export function orForEachChoice(
  shell: Shell,
  words: readonly Piece[],
  work: (words: readonly Piece[]) => Value,
): Value {
  const { lowering } = shell;
  if (!words.some((word) => choicesOf(word))) return work(words);
  let result: Value = null;
  let path;
  try {
    path = lowering.path(() => void (result = work(words)));
  } catch (error) {
    const chosen = error instanceof SkippedLineError ? forEachChoice(shell, words, work) : undefined;
    if (chosen === undefined) throw error;
    return chosen;
  }
  lowering.follow(path);
  return result;
}
