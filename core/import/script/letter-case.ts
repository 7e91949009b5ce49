// Bash and AutoHotkey change the case of a text one letter at a time. UPPER and LOWER follow the full rules of Unicode,
// by which "ß" becomes "SS", and a sigma at the end of a word has a form of its own.

import { applyFunction } from './operators';
import { unknown, type Value } from './values';

/** Unicode keeps this code point out of texts, so a formula can use it to mark a place. */
export const MARK = '\ufdd0';
/** The letters other than "ß" whose capital form has several letters, such as the ligature "ﬁ". */
export const LONGER_AS_CAPITAL =
  '(?:[\\u0149\\u01f0\\u0390\\u03b0\\u0587\\u1e96-\\u1e9a\\u1f50\\u1f52\\u1f54\\u1f56\\u1f80-\\u1ffc\\ufb00-\\ufb17])';
export const NO_CAPITAL = 'the text has a letter whose capital form is not known';

const substitute = (text: Value, old: string, by: string): Value => applyFunction('text', 'SUBSTITUTE', text, old, by);

/** For a computed text, the caller stops the macro if that matches LONGER_AS_CAPITAL. */
export function upperEach(text: Value): Value {
  if (typeof text !== 'string')
    return substitute(applyFunction('text', 'UPPER', substitute(text, 'ß', MARK)), MARK, 'ß');
  if (new RegExp(LONGER_AS_CAPITAL).test(text)) return unknown(NO_CAPITAL);
  return text.replace(/[^ß]+/g, (part) => part.toUpperCase());
}

export function lowerEach(text: Value): Value {
  if (typeof text === 'string') return text.replaceAll('Σ', 'σ').replaceAll('İ', 'i').toLowerCase();
  return applyFunction('text', 'LOWER', substitute(substitute(text, 'Σ', 'σ'), 'İ', 'i'));
}
