import { textsOf } from '../macro/edit/find';
import type { LibraryEntry } from '../macro/library';
import type { Macro } from '../macro/schema';
import { flattenSteps } from '../macro/walk';
import { stepInWords } from '../macro/words/sentence';

export const MAX_SEARCH_LENGTH = 200;
const MAX_LISTED_STEPS = 20;

/** A step as the search sees it. `text` holds the sentence and all that the user wrote in the step. */
export interface SearchableStep {
  sentence: string;
  text: string;
}

/** The steps of one macro that match. Only the first few are listed. */
export interface StepHits {
  id: string;
  total: number;
  steps: { index: number; sentence: string }[];
}

/** The search ignores case and accents. */
const simplify = (text: string): string => text.normalize('NFKD').toLowerCase().replace(/\p{M}/gu, '');

export const wordsOf = (search: string): string[] => simplify(search).split(/\s+/).filter(Boolean);

/** The words that a macro's name, folder, hotkey and hotstring lack. One step must hold them all. */
export function wordsLeftFor({ name, folder, triggers }: LibraryEntry, words: readonly string[]): string[] {
  const shown = simplify([name, folder, triggers?.hotkey, triggers?.hotstring].join('\n'));
  return words.filter((word) => !shown.includes(word));
}

export function searchableSteps({ steps }: Macro): SearchableStep[] {
  return flattenSteps(steps).map(({ step }) => {
    const sentence = stepInWords(step);
    return { sentence, text: simplify([sentence, ...textsOf(step)].join('\n')) };
  });
}

export function searchSteps(id: string, steps: readonly SearchableStep[], words: readonly string[]): StepHits {
  const hits: StepHits = { id, total: 0, steps: [] };
  for (const [index, { sentence, text }] of steps.entries()) {
    if (!words.every((word) => text.includes(word))) continue;
    hits.total++;
    if (hits.steps.length < MAX_LISTED_STEPS) hits.steps.push({ index, sentence });
  }
  return hits;
}
