import { permissionsOf } from '../macro/steps/inspect';
import type { Step } from '../macro/steps/registry';
import { variablesInValue } from '../macro/text-value';
import { fileSentenceOf, originSentenceOf } from './file-sentences';
import { withSources, type Origin } from './origins';
import { valuesIn } from './permissions';

/** What the user must allow, in two parts that together cover all of it. */
export interface InWords {
  /** What the file steps do, and where the values in their paths come from. */
  sentences: string[];
  /** The exact text of everything else. */
  rest: string[];
}

export const isWorded = (step: Step): boolean => fileSentenceOf(step) !== undefined;

export const variablesToAllow = (steps: readonly Step[]): string[] =>
  steps.flatMap(permissionsOf).flatMap(valuesIn).flatMap(variablesInValue);

export function fileSentencesOf(steps: readonly Step[], origins: readonly Origin[]): string[] {
  const used = withSources(variablesToAllow(steps.filter(isWorded)), origins);
  const sources = origins.filter(({ variable }) => used.has(variable)).map(originSentenceOf);
  return [...new Set([...steps.flatMap((step) => fileSentenceOf(step) ?? []), ...sources])];
}
