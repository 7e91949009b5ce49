// The text of sway's commands for key bindings.

import type { KeyBinding } from '../watchdog';

/** sway keeps a backslash in a word, but also lets it escape a quote, so such a word cannot always be written. */
export const canQuote = (word: string): boolean => !/[\\\0]/.test(word);

/** Writes a word so that sway reads it as text: not as several words or commands, nor as a variable. */
export function quoteWord(word: string): string {
  if (!canQuote(word)) throw new RangeError('The word cannot be written in a command of sway.');
  return `"${word.replaceAll('$', '$$$$').replaceAll('"', `"'"'"`)}"`;
}

export const isSameBinding = (a: KeyBinding, b: KeyBinding): boolean =>
  a.mode === b.mode && a.kind === b.kind && a.keys === b.keys;

/** The command that a binding runs, which does nothing but appear in the event. */
export const actionOf = ({ name }: Pick<KeyBinding, 'name'>): string => `nop pianola ${name}`;

export function bindCommand(binding: KeyBinding): string {
  const { mode, kind, keys } = binding;
  return `mode ${quoteWord(mode)} bind${kind} --no-warn --no-repeat ${keys} ${actionOf(binding)}`;
}

export const unbindCommand = ({ mode, kind, keys }: KeyBinding): string =>
  `mode ${quoteWord(mode)} unbind${kind} ${keys}`;
