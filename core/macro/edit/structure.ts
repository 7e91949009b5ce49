import { InputError } from '../../base/errors';
import { plural } from '../../base/text/format';
import { MAX_STEPS } from '../schema';
import type { Step } from '../steps/registry';
import { LOOP_KINDS, branchesOf, withBranches } from '../walk';
import { ancestorsOf, outermost, type Outline } from './outline';
import { rewrite, inheritIdentity, type Change, type Edit } from './rewrite';

/** Each level takes up to four of a file's 200 levels of nesting. */
const MAX_DEPTH = 40;

/** An insertion point: beside a step, at the start of one of its lists, or if undefined, at the macro's end. */
export type InsertionPoint = { index: number; side: 'before' | 'after' | number } | undefined;

function insertionChange(side: NonNullable<InsertionPoint>['side'], added: Step[]): Change {
  if (side === 'before') return (step) => [...added, step];
  if (side === 'after') return (step) => [step, ...added];
  return (step) => {
    const lists = branchesOf(step).map(({ steps }, i) => (i === side ? [...added, ...steps] : steps));
    return [inheritIdentity(step, withBranches(step, lists))];
  };
}

const removalChanges = (indices: number[]): Map<number, Change> => new Map(indices.map((index) => [index, () => []]));

function place(outline: Outline, changes: Map<number, Change>, spot: InsertionPoint, added: Step[]): Edit {
  if (spot) changes.set(spot.index, insertionChange(spot.side, added));
  const steps = rewrite(outline, changes);
  return { steps: spot ? steps : steps.concat(added), select: added };
}

export function insert(outline: Outline, spot: InsertionPoint, steps: Step[]): Edit {
  return place(outline, new Map(), spot, steps);
}

export function remove(outline: Outline, indices: Iterable<number>): Edit {
  return { steps: rewrite(outline, removalChanges(outermost(outline, indices))) };
}

export const stepsAt = (outline: Outline, indices: Iterable<number>): Step[] =>
  outermost(outline, indices).map((index) => outline.steps[index]!);

/** Returns undefined if the insertion point is at or inside one of the moved steps. */
export function move(outline: Outline, indices: Iterable<number>, spot: InsertionPoint): Edit | undefined {
  const moved = outermost(outline, indices);
  if (spot && moved.some((index) => spot.index >= index && spot.index < outline.end[index]!)) return undefined;
  return place(outline, removalChanges(moved), spot, stepsAt(outline, moved));
}

export function duplicate(outline: Outline, indices: Iterable<number>): Edit {
  const chosen = outermost(outline, indices);
  return insert(outline, { index: chosen.at(-1)!, side: 'after' }, structuredClone(stepsAt(outline, chosen)));
}

/** Puts steps inside the block that `make` builds, at the place of the first. */
export function wrap(outline: Outline, indices: Iterable<number>, make: (steps: Step[]) => Step): Edit {
  const chosen = outermost(outline, indices);
  const block = make(stepsAt(outline, chosen));
  return {
    steps: rewrite(
      outline,
      removalChanges(chosen).set(chosen[0]!, () => [block]),
    ),
    select: [block],
  };
}

/** Replaces blocks by the steps inside them. */
export function unwrap(outline: Outline, indices: Iterable<number>): Edit {
  const contents = (step: Step): Step[] => branchesOf(step).flatMap(({ steps }) => steps);
  const blocks = outermost(outline, indices).filter((index) => branchesOf(outline.steps[index]!).length > 0);
  return {
    steps: rewrite(outline, new Map(blocks.map((index) => [index, contents]))),
    select: stepsAt(outline, blocks).flatMap(contents),
  };
}

/** The insertion point one line above or below the given steps. It can lead into and out of blocks. */
export function nextInsertionPoint(
  outline: Outline,
  indices: Iterable<number>,
  way: 'up' | 'down',
): InsertionPoint | null {
  const { steps, parent, end } = outline;
  const chosen = outermost(outline, indices);
  const first = chosen[0]!;
  const last = chosen.at(-1)!;
  if (way === 'down') {
    const next = end[last]!;
    if (parent[next] !== parent[last]) return parent[last]! < 0 ? null : { index: parent[last]!, side: 'after' };
    return { index: next, side: branchesOf(steps[next]!).length > 0 ? 0 : 'after' };
  }
  if (first === 0) return null;
  const above = first - 1;
  if (above === parent[first] || parent[above] === parent[first]) return { index: above, side: 'before' };
  return { index: above, side: 'after' };
}

/** Throws if the steps would make a file that can be saved but not loaded again. */
export function checkOutline(outline: Outline): void {
  const { steps, end, fresh } = outline;
  if (steps.length > MAX_STEPS) throw new InputError(`A macro can have at most ${plural(MAX_STEPS, 'step')}`);
  for (let index = fresh.from; index < fresh.to; index++) {
    const step = steps[index]!;
    const breaks = step.do === 'break' || step.onError === 'break';
    if (!breaks && end[index] === index + 1) continue;
    const around = ancestorsOf(outline, index).map((each) => steps[each]!.do);
    if (around.length >= MAX_DEPTH) throw new InputError(`Steps can be nested ${MAX_DEPTH} deep at most`);
    const loop = around.find((kind) => kind === 'watch' || LOOP_KINDS.includes(kind));
    if (breaks && (!loop || loop === 'watch')) throw new InputError('A step that leaves a loop must be inside one');
  }
}
