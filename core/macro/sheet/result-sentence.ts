import { InputError } from '../../base/errors';
import { asRead, parseSentence } from '../../base/text/sentence';
import { asTemplate } from '../edit/clean-ups';
import { variable as variableSchema } from '../fields';

const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]`;
const RUN = String.raw`(?:(?!${UNSPACED})[\p{L}\p{M}\p{N}])+`;
/** A word, or a code, date or address with marks inside it, such as C-46836. */
const WORD = new RegExp(`${UNSPACED}+|${RUN}(?:[-_/.,:@'’]${RUN})*`, 'gu');

export interface Word {
  text: string;
  start: number;
  /** Whether it will differ from row to row: it has a digit, or is part of a value that the recording entered. */
  changes: 'number' | 'entered' | undefined;
}

/** The indexes of the first and the last word of a part. */
export type WordRange = readonly [first: number, last: number];

export function wordsIn(sentence: string, entered: readonly string[]): Word[] {
  const words = [...sentence.matchAll(WORD)].map(({ 0: text, index: start }): Word => ({
    text,
    start,
    changes: /\d/.test(text) ? 'number' : undefined,
  }));
  for (const value of entered) {
    const wanted = asRead(value).toLowerCase().match(WORD) ?? [];
    for (let at = 0; at < words.length && wanted.length > 0; at++) {
      if (!wanted.every((text, i) => words[at + i]?.text.toLowerCase() === text)) continue;
      for (const word of words.slice(at, at + wanted.length)) word.changes = 'entered';
    }
  }
  return words;
}

/** The likeliest result: the number or code with the most digits in a row that the user did not enter. */
export function likelyResult(words: readonly Word[]): WordRange | undefined {
  const lengths = words.map(({ text, changes }) =>
    changes === 'number' ? Math.max(...text.split(/\D/).map(({ length }) => length)) : 0,
  );
  const index = lengths.indexOf(Math.max(1, ...lengths));
  return index < 0 ? undefined : [index, index];
}

/**
 * The `sentence` of a step that keeps some words in the variable `name`. The other words that change become parts too,
 * since the next row's sentence would not be found otherwise.
 */
export function resultSentence(
  sentence: string,
  words: readonly Word[],
  [first, last]: WordRange,
  name: string,
): string {
  if (!variableSchema.safeParse(name).success) throw new InputError('Give the result a name, without braces.');
  const parts: { start: number; end: number; isKept: boolean }[] = [];
  for (const [i, { text, start, changes }] of words.entries()) {
    const isKept = i >= first && i <= last;
    const previous = parts.at(-1);
    if (!isKept && !changes) continue;
    const follows = i > 0 && previous?.end === words[i - 1]!.start + words[i - 1]!.text.length;
    if (follows && previous.isKept === isKept) previous.end = start + text.length;
    else parts.push({ start, end: start + text.length, isKept });
  }
  let marked = '';
  let done = 0;
  let others = 0;
  for (const { start, end, isKept } of parts) {
    // "$${" would be a literal "${". The space does no harm, since white space in fixed text is ignored.
    marked += asTemplate(sentence.slice(done, start)).replace(/\$$/, '$ ');
    marked += `\${${isKept ? name : `${name} (other part ${++others})`}}`;
    done = end;
  }
  marked += asTemplate(sentence.slice(done));
  parseSentence(marked);
  return marked;
}
