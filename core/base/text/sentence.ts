// A sentence such as "Your order ${order} is confirmed." is found in the lines of a window by its fixed words. Those may
// run over several lines, and their white space does not count. A changing part always lies within one line.

import { InputError, PianolaError } from '../errors';
import { quote } from './format';
import { escapeRegex } from './match';
import { parseTemplate } from './template';

const MAX_SENTENCE_LENGTH = 2000;
const MAX_PARTS = 20;
const MAX_PART_LENGTH = 1000;
/** Parts with little between them can divide a long line in very many ways. */
const MAX_ATTEMPTS = 20_000;

/** Scripts that put no spaces between words have no word boundaries to respect. */
const WORD_CHARACTER = /(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{N}]/u;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g;
const ALIKE = ["'‘’", '"“”„', '-‐‑–'];

/** `fixed` has one more entry than `names`: the text before each part, and the text after the last. */
export interface Sentence {
  fixed: string[];
  names: string[];
}

export interface SentenceMatch {
  /** The text of each part, in the order of `names`. */
  values: string[];
  /** The text that the whole sentence covers. */
  text: string;
  /**
   * The lines, by index, of each part that begins or ends the sentence and is on another line than the words next to
   * it. Nothing but the layout can tell that such a line belongs to the sentence.
   */
  detached: { part: number; words: number }[];
}

const hasWords = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);
export const isWordCharacter = (character = ''): boolean => WORD_CHARACTER.test(character);

/** A text as a person would read it: without invisible marks, and with single spaces. */
export const asRead = (text: string): string => text.normalize().replace(INVISIBLE, '').replace(/\s+/g, ' ');

/** Throws if the sentence could never be found. A sentence without parts is valid, and is only waited for. */
export function parseSentence(sentence: string): Sentence {
  if (sentence.length > MAX_SENTENCE_LENGTH)
    throw new InputError(`a sentence may have at most ${MAX_SENTENCE_LENGTH} characters`);
  const fixed = [''];
  const names: string[] = [];
  for (const part of parseTemplate(sentence.trim())) {
    if (typeof part === 'string') {
      fixed[names.length] += asRead(part);
      continue;
    }
    const { variable } = part;
    if (/[{\n]/.test(variable)) throw new InputError(`${quote(variable)} is not the name of a variable`);
    if (names.includes(variable)) throw new InputError(`two parts are called ${quote(variable)}`);
    if (names.length > 0 && fixed.at(-1) === '')
      throw new InputError(`nothing shows where ${quote(names.at(-1)!)} ends and ${quote(variable)} begins`);
    names.push(variable);
    fixed.push('');
  }
  if (names.length > MAX_PARTS) throw new InputError(`a sentence may have at most ${MAX_PARTS} changing parts`);
  if (fixed.join('').trim() === '') throw new InputError('a sentence needs some fixed words to be found by');
  return { fixed, names };
}

function patternOf(fixed: string): string {
  const characters = [...fixed.replaceAll(' ', '')].map((character) => {
    const alike = ALIKE.find((group) => group.includes(character));
    return alike ? `[${alike}]` : escapeRegex(character);
  });
  return characters.join('\\s*');
}

type Span = [start: number, end: number];

/** Every way in which the sentence lies in `text`, as the span of the whole and of each part. */
function placesIn(text: string, { fixed, names }: Sentence): { whole: Span; parts: Span[] }[] {
  const places: { whole: Span; parts: Span[] }[] = [];
  const patterns = fixed.map((each) => new RegExp(each === ' ' ? ' ' : `\\s*${patternOf(each)}`, 'y'));
  const splitsWord = (at: number): boolean => isWordCharacter(text[at - 1]) && isWordCharacter(text[at]);
  let attempts = 0;

  /** Where fixed text number `index` ends, if it begins at `at`. */
  function endOfFixed(index: number, at: number): number | undefined {
    const pattern = patterns[index]!;
    const own = fixed[index]!;
    pattern.lastIndex = at;
    if (!pattern.test(text)) return undefined;
    const end = pattern.lastIndex;
    if ((index === 0 || own.startsWith(' ')) && splitsWord(at)) return undefined;
    if (index < names.length && !own.endsWith(' ')) return end;
    // The full stop of "12.50" does not end a sentence, and the comma of "1,500" does not end a clause.
    const isInNumber =
      /[.,:]/.test(own.trim()) && own.trim().length === 1 && /^\w[.,:]\w$/.test(text.slice(at - 1, end + 1));
    return splitsWord(end) || isInNumber ? undefined : end;
  }

  function follow(first: number, at: number, parts: Span[]): void {
    if (parts.length === names.length) {
      places.push({ whole: [first, at], parts });
      return;
    }
    if (parts.length > 0 && ++attempts > MAX_ATTEMPTS)
      throw new PianolaError('the sentence fits the text in too many ways; put more fixed words between its parts');
    const start = /\s/.test(text[at] ?? '') ? at + 1 : at;
    const lineEnd = text.indexOf('\n', start);
    const index = parts.length + 1;
    if (lineEnd <= start) return;
    if (fixed[index] === '') {
      if (lineEnd - start <= MAX_PART_LENGTH) follow(first, lineEnd, [...parts, [start, lineEnd]]);
      return;
    }
    for (let end = start + 1; end <= Math.min(lineEnd, start + MAX_PART_LENGTH); end++) {
      const after = text[end - 1] === ' ' ? undefined : endOfFixed(index, end);
      if (after !== undefined) follow(first, after, [...parts, [start, end]]);
    }
  }

  const beginnings = new RegExp(fixed[0] === '' ? '^(?=.)' : `(?=${patternOf(fixed[0]!)})`, 'gm');
  for (const { index } of text.matchAll(beginnings)) {
    const after = fixed[0] === '' ? index : endOfFixed(0, index);
    if (after !== undefined) follow(index, after, []);
  }
  return places;
}

/** Finds a sentence in lines that are trimmed, and have been through `asRead`. An empty line is an empty element. */
export function findSentence(sentence: Sentence, lines: readonly string[]): SentenceMatch[] {
  const text = `${lines.join('\n')}\n`;
  const places = placesIn(text, sentence);
  const isOpenAtStart = !hasWords(sentence.fixed[0]!);
  const isOpenAtEnd = !hasWords(sentence.fixed.at(-1)!);
  // A part does not swallow another copy of the fixed words. A mere full stop may well belong to it, as in "Dr. Ng".
  const earliestEnd = new Map<number, number>();
  const latestStart = new Map<number, number>();
  for (const { whole } of places) {
    const [start, end] = whole;
    earliestEnd.set(start, Math.min(end, earliestEnd.get(start) ?? end));
    latestStart.set(end, Math.max(start, latestStart.get(end) ?? start));
  }
  const tight = places.filter(
    ({ whole: [start, end] }) =>
      (isOpenAtEnd || earliestEnd.get(start) === end) && (isOpenAtStart || latestStart.get(end) === start),
  );

  const lineAt = (at: number): number => text.slice(0, at).split('\n').length - 1;
  return tight.map(({ whole, parts }) => {
    const detached: SentenceMatch['detached'] = [];
    const [first, last] = [parts[0], parts.at(-1)];
    if (first && isOpenAtStart && text[first[1]] === '\n' && first[1] < whole[1])
      detached.push({ part: lineAt(first[0]), words: lineAt(first[1]) + 1 });
    if (last && isOpenAtEnd && text[last[0] - 1] === '\n' && last[0] > whole[0])
      detached.push({ part: lineAt(last[0]), words: lineAt(last[0]) - 1 });
    return { values: parts.map((span) => text.slice(...span)), text: asRead(text.slice(...whole)), detached };
  });
}
