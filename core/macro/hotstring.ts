// The rules by which typed text counts as a hotstring. The GNOME Shell extension bundles this file, so it must not
// import the macro schema.

/** What the GNOME Shell extension watches for at most. A hotstring has up to four spellings. */
export const MAX_SPELLINGS_ON_GNOME = 3000;

export interface HotstringOptions {
  wholeWord?: boolean;
  atWordStart?: boolean;
  dropEnding?: boolean;
  carryCase?: boolean;
  anyCase?: boolean;
  caretMark?: string;
}

export interface WithHotstring {
  hotstring?: string;
  hotstringOptions?: HotstringOptions;
}

export type LetterCase = 'asWritten' | 'capitalised' | 'capitals';

/** How the user has typed a hotstring. */
export interface TypedHotstring {
  letterCase: LetterCase;
  /** The character that ended a whole word. It is erased with the word, and typed again after the macro's text. */
  ending: string;
  /** It counts only at the start of a word, although it needs no ending. */
  atWordStart?: true;
}

/** Enter and Tab end no word, because by then they may have sent a message or left the field. */
export const isEnding = (character = ''): boolean => /^[ \u00a0.,;:!?)\]}"”»…、。]$/.test(character);

/** Whether a word that follows `before` is a word of its own. An apostrophe after a letter is part of a word. */
export const startsWord = (before: string): boolean => !/[\p{L}\p{N}\p{M}_]['’]?$/u.test(before.slice(-3));

export function inCase(text: string, letterCase: LetterCase): string {
  if (letterCase === 'capitalised') return text.replace(/[\p{L}\p{N}]/u, (first) => first.toUpperCase());
  return letterCase === 'capitals' ? text.toUpperCase() : text;
}

/** The text in small letters. It keeps its length, so İ stays as it is. */
export const foldCase = (text: string): string => text.replace(/[^İ]/gu, (character) => character.toLowerCase());

/** The usual spellings that start the macro, without any ending character. With `anyCase`, other mixtures do so too. */
export function spellingsOf({ hotstring, hotstringOptions }: WithHotstring): Map<string, LetterCase> {
  const spellings = new Map<string, LetterCase>();
  if (!hotstring) return spellings;
  const { carryCase, anyCase } = hotstringOptions ?? {};
  spellings.set(hotstring, 'asWritten');
  if (!carryCase && !anyCase) return spellings;
  for (const letterCase of ['asWritten', 'capitalised', 'capitals'] as const) {
    const spelling = inCase(anyCase ? foldCase(hotstring) : hotstring, letterCase);
    if (!spellings.has(spelling)) spellings.set(spelling, carryCase ? letterCase : 'asWritten');
  }
  return spellings;
}

/** The spellings to watch for: `hotstrings` count wherever they are typed, and `words` only as whole words. */
export interface WatchList {
  hotstrings: string[];
  words: string[];
}

export function watchListOf(macros: WithHotstring[]): WatchList {
  const list: WatchList = { hotstrings: [], words: [] };
  for (const macro of macros)
    list[macro.hotstringOptions?.wholeWord ? 'words' : 'hotstrings'].push(...spellingsOf(macro).keys());
  return list;
}

/** Those of a watch list's `hotstrings` that count only at the start of a word. */
export function wordStartsOf(macros: WithHotstring[]): string[] {
  const anywhere = new Set(watchListOf(macros.filter((macro) => !macro.hotstringOptions?.atWordStart)).hotstrings);
  return watchListOf(macros).hotstrings.filter((spelling) => !anywhere.has(spelling));
}

/** The hotstrings that count in any mixture of capitals, in small letters. */
export const anyCasesOf = (macros: WithHotstring[]): string[] =>
  macros.flatMap(({ hotstring, hotstringOptions }) =>
    hotstring && hotstringOptions?.anyCase ? foldCase(hotstring) : [],
  );

type CaseReader = (macro: WithHotstring, spelling: string) => LetterCase | undefined;

const usualCase: CaseReader = (macro, spelling) => spellingsOf(macro).get(spelling);

/** In a mixture such as BtW, only the first letter decides. */
const mixedCase: CaseReader = ({ hotstring = '', hotstringOptions }, spelling) => {
  if (!hotstringOptions?.anyCase || foldCase(spelling) !== foldCase(hotstring)) return undefined;
  return hotstringOptions.carryCase && /^\P{Ll}*\p{Lu}/u.test(spelling) ? 'capitalised' : 'asWritten';
};

/**
 * Finds the macro for a matched text, which includes the ending character of a whole word. A macro that has exactly this
 * spelling comes before one that takes any capitals.
 */
export function findTyped<Macro extends WithHotstring>(
  macros: Macro[],
  text: string,
): { macro: Macro; typed: TypedHotstring } | undefined {
  for (const readCase of [usualCase, mixedCase]) {
    for (const macro of macros) {
      const ending = macro.hotstringOptions?.wholeWord ? text.slice(-1) : '';
      const letterCase = readCase(macro, text.slice(0, text.length - ending.length));
      if (!letterCase || (ending !== '' && !isEnding(ending))) continue;
      const atWordStart = macro.hotstringOptions?.atWordStart;
      return { macro, typed: { letterCase, ending, ...(atWordStart ? { atWordStart } : {}) } };
    }
  }
  return undefined;
}
