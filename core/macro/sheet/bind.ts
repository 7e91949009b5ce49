import { InputError } from '../../base/errors';
import { quote } from '../../base/text/format';
import { formatSelector } from '../../selectors/format';
import { parseSelector } from '../../selectors/parse';
import type { Condition } from '../condition';
import { asTemplate } from '../edit/clean-ups';
import type { Outline } from '../edit/outline';
import { inheritIdentity, rewrite, type Change } from '../edit/rewrite';
import type { Step, StepOf } from '../steps/registry';
import { withoutRecordedLook } from '../target';
import { CLOSING_KEYS, fieldKeyOf, type RecordedInput } from './inputs';
import { boxWordsIn, variableFor, type Cells } from './match';

export interface Binding {
  inputs: readonly RecordedInput[];
  /** For each input, the index of its column. Without one, the input stays as it was recorded. */
  columns: readonly (number | undefined)[];
  cells: Cells;
  /** Whether each named field is emptied before the first text is typed into it. */
  emptiesFields?: boolean;
  /** A step that reads the row's result, and the index of the step that it follows. */
  reading?: { step: Step; after: number };
}

const reference = (variable: string): string => `\${${variable}}`;

/** Aims a click at a column's text. All that described the recorded thing is dropped, so no fallback can reach it. */
function clickByText(step: StepOf<'click'>, { kind }: RecordedInput, variable: string): Step {
  const { x, y, offset, ...target } = withoutRecordedLook(step.target!);
  const element = target.element as string;
  const selector = parseSelector(element);
  let mark = 'COLUMN';
  while (formatSelector(selector).includes(mark)) mark += 'X';
  const last = selector.parts.at(-1)!;
  if (kind === 'row') selector.parts.find(({ row }) => row)!.row = [mark];
  else last.attributes = [{ attribute: 'name', wanted: mark }];
  const template = asTemplate(formatSelector(selector)).replace(`"${mark}"`, () => `"${reference(variable)}"`);
  return {
    ...step,
    fallback: undefined,
    target: { ...target, ...(kind === 'row' && offset && { offset }), element: { template } },
  };
}

/** Ticks or unticks a box as the cell says, and stops at a word that the sheet did not have when it was matched. */
function tickByCell({ delay, ...click }: StepOf<'click'>, variable: string, cells: Cells, column: number): Step {
  const { yes, no, unknown } = boxWordsIn(cells, column);
  if (unknown.length > 0)
    throw new InputError(`The column ${quote(variable)} holds ${quote(unknown[0]!)}, but a tick box needs yes or no.`);
  const ticking = yes.length > 0 ? yes : ['yes'];
  const unticking = [...new Set([...(no.some(Boolean) ? no : ['no']), ''])];
  const isAmong = (words: string[]): Condition =>
    words.length === 1 ? { variable, is: words[0] } : { any: words.map((is) => ({ variable, is })) };
  const advice = asTemplate(`The column ${variable} must say ${ticking[0]} or ${unticking.find(Boolean)}, and not `);
  const stop: Step = { do: 'stop', error: { template: advice + reference(variable) } };
  const untick: Step = {
    do: 'if',
    condition: isAmong(unticking),
    then: [{ ...click, becomes: 'unchecked' }],
    else: [stop],
  };
  return { do: 'if', delay, condition: isAmong(ticking), then: [{ ...click, becomes: 'checked' }], else: [untick] };
}

function boundSteps(outline: Outline, input: RecordedInput, column: number, cells: Cells): Step[] {
  const heading = cells.columns[column]!;
  const variable = variableFor(heading);
  if (variable === undefined) throw new InputError(`Rename the column ${quote(heading)}, since its name has braces.`);
  const step = outline.steps[input.steps[0]!]!;
  if (step.do === 'type') {
    const last = outline.steps[input.steps.at(-1)!]!;
    const closing = last.do === 'type' ? CLOSING_KEYS.exec(last.text ?? '')![0] : '';
    return [inheritIdentity(step, { ...step, text: undefined, template: reference(variable) + closing })];
  }
  const click = step as StepOf<'click'>;
  if (input.kind === 'box') return [tickByCell(click, variable, cells, column)];
  // An empty name would fit anything that has none. Only a list may have an empty option.
  const error = `The column ${variable} is empty, so there is nothing to click`;
  const guard: Step = { do: 'if', condition: { variable, is: '' }, then: [{ do: 'stop', error }] };
  const bound = inheritIdentity(step, clickByText(click, input, variable));
  return click.becomes === 'chosen' ? [bound] : [guard, bound];
}

/** The steps of a recording, with columns in place of the recorded values. */
export function bindSteps(outline: Outline, { inputs, columns, cells, emptiesFields, reading }: Binding): Step[] {
  const replacements = new Map<number, Step[]>();
  const emptied = new Set<string>();
  for (const [i, input] of inputs.entries()) {
    const column = columns[i];
    const [first, ...others] = input.steps as [number, ...number[]];
    const step = outline.steps[first]!;
    const steps = column === undefined ? [step] : boundSteps(outline, input, column, cells);
    if (column !== undefined) for (const index of others) replacements.set(index, []);
    if (emptiesFields && step.do === 'type' && input.label !== undefined && !emptied.has(fieldKeyOf(step.target))) {
      emptied.add(fieldKeyOf(step.target));
      steps.unshift(...['Ctrl+A', 'Backspace'].map((keys): Step => ({ do: 'key', keys, target: step.target })));
    }
    replacements.set(first, steps);
  }
  const changes = new Map<number, Change>([...replacements].map(([index, steps]) => [index, () => steps]));
  if (reading) changes.set(reading.after, (step) => [...(replacements.get(reading.after) ?? [step]), reading.step]);
  return rewrite(outline, changes);
}
