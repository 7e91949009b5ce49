// The GNOME Shell extension bundles this file, so it must not import the macro schema.

import { foldCase, isEnding, startsWord } from '../macro/hotstring';
import { isPlainPress, modifierOf } from '../model/keys/names';
import type { HookEvent, KeyDownEvent } from '../ports/hook';

/** Backspace can take back this many wrong characters in the middle of a hotstring. */
const ERASABLE_LENGTH = 64;

/** The part of a hook's event that matters to hotstrings. */
export type TypingEvent =
  | (Pick<KeyDownEvent, 'kind' | 'key' | 'modifiers' | 'text'> & { window?: { id: number } })
  | { kind: Exclude<HookEvent['kind'], 'keyDown'> };

/** Watches typing for hotstrings. It keeps only the last few characters, and only since the caret last moved. */
export class Hotstrings {
  private typed: string[] = [];
  private window?: number;
  private readonly longestFirst: { spelling: string; isWord: boolean; isAtStart: boolean; length: number }[];
  private readonly anyCases: Set<string>;

  /**
   * `words` count only at the start of a word, and once an ending character follows. `wordStarts` are those of
   * `hotstrings` that must start a word too. `anyCases` are the spellings, in small letters, that count with any capitals.
   */
  constructor(hotstrings: string[], words: string[] = [], wordStarts: string[] = [], anyCases: string[] = []) {
    this.anyCases = new Set(anyCases);
    const starts = new Set(wordStarts);
    this.longestFirst = [
      ...hotstrings.map((spelling) => ({
        spelling,
        isWord: false,
        isAtStart: starts.has(spelling),
        length: spelling.length,
      })),
      ...words.map((spelling) => ({ spelling, isWord: true, isAtStart: true, length: spelling.length + 1 })),
    ].sort((a, b) => b.length - a.length);
  }

  /** The hotstring that this event completes, if any. A word is returned with its ending character. */
  handleEvent(event: TypingEvent): string | undefined {
    if (event.kind === 'buttonDown') this.typed = [];
    if (event.kind !== 'keyDown' || modifierOf(event.key) || event.key === 'CapsLock') return undefined;
    if (event.window?.id !== this.window) this.typed = [];
    this.window = event.window?.id;
    const plain = isPlainPress(event);
    if (plain && event.key === 'Backspace') {
      this.typed.pop();
      return undefined;
    }
    if (!plain || event.text === undefined) {
      this.typed = [];
      return undefined;
    }
    const kept = (this.longestFirst[0]?.length ?? 0) + ERASABLE_LENGTH;
    this.typed = [...this.typed, ...event.text].slice(-kept);
    const text = event.text && this.typed.join('');
    const beforeEnding = isEnding(text.at(-1)) ? text.slice(0, -1) : '';
    const folded = foldCase(text);
    const found = this.longestFirst.find(({ spelling, isWord, isAtStart, length }) => {
      const end = isWord ? beforeEnding.length : text.length;
      const isTyped = (this.anyCases.has(spelling) ? folded : text).endsWith(spelling, end);
      return isTyped && (!isAtStart || startsWord(text.slice(0, -length)));
    });
    if (!found) return undefined;
    this.typed = [];
    return text.slice(-found.length);
  }
}
