import { escapeRegex, regexOf } from '../../base/text/match';
import { withRegexTimeout } from '../../base/text/regex-timeout';
import type { Word } from '../../ports/ocr';

/** Words that are more than this many of their heights apart belong to different labels. */
const PHRASE_GAP = 1.5;

/** Groups words into rows, top to bottom, each sorted left to right. */
function rowsOf(words: Word[]): Word[][] {
  const middle = ({ y, height }: Word): number => y + height / 2;
  const rows: Word[][] = [];
  for (const word of [...words].sort((a, b) => middle(a) - middle(b))) {
    const beside = (other: Word): boolean =>
      Math.abs(middle(other) - middle(word)) < Math.max(other.height, word.height) / 2;
    if (rows.at(-1) && beside(rows.at(-1)![0]!)) rows.at(-1)!.push(word);
    else rows.push([word]);
  }
  return rows.map((row) => row.sort((a, b) => a.x - b.x));
}

function phrasesOf(row: Word[]): Word[][] {
  const phrases: Word[][] = [];
  for (const word of row) {
    const last = phrases.at(-1)?.at(-1);
    if (last && word.x - last.x - last.width <= PHRASE_GAP * Math.max(word.height, last.height))
      phrases.at(-1)!.push(word);
    else phrases.push([word]);
  }
  return phrases;
}

const sentence = (words: Word[]): string => words.map(({ text }) => text).join(' ');

function joined(words: Word[]): Word {
  const x = words[0]!.x;
  const y = Math.min(...words.map((word) => word.y));
  const bottom = Math.max(...words.map((word) => word.y + word.height));
  return { text: sentence(words), x, y, width: words.at(-1)!.x + words.at(-1)!.width - x, height: bottom - y };
}

/** Whole words only. In most screen fonts "I" and "l" are the same stroke, and a narrow space can be missed. */
function searchFor(words: string): RegExp {
  const body = escapeRegex(words.trim()).replace(/[Il]/g, '[Il|]').replace(/\s+/g, ' ?');
  return new RegExp(`(?<![\\p{L}\\p{N}])${body}(?![\\p{L}\\p{N}])`, 'u');
}

export function textOf(words: Word[]): string {
  return rowsOf(words).map(sentence).join('\n');
}

function matchesIn(text: string, regex: RegExp): RegExpExecArray[] {
  return withRegexTimeout(regex, () => [...text.matchAll(new RegExp(regex, `${regex.flags}g`))]);
}

/**
 * The matches of `pattern`, in reading order. If a whole label matches plain text, partial matches are dropped, so
 * "Save" does not also find "Save as".
 */
export function findText(words: Word[], pattern: string): Word[] {
  const regex = regexOf(pattern) ?? searchFor(pattern);
  const found = rowsOf(words)
    .flatMap(phrasesOf)
    .flatMap((phrase) =>
      matchesIn(sentence(phrase), regex).flatMap(({ 0: match, index }) => {
        let end = -1;
        const covered = phrase.filter(
          ({ text }) => (end += text.length + 1) > index && end - text.length < index + match.length,
        );
        return match && covered.length > 0 ? [{ place: joined(covered), whole: covered.length === phrase.length }] : [];
      }),
    );
  const onlyWhole = !regexOf(pattern) && found.some(({ whole }) => whole);
  return found.filter(({ whole }) => whole || !onlyWhole).map(({ place }) => place);
}
