import { isEnding, spellingsOf, startsWord, type WithHotstring } from './hotstring';

/** A hotstring's spellings, computed once, since every pair of hotstrings is compared. */
export interface Spelt {
  spellings: string[];
  isWord: boolean;
}

export const spelt = (macro: WithHotstring): Spelt => ({
  spellings: [...spellingsOf(macro).keys()],
  isWord: macro.hotstringOptions?.wholeWord ?? false,
});

/** Where the rival's first match in `typed` begins and ends. */
function firstMatch(typed: string, spelling: string, isWord: boolean): [number, number] | undefined {
  for (let at = typed.indexOf(spelling); at >= 0; at = typed.indexOf(spelling, at + 1)) {
    const end = at + spelling.length;
    if (!isWord) return [at, end];
    if (startsWord(typed.slice(0, at)) && isEnding(typed[end])) return [at, end + 1];
  }
  return undefined;
}

/**
 * Whether typing one's own hotstring starts the rival, either `earlier` or with the `same` text. A shorter hotstring
 * that ends at the same character is no clash, because the longer one wins.
 */
export function clashBetween(own: Spelt, rival: Spelt): 'same' | 'earlier' | undefined {
  for (const mine of own.spellings) {
    const typed = own.isWord ? `${mine} ` : mine;
    for (const theirs of rival.spellings) {
      const match = firstMatch(typed, theirs, rival.isWord);
      if (!match) continue;
      if (match[1] < typed.length) return 'earlier';
      if (match[0] === 0) return 'same';
    }
  }
  return undefined;
}
