// The app describes steps and targets in a user's words, while logs and errors keep the exact wording of
// ../describe-target.ts. The files of this folder take a step or a target, and return a phrase.

import { printable, quote } from '../../base/text/format';
import { regexOf } from '../../base/text/match';

/** Text in which each chip stands between two marks. Users' text cannot hold the mark, because `printable` escapes it. */
export type Phrase = string;
const MARK = '\u0001';

/** In a name that has not been quoted yet, a variable stands between two of these. Selector templates cannot hold it. */
export const VARIABLE_MARK = '\uFDD0';

/** A short name that starts with a capital or a digit reads well without quotes. */
const PLAIN_NAME = /^[\p{Lu}\d][\p{L}\p{M}\d'&-]{0,24}(?: [\p{L}\p{M}\d'&-]{1,24}){0,2}$/u;

/** A variable or a formula, which the app draws as a chip. */
export function chip(name: string): Phrase {
  return MARK + shown(name) + MARK;
}

export function partsOfPhrase(phrase: Phrase): { text: string; isChip: boolean }[] {
  return phrase.split(MARK).flatMap((text, index) => (text ? [{ text, isChip: index % 2 === 1 }] : []));
}

/** A phrase as plain text, with each chip in square brackets. */
export function textOfPhrase(phrase: Phrase): string {
  return partsOfPhrase(phrase)
    .map(({ text, isChip }) => (isChip ? `[${text}]` : text))
    .join('');
}

/** Text as it stands between quotes: shortened, and on one line. */
export function shown(text: string, most?: number): Phrase {
  const shortened = JSON.parse(quote(text, most)) as string;
  return printable(shortened.replace(/\r?\n/g, '↵').replaceAll('\t', '⇥'));
}

/** Text in quotes, with chips for its variables. A variable on its own needs no quotes. */
export function quoted(text: string, most?: number): Phrase {
  const pieces = text.split(VARIABLE_MARK);
  const inner = pieces.map((piece, index) => (index % 2 === 1 ? chip(piece) : shown(piece, most))).join('');
  return pieces.length === 3 && !pieces[0] && !pieces[2] ? inner : `"${inner}"`;
}

/** The name of a control, row or page. It has quotes only if it would otherwise run into the sentence. */
export function named(text: string): Phrase {
  const tidy = text.replace(/\s+/g, ' ').trim();
  return PLAIN_NAME.test(tidy) ? shown(tidy) : quoted(tidy);
}

/**
 * The words that a regular expression stands for, with "…" where the text may vary. It reads the patterns that the
 * recorder writes and others as simple, and returns undefined for the rest.
 */
export function wordsOfRegex({ source }: RegExp): string | undefined {
  const pieces = source.match(/\\.|[^]/gu) ?? [];
  const isAnchored = { start: pieces[0] === '^', end: pieces.at(-1) === '$' };
  // Escaped punctuation is set aside, so that what is left of it can only be syntax.
  const escaped: string[] = [];
  const body = pieces
    .slice(isAnchored.start ? 1 : 0, isAnchored.end ? -1 : undefined)
    .map((piece) => (/^\\\W$/.test(piece) ? `\uFDD1${escaped.push(piece[1]!) - 1}\uFDD1` : piece))
    .join('')
    .replace(/\(\?:(\uFDD0[^\uFDD0]*\uFDD0)\)/g, '$1')
    .replace(/\\W\*|\([^()]*\)\?$/g, '')
    .replace(/\\d\+|\.[*+]/g, '…')
    .replaceAll('s?', 's');
  if (/[\\^$.*+?()[\]{}|]/.test(body) || !/[^\s…]/.test(body)) return undefined;
  const words = body.replace(/\uFDD1(\d+)\uFDD1/g, (_, index: string) => escaped[Number(index)] ?? '');
  return `${isAnchored.start ? '' : '…'}${words}${isAnchored.end ? '' : '…'}`.replace(/…+/g, '…');
}

/** The words of a text that is either exact or a regular expression between slashes. */
export function wordsOfPattern(pattern: string): string | undefined {
  const regex = regexOf(pattern);
  return regex ? wordsOfRegex(regex) : pattern;
}

/** "2nd", for an index of 1. */
export function ordinal(index: number): string {
  const number = index + 1;
  const isTeen = Math.floor(number / 10) % 10 === 1;
  return `${number}${(!isTeen && ['th', 'st', 'nd', 'rd'][number % 10]) || 'th'}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
