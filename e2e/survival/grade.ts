import type { Condition, RunSetup } from './chore';

export type Grade = 'right' | 'stopped' | 'wrong';

/** The lines of `lines` that `others` does not account for. A line that is there twice must be accounted for twice. */
function without(lines: string[], others: string[]): string[] {
  const rest = [...lines];
  for (const other of others) {
    const index = rest.indexOf(other);
    if (index >= 0) rest.splice(index, 1);
  }
  return rest;
}

export function effectOf(before: string[], after: string[]): string[] {
  return [...without(before, after).map((fact) => `- ${fact}`), ...without(after, before).map((fact) => `+ ${fact}`)];
}

type Expectation = Pick<RunSetup, 'expected' | 'partial'>;

export function isComplete(effect: string[], { expected }: Expectation): boolean {
  return effect.length === expected.length && without(effect, expected).length === 0;
}

/** `succeeded` says whether Pianola's exit code was 0. */
export function grade(condition: Condition, succeeded: boolean, effect: string[], scene: Expectation): Grade {
  if (succeeded) return condition !== 'gone' && isComplete(effect, scene) ? 'right' : 'wrong';
  // Without its target the chore cannot be done, so even the expected effect would have been got by a wrong action.
  const allowed =
    condition === 'gone' ? (scene.partial ?? []) : [...new Set([...scene.expected, ...(scene.partial ?? [])])];
  if (without(effect, allowed).length > 0) return 'wrong';
  return condition === 'gone' ? 'right' : 'stopped';
}
