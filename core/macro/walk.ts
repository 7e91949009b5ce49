import { BLOCK_STEPS } from './steps/blocks';
import { STEPS, STEP_KINDS, type Step } from './steps/registry';

export { conditionsOf, targetsOf } from './steps/inspect';

/** A list of steps nested in a step. `field` is the path from that step to the list. */
export interface Branch {
  field: (string | number)[];
  steps: Step[];
}

export const LOOP_KINDS = STEP_KINDS.filter((kind) => [STEPS[kind].traits].flat().includes('loop'));
const BLOCK_KINDS = new Set(Object.keys(BLOCK_STEPS));
const NO_BRANCHES: readonly Branch[] = [];

/** The lists of steps that a step holds, in reading order. */
export function branchesOf(step: Step): readonly Branch[] {
  if (!BLOCK_KINDS.has(step.do)) return NO_BRANCHES;
  const named = (field: 'steps' | 'then' | 'else'): Branch[] => {
    const steps = (step as Partial<Record<typeof field, Step[]>>)[field];
    return steps ? [{ field: [field], steps }] : [];
  };
  const cases = step.do === 'first' ? step.cases.map(({ steps }, i) => ({ field: ['cases', i, 'steps'], steps })) : [];
  return [...cases, ...named('steps'), ...named('then'), ...named('else')];
}

/** A copy of a step with its nested lists replaced by `lists`, one for each branch. */
export function withBranches(step: Step, lists: readonly Step[][]): Step {
  const copy = step.do === 'first' ? { ...step, cases: step.cases.map((each) => ({ ...each })) } : { ...step };
  for (const [i, { field }] of branchesOf(step).entries()) {
    const holder = field.slice(0, -1).reduce<object>((value, key) => value[key as keyof object], copy);
    Object.assign(holder, { [field.at(-1)!]: lists[i] });
  }
  return copy;
}

export interface Row {
  step: Step;
  depth: number;
  /** The step that holds it, and which of that step's lists it is in. */
  parent?: { row: Row; branch: Branch };
}

/** Every step in reading order. A step's number in logs and errors is its place here, from 1. */
export function flattenSteps(steps: readonly Step[], parent?: Row['parent'], rows: Row[] = []): Row[] {
  for (const step of steps) {
    const row: Row = parent ? { step, depth: parent.row.depth + 1, parent } : { step, depth: 0 };
    rows.push(row);
    for (const branch of branchesOf(step)) flattenSteps(branch.steps, { row, branch }, rows);
  }
  return rows;
}

export function countSteps(steps: readonly Step[]): number {
  let count = steps.length;
  for (const step of steps) for (const branch of branchesOf(step)) count += countSteps(branch.steps);
  return count;
}

/** The steps that may be played, in reading order. */
export function* enabledSteps(steps: readonly Step[]): Generator<Step> {
  for (const step of steps) {
    if (step.disabled) continue;
    yield step;
    for (const branch of branchesOf(step)) yield* enabledSteps(branch.steps);
  }
}

/** A copy of `steps` in which the step at `index`, in reading order, is replaced by what `change` makes of it. */
export function replaceStep(steps: readonly Step[], index: number, change: (step: Step) => Step[]): Step[] {
  let next = 0;
  const visit = (list: readonly Step[]): Step[] =>
    list.flatMap((step) => {
      const own = next++;
      if (own === index) return change(step);
      const branches = own < index ? branchesOf(step) : [];
      return [
        branches.length === 0
          ? step
          : withBranches(
              step,
              branches.map((branch) => visit(branch.steps)),
            ),
      ];
    });
  return visit(steps);
}
