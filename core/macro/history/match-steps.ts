import type { Step } from '../steps/registry';
import { branchesOf, withBranches } from '../walk';
import { align } from './align';

/** How far ahead an edited step is looked for among new steps. */
const MAX_LOOKAHEAD = 100;

/** What a step has become in another version of its macro. `index` is its place there. */
export interface StepMatch {
  kind: 'same' | 'moved' | 'changed';
  index: number;
}

function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A text that is the same for equal values, whatever the order of their fields. */
export const contentKey = (value: unknown): string => JSON.stringify(value, withSortedKeys) ?? '';

/** A step without the steps that are nested in it. */
export function ownPart(step: Step): Step {
  const lists = branchesOf(step).map(() => []);
  return lists.length > 0 ? withBranches(step, lists) : step;
}

/** Finds each of the old steps among the new ones. Both lists are in reading order. A removed step has no match. */
export function matchSteps(before: readonly Step[], after: readonly Step[]): (StepMatch | undefined)[] {
  const oldKeys = before.map((step) => contentKey(ownPart(step)));
  const newKeys = after.map((step) => contentKey(ownPart(step)));
  const partners = align(oldKeys, newKeys);
  const matches = partners.map((index): StepMatch | undefined => (index < 0 ? undefined : { kind: 'same', index }));
  const taken = new Set(partners);

  const freeByKey = new Map<string, number[]>();
  for (let index = after.length - 1; index >= 0; index--) {
    if (taken.has(index)) continue;
    const free = freeByKey.get(newKeys[index]!) ?? [];
    free.push(index);
    freeByKey.set(newKeys[index]!, free);
  }
  for (const [old, key] of oldKeys.entries()) {
    const index = matches[old] ? undefined : freeByKey.get(key)?.pop();
    if (index === undefined) continue;
    matches[old] = { kind: 'moved', index };
    taken.add(index);
  }

  // A step counts as edited if a new step of its kind stands between the same unchanged neighbours.
  const unchanged = new Set(partners);
  let next = 0;
  for (const [old, step] of before.entries()) {
    if (partners[old]! >= 0) next = partners[old]! + 1;
    const end = Math.min(after.length, next + MAX_LOOKAHEAD);
    for (let index = next; !matches[old] && index < end && !unchanged.has(index); index++) {
      if (taken.has(index) || after[index]!.do !== step.do) continue;
      matches[old] = { kind: 'changed', index };
      next = index + 1;
    }
  }
  return matches;
}
