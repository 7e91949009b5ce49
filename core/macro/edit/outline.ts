import { stepDuration } from '../duration';
import { hasTrait, type Step } from '../steps/registry';
import { branchesOf } from '../walk';

/** Steps that were written with no pauses would all lie at one moment, so they are drawn this far apart. */
const NOMINAL_GAP_MS = 400;

/** A macro's steps flattened in reading order, as parallel arrays of their nesting and timing. A loop counts once. */
export interface Outline {
  roots: readonly Step[];
  steps: Step[];
  /** The indexes of the steps that contain other steps. */
  blocks: number[];
  /** For each step, the index of the step that contains it, or -1. */
  parent: number[];
  /** For each step, the index just after its last nested step. */
  end: number[];
  /** For each step, the times at which its delay begins (`due`), it starts, and it finishes. */
  due: number[];
  start: number[];
  finish: number[];
  duration: number;
  /** The range of indexes that was rebuilt. Steps outside it are unchanged from the previous outline. */
  fresh: { from: number; to: number };
}

type Columns = [number[], number[], number[], number[], number[]];

/** Whether a step takes no time and has nothing inside, so that the next would lie on top of it. */
function isInstant(step: Step, [first] = branchesOf(step), duration = first ? 0 : stepDuration(step)): boolean {
  return !step.delay && step.do !== 'move' && duration === 0 && !first?.steps.length;
}

/** How many steps two lists have in common at their start, and then at their end. */
function sharedEnds(a: readonly Step[], b: readonly Step[]): [head: number, tail: number] {
  const most = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return [head, tail];
}

/** The index of the step that lies `count` top-level steps after `index`. */
function skip({ end }: Outline, index: number, count: number): number {
  for (let done = 0; done < count; done++) index = end[index]!;
  return index;
}

const EMPTY: Outline = {
  roots: [],
  steps: [],
  blocks: [],
  parent: [],
  end: [],
  due: [],
  start: [],
  finish: [],
  duration: 0,
  fresh: { from: 0, to: 0 },
};

/**
 * Builds an outline. Given the outline from before an edit, it reuses the unchanged steps on either side of the edit.
 */
export function outlineOf(roots: readonly Step[], old = EMPTY): Outline {
  const [head, shared] = sharedEnds(old.roots, roots);
  // The gap before a step depends on the one before it, so the first of the shared steps is laid out anew.
  const tail = Math.max(0, shared - 1);
  const from = skip(old, 0, head);
  const rest = skip(old, from, old.roots.length - head - tail);
  // Preallocating is much faster than growing, and this estimate is close because most macros have few nested steps.
  const room = old.steps.length - old.roots.length + roots.length;
  const kept = <T>(values: T[]): T[] => {
    const column = new Array<T>(room);
    for (let index = 0; index < from; index++) column[index] = values[index]!;
    return column;
  };
  const [parent, end, due, start, finish] = [old.parent, old.end, old.due, old.start, old.finish].map(kept) as Columns;
  const steps = kept(old.steps);
  const blocks = old.blocks.filter((index) => index < from);
  let count = from;
  let time = old.finish[from - 1] ?? 0;
  let instant = from > 0 && isInstant(steps[from - 1]!);
  const visit = (list: readonly Step[], holder: number): void => {
    for (const step of list) {
      const index = count++;
      const { delay = 0 } = step;
      if (instant && !delay && !hasTrait(step, 'minor')) time += NOMINAL_GAP_MS;
      steps[index] = step;
      parent[index] = holder;
      due[index] = time;
      start[index] = time += delay;
      const branches = branchesOf(step);
      const duration = branches.length === 0 ? stepDuration(step) : 0;
      instant = isInstant(step, branches, duration);
      time += duration;
      if (branches.length > 0) blocks.push(index);
      for (const branch of branches) visit(branch.steps, index);
      end[index] = count;
      finish[index] = time;
    }
  };
  visit(roots.slice(head, roots.length - tail), -1);

  const fresh = { from, to: count };
  const moved = count - rest;
  const later = time - (old.finish[rest - 1] ?? 0);
  for (let index = rest; index < old.steps.length; index++, count++) {
    steps[count] = old.steps[index]!;
    parent[count] = old.parent[index]! < 0 ? -1 : old.parent[index]! + moved;
    end[count] = old.end[index]! + moved;
    due[count] = old.due[index]! + later;
    start[count] = old.start[index]! + later;
    finish[count] = old.finish[index]! + later;
  }
  for (const index of old.blocks) if (index >= rest) blocks.push(index + moved);
  for (const column of [steps, parent, end, due, start, finish]) column.length = count;
  return { roots, steps, blocks, parent, end, due, start, finish, duration: old.duration + later, fresh };
}

export function ancestorsOf({ parent }: Outline, index: number): number[] {
  const ancestors: number[] = [];
  for (let at = parent[index] ?? -1; at >= 0; at = parent[at]!) ancestors.push(at);
  return ancestors;
}

/** The given indexes in order, without those nested inside another of them. */
export function outermost({ end }: Outline, indices: Iterable<number>): number[] {
  let covered = 0;
  return [...indices].sort((a, b) => a - b).filter((index) => index >= covered && (covered = end[index]!) > 0);
}

/** The given indexes in order, with those of all their nested steps. */
export function withContents(outline: Outline, indices: Iterable<number>): number[] {
  return outermost(outline, indices).flatMap((first) => range(first, outline.end[first]!));
}

export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
}
