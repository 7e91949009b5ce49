import { foldCase, isEnding, spellingsOf, startsWord, type WithHotstring } from './hotstring';
import type { WindowMatch } from './target';

type WithWindow = WithHotstring & { hotstringWindow?: WindowMatch };

/** A hotstring's spellings, computed once. */
export interface Spelt {
  spellings: string[];
  isWord: boolean;
  isAtStart: boolean;
  isAnyCase: boolean;
  /** The window that it is limited to, as a text that can be compared, or else empty. */
  window: string;
}

export const spelt = (macro: WithWindow): Spelt => ({
  spellings: [...spellingsOf(macro).keys()],
  isWord: macro.hotstringOptions?.wholeWord ?? false,
  isAtStart: macro.hotstringOptions?.atWordStart ?? false,
  isAnyCase: macro.hotstringOptions?.anyCase ?? false,
  window: macro.hotstringWindow
    ? JSON.stringify(Object.entries({ ...macro.hotstringWindow, focused: undefined }).sort())
    : '',
});

/** Where the rival's first match in `typed` begins and ends. */
function firstMatch(typed: string, spelling: string, { isWord, isAtStart }: Spelt): [number, number] | undefined {
  for (let at = typed.indexOf(spelling); at >= 0; at = typed.indexOf(spelling, at + 1)) {
    const end = at + spelling.length;
    if ((isWord || isAtStart) && !startsWord(typed.slice(0, at))) continue;
    if (!isWord) return [at, end];
    if (isEnding(typed[end])) return [at, end + 1];
  }
  return undefined;
}

/**
 * Whether typing one's own hotstring starts the rival, either `earlier` or with the `same` text. A shorter hotstring
 * that ends at the same character is no clash, because the longer one wins. A window's own hotstring wins
 * over the same one for all windows, and an unusual spelling such as bTw wins over one that takes any capitals.
 */
export function clashBetween(own: Spelt, rival: Spelt): 'same' | 'earlier' | undefined {
  if (own.window && rival.window && own.window !== rival.window) return undefined;
  for (const mine of own.spellings) {
    const typed = own.isWord ? `${mine} ` : mine;
    for (const theirs of rival.spellings) {
      const match = firstMatch(rival.isAnyCase ? foldCase(typed) : typed, theirs, rival);
      if (!match) continue;
      if (match[1] < typed.length) return 'earlier';
      if (match[0] === 0 && own.window === rival.window && (!rival.isAnyCase || rival.spellings.includes(mine)))
        return 'same';
    }
  }
  return undefined;
}

export interface Clash<Macro> {
  kind: 'same' | 'earlier';
  rival: Macro;
}

/** Each part of a text that is not empty. */
function* partsOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; start++)
    for (let end = start + 1; end <= text.length; end++) yield text.slice(start, end);
}

/**
 * Finds the first rival of each macro that has one. A library may hold thousands of hotstrings, so each is compared only
 * with those that are a part of it.
 */
export function findClashes<Macro extends WithWindow>(macros: readonly Macro[]): Map<Macro, Clash<Macro>> {
  const all = macros.map(spelt);
  const bySpelling = new Map<string, number[]>();
  for (const [index, { spellings, isWord, window }] of all.entries()) {
    for (const spelling of spellings) {
      const owners = bySpelling.get(spelling) ?? [];
      // Two of a kind are enough for each to find another.
      if (owners.filter((owner) => all[owner]!.isWord === isWord && all[owner]!.window === window).length < 2)
        owners.push(index);
      bySpelling.set(spelling, owners);
    }
  }
  const clashes = new Map<Macro, Clash<Macro>>();
  for (const [index, own] of all.entries()) {
    const rivals = new Set<number>();
    for (const spelling of new Set([...own.spellings, ...own.spellings.map(foldCase)]))
      for (const part of partsOf(`${spelling} `)) bySpelling.get(part)?.forEach((owner) => rivals.add(owner));
    for (const rival of [...rivals].sort((a, b) => a - b)) {
      const kind = rival === index ? undefined : clashBetween(own, all[rival]!);
      if (!kind) continue;
      clashes.set(macros[index]!, { kind, rival: macros[rival]! });
      break;
    }
  }
  return clashes;
}
