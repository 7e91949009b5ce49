import type { Step } from '../steps/registry';
import { branchesOf, withBranches } from '../walk';
import type { Outline } from './outline';

/** Returns the steps that replace a step. It receives the step with the changes to its nested steps already applied. */
export type Change = (step: Step) => Step[];

/** The new steps of a macro, and those of them that the user should now have selected. */
export interface Edit {
  steps: Step[];
  select?: Step[];
}

const identities = new WeakMap<Step, object>();

/** A stable identity for a step across edits and moves, for marks such as breakpoints. */
export function identityOf(step: Step): object {
  return identities.get(step) ?? step;
}

/** Makes `next` count as the same step as `old`. */
export function inheritIdentity(old: Step, next: Step): Step {
  if (next !== old) identities.set(next, identityOf(old));
  return next;
}

/** Applies changes by step number. All that is untouched is shared with the old steps, which keeps undo cheap. */
export function rewrite({ roots, end, parent }: Outline, changes: ReadonlyMap<number, Change>): Step[] {
  /** The blocks that contain a changed step. */
  const holders = new Set<number>();
  for (const changed of changes.keys()) {
    for (let at = parent[changed]!; at >= 0 && !holders.has(at); at = parent[at]!) holders.add(at);
  }
  let index = 0;
  const visit = (list: readonly Step[]): Step[] => {
    const result: Step[] = [];
    for (let step of list) {
      const own = index++;
      if (holders.has(own)) {
        const branches = branchesOf(step).map(({ steps }) => visit(steps));
        step = inheritIdentity(step, withBranches(step, branches));
      }
      index = end[own]!;
      const change = changes.get(own);
      if (!change) result.push(step);
      else for (const replacement of change(step)) result.push(replacement);
    }
    return result;
  };
  return visit(roots);
}

/** Replaces each of the given steps with the result of `change`. */
export function update(outline: Outline, indices: Iterable<number>, change: (step: Step, index: number) => Step): Edit {
  const changes = new Map<number, Change>();
  for (const index of indices) changes.set(index, (step) => [inheritIdentity(step, change(step, index))]);
  return { steps: rewrite(outline, changes) };
}
