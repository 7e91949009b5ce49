import type { Command } from './command';

export interface Choice {
  command: Command;
  group: string;
  about?: string;
  /** Further words that find the choice. They are not shown. */
  synonyms?: string;
  color?: string;
}

/** People add these to what they search for, as in "read the clipboard". */
const FILLER_WORDS = new Set(['a', 'an', 'the', 'to', 'of', 'my', 'from', 'in', 'on']);

/** The choices that have every word of the search. A match in the label ranks above a synonym, and that above the rest. */
export function findChoices(choices: Choice[], search: string): Choice[] {
  const wanted = search.trim().toLowerCase();
  const words = wanted.split(/\s+/).filter((word) => !FILLER_WORDS.has(word));
  const hasAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const rank = ({ command, group, about = '', synonyms = '' }: Choice): number => {
    const label = command.label.toLowerCase();
    return [
      label === wanted,
      label.startsWith(wanted),
      label.includes(wanted),
      hasAll(`${label} ${synonyms}`),
      hasAll(`${label} ${synonyms} ${about}`),
      hasAll(`${label} ${synonyms} ${about} ${group}`),
    ].indexOf(true);
  };
  return choices.filter((choice) => rank(choice) >= 0).sort((a, b) => rank(a) - rank(b));
}
