// Patterns for the names of files, as in an Open dialog: `*` is any text, `?` is one character, and `;` separates
// alternatives. Glob libraries also give a meaning to ( ) [ ] { } and !, which are common in the names of documents.

import { InputError } from '../../base/errors';

const MAX_LENGTH = 2000;
/** A character with a meaning stands for itself when it is alone in square brackets. */
const SPECIAL = /[*?;[{/\\]/g;
const TOKEN = /\[([*?;[{/\\])\]|;\s*|\{[^{}]*,[^{}]*\}|[^]/gu;
const ANY_TEXT = Symbol('*');
const ANY_CHARACTER = Symbol('?');

type Token = string | typeof ANY_TEXT | typeof ANY_CHARACTER;

/** Returns the pattern that matches only this text. */
export const escapePattern = (text: string): string => text.replace(SPECIAL, '[$&]');

function alternativesOf(pattern: string): Token[][] {
  if (pattern.length > MAX_LENGTH) throw new InputError(`a pattern can have at most ${MAX_LENGTH} characters`);
  const alternatives: Token[][] = [[]];
  for (const [token, escaped] of pattern.normalize('NFC').matchAll(TOKEN)) {
    const tokens = alternatives.at(-1)!;
    if (escaped !== undefined) tokens.push(escaped);
    else if (token.startsWith(';')) alternatives.push([]);
    else if (token === '*') tokens.push(ANY_TEXT);
    else if (token === '?') tokens.push(ANY_CHARACTER);
    else if (token === '/' || token === '\\')
      throw new InputError('a pattern matches the names in one folder, so it cannot hold a slash');
    else if (token.startsWith('{') && token.length > 1)
      throw new InputError('the alternatives of a pattern are separated by ";", as in *.jpg;*.png');
    else tokens.push(token.toUpperCase());
  }
  const used = alternatives.filter((tokens) => tokens.length > 0);
  if (used.length === 0) throw new InputError('the pattern is empty; use * for every file');
  return used;
}

/** After a mismatch, only the latest `*` needs to take more text, so no pattern is slow. */
function matches(tokens: readonly Token[], characters: readonly string[]): boolean {
  let next = 0;
  let at = 0;
  let star: { next: number; at: number } | undefined;
  while (at < characters.length) {
    const token = tokens[next];
    if (token === ANY_TEXT) star = { next: ++next, at };
    else if (token === ANY_CHARACTER || token === characters[at]) {
      next++;
      at++;
    } else if (star) {
      next = star.next;
      at = ++star.at;
    } else return false;
  }
  return tokens.slice(next).every((token) => token === ANY_TEXT);
}

/** Returns a test of a whole name, which ignores letter case. Throws if the pattern is not valid. */
export function compilePattern(pattern: string): (name: string) => boolean {
  const alternatives = alternativesOf(pattern);
  return (name) => {
    const characters = [...name.normalize('NFC')].map((character) => character.toUpperCase());
    return alternatives.some((tokens) => matches(tokens, characters));
  };
}
