import type { Outline } from '../../../../core/macro/edit/outline';
import { identityOf } from '../../../../core/macro/edit/rewrite';
import type { Step } from '../../../../core/macro/steps/registry';
import { branchesOf, type Branch } from '../../../../core/macro/walk';
import type { Phrase } from '../../../../core/macro/words/phrases';
import { conditionPhrase } from '../../../../core/macro/words/sentence';
import { PlaceGroups, type PlaceHeading } from './place-groups';

/** A heading row above one branch of a block. */
export interface Heading {
  index: number;
  branch: number;
  text: Phrase;
}

/** A row of the list: a step's index, or a heading. */
export type Line = number | Heading | PlaceHeading;

export const isPlaceHeading = (line?: Line): line is PlaceHeading => typeof line === 'object' && !('branch' in line);

function headingOf(step: Step, { field, steps }: Branch): string | undefined {
  if (field[0] === 'else')
    return step.do === 'try' ? 'If that fails' : step.do === 'first' ? 'If none comes' : 'Otherwise';
  if (step.do === 'first') return `When ${conditionPhrase(step.cases[field[1] as number]!.when)}`;
  return steps.length === 0 ? 'No steps yet. Drag or add some here.' : undefined;
}

export function linesOf({ roots, blocks, end }: Outline, folded: ReadonlySet<object>): Line[] {
  const lines = new Array<Line>(end.length);
  const groups = new PlaceGroups();
  let next = 0;
  let count = 0;
  let nextBlock = 0;
  const visit = (list: readonly Step[]): void => {
    for (const step of list) {
      const index = next++;
      const heading = groups.headingBefore(step, index);
      if (heading) lines[count++] = heading;
      lines[count++] = index;
      while (nextBlock < blocks.length && blocks[nextBlock]! < index) nextBlock++;
      if (blocks[nextBlock] !== index) continue;
      if (folded.has(identityOf(step))) next = end[index]!;
      else
        for (const [branch, inner] of branchesOf(step).entries()) {
          const text = headingOf(step, inner);
          if (text) lines[count++] = { index, branch, text };
          visit(inner.steps);
        }
    }
  };
  visit(roots);
  lines.length = count;
  return lines;
}

/** The row of a heading or a step. For a step in a collapsed block, it is the row of that block. */
export function lineOf(lines: Line[], { parent }: Outline, index: number, branch?: number): number {
  if (branch !== undefined)
    return lines.findIndex(
      (line) => typeof line !== 'number' && 'branch' in line && line.index === index && line.branch === branch,
    );
  for (let at = index; at >= 0; at = parent[at] ?? -1) {
    const line = lines.indexOf(at);
    if (line >= 0) return line;
  }
  return -1;
}

/** The row that the cursor stops at on its way from `from` to `row`. It passes over the heading of a window. */
export function selectableRow(lines: Line[], row: number, from: number): number {
  if (!isPlaceHeading(lines[row])) return row;
  return row < from && row > 0 ? row - 1 : row + 1;
}

/** The steps between the heading of a window in `row` and the next one. */
export function stepsUnder(lines: Line[], row: number): number[] {
  const next = lines.findIndex((line, at) => at > row && isPlaceHeading(line));
  return lines.slice(row, next < 0 ? undefined : next).filter((line) => typeof line === 'number');
}
