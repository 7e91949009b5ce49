// Combines what Pianola suggests with what the user has chosen in the dialog, and makes the edit from that.

import { InputError } from '../../../core/base/errors';
import type { Outline } from '../../../core/macro/edit/outline';
import { bindSteps } from '../../../core/macro/sheet/bind';
import { actionsAfter, resultStepOf } from '../../../core/macro/sheet/ending';
import { keyOfInput, type RecordedInput } from '../../../core/macro/sheet/inputs';
import type { Match } from '../../../core/macro/sheet/match';
import { resultSentence, wordsIn, type WordRange } from '../../../core/macro/sheet/result-sentence';
import type { SheetSample } from '../../../core/macro/sheet/sample';
import { outputsOf } from '../../../core/macro/steps/inspect';
import type { Step } from '../../../core/macro/steps/registry';
import type { WindowMatch } from '../../../core/macro/target';
import { targetsOf } from '../../../core/macro/walk';
import { looseKey } from '../../../core/model/table/columns';

const RESULT_NAME = 'Confirmation';

export interface Result {
  sentence: string;
  kept?: WordRange;
  name: string;
  isTyped?: boolean;
  /** The window in which the user pointed at the sentence. */
  window?: WindowMatch;
  /** The step after which it appears, if the user has chosen one. */
  after?: number;
}

export interface Choices {
  /** The columns that the user has chosen, by the key of each input. Undefined keeps the recorded value. */
  columns: ReadonlyMap<string, number | undefined>;
  /** The ready-made changes to those columns, as formulas, by the same keys. */
  formulas?: ReadonlyMap<string, string | undefined>;
  result?: Result;
  emptiesFields: boolean;
  /** The index in the sample of the row that the recording has entered, or -1 for none. */
  enteredRow?: number;
  /** Whether the marked result is that row's. */
  keepsResult?: boolean;
}

export interface Plan {
  outline: Outline;
  inputs: RecordedInput[];
  sample: SheetSample;
  columns: (number | undefined)[];
  formulas: (string | undefined)[];
  /** The values that change from row to row, which the result's sentence may repeat. */
  entered: string[];
  /** Whether anything is clicked or pressed after the last value, which could save the entry. */
  sends: boolean;
  /** The steps that the reading of the result could follow, and the one that it will follow. */
  places: number[];
  readAfter: number;
  /** The names of the columns and variables, which a result cannot have, and a name that it can. */
  takenNames: Set<string>;
  freeName: string;
}

export function planOf(
  outline: Outline,
  inputs: RecordedInput[],
  sample: SheetSample,
  matches: (Match | undefined)[],
  { columns: chosen, formulas, result }: Choices,
): Plan {
  const columns = inputs.map(keyOfInput).map((key, i) => (chosen.has(key) ? chosen.get(key) : matches[i]?.column));
  const bound = inputs.filter((_, i) => columns[i] !== undefined);
  // A click on a row may be the very action that has a result.
  const last = bound.at(-1);
  const lastInput = last?.kind === 'row' || last?.kind === 'item' ? last.steps[0]! - 1 : (last?.steps.at(-1) ?? -1);
  const suggested = resultStepOf(outline, lastInput, result?.window);
  const readAfter = result?.after ?? suggested;
  const takenNames = new Set([...sample.columns, ...outline.steps.flatMap(outputsOf)].map(looseKey));
  let freeName = RESULT_NAME;
  for (let n = 2; takenNames.has(looseKey(freeName)); n++) freeName = `${RESULT_NAME} ${n}`;
  return {
    outline,
    inputs,
    sample,
    columns,
    formulas: inputs.map((input) => formulas?.get(keyOfInput(input))),
    entered: bound.flatMap(({ kind, value }) => (kind === 'box' ? [] : [value])),
    sends: actionsAfter(outline, lastInput).length > 0,
    places: [...new Set([...actionsAfter(outline, -1), suggested, readAfter])].sort((a, b) => a - b),
    readAfter,
    takenNames,
    freeName,
  };
}

function readingStep({ outline, entered, readAfter, takenNames }: Plan, result: Result): Step {
  const name = result.name.trim();
  if (!result.kept) throw new InputError('Mark the part of the sentence to keep, or choose to keep no result.');
  if (takenNames.has(looseKey(name)))
    throw new InputError(`There is a column or a variable called “${name}” already. Give the result another name.`);
  const sentence = resultSentence(result.sentence, wordsIn(result.sentence, entered), result.kept, name);
  const windows = outline.steps.slice(0, readAfter + 1).flatMap((step) => targetsOf(step).map(({ window }) => window));
  const window = result.window ?? windows.findLast((each) => each && !each.popup);
  if (!window) throw new InputError('No step says which window shows the sentence, so point at it.');
  return { do: 'readSentence', sentence, target: { window } };
}

/** The macro's new steps. Throws an error for the user if something is still missing. */
export function stepsOf(plan: Plan, { result, emptiesFields }: Choices): Step[] {
  const { outline, inputs, columns, formulas, sample } = plan;
  const reading = result && { step: readingStep(plan, result), after: plan.readAfter };
  return bindSteps(outline, { inputs, columns, formulas, cells: sample, emptiesFields, reading });
}
