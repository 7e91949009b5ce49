import { InputError } from '../errors';
import { parseSentence } from './sentence';

/** Puts a changing part in place of some of a sentence's text. Throws if the result would not be a valid sentence. */
export function markPart(sentence: string, start: number, end: number, name: string): string {
  if (name.trim() === '' || /[{}]/.test(name)) throw new InputError('Give the variable a name, without braces');
  const overlaps = [...sentence.matchAll(/\$\$\{|\$\{[^}]*\}/g)].some(
    ({ index, 0: { length } }) => index < end && start < index + length,
  );
  if (overlaps) throw new InputError('The selection includes a part that is marked already');
  // A double click may select the space after a word too.
  const selected = sentence.slice(start, end);
  let before = sentence.slice(0, end - selected.trimStart().length);
  const after = sentence.slice(start + selected.trimEnd().length);
  // "$${" would be a literal "${". The space does no harm, since white space in fixed text is ignored.
  if (before.endsWith('$')) before += ' ';
  const marked = `${before}\${${name.trim()}}${after}`;
  parseSentence(marked);
  return marked;
}
