// Combines the guess at the row that the recording has entered with what the user has chosen.

import { enteredRow, rowNamedIn } from '../../../core/macro/sheet/entered';
import { wordsIn } from '../../../core/macro/sheet/result-sentence';
import { holdsEntered, type EnteredRow } from '../../../core/results/entered-row';
import type { Choices, Plan, Result } from './plan';

export interface Entered {
  /** Among the rows of the sample. */
  index: number;
  /** The result that the user has marked, and whether it is kept for this row. */
  result?: { name: string; value: string; isKept: boolean };
  /** The results that were kept for this row when the dialog was last finished. */
  earlierOutputs: EnteredRow['outputs'];
}

function markedValue({ sentence, kept }: Result): string | undefined {
  const words = wordsIn(sentence, []);
  const [first, last] = kept?.map((i) => words[i]) ?? [];
  return first && last && sentence.slice(first.start, last.start + last.text.length);
}

/** `stored` is the row that was chosen when the dialog was last finished, if no run has got past it yet. */
export function enteredIn(
  { inputs, columns, sample }: Plan,
  choices: Choices,
  stored?: EnteredRow,
): Entered | undefined {
  const suggested = enteredRow(inputs, columns, sample);
  const holding = stored ? sample.rows.map(holdsEntered(stored, sample.columns)) : [];
  const inPlace = sample.numbers.indexOf(stored?.number ?? 0);
  const earlier = holding[inPlace] ? inPlace : holding.indexOf(true);
  const index = choices.enteredRow ?? suggested ?? earlier;
  if (!sample.rows[index]) return undefined;
  // A recorded value means a new recording, whose result is another.
  const earlierOutputs = index === earlier && suggested === undefined ? stored!.outputs : [];
  const { result } = choices;
  const value = result && markedValue(result);
  if (!result || value === undefined) return { index, earlierOutputs };
  const bound = columns.filter((column) => column !== undefined);
  const named = rowNamedIn(result.sentence, sample, bound, index);
  // A typed sentence may be only an example.
  const isEvident = !result.isTyped && (named === 'this' || (named === undefined && index === suggested));
  return {
    index,
    earlierOutputs,
    result: { name: result.name.trim(), value, isKept: choices.keepsResult ?? isEvident },
  };
}

/** `used` are the indexes of the columns that the macro uses. */
export function rowToKeep({ sample }: Plan, { index, result, earlierOutputs }: Entered, used: number[]): EnteredRow {
  return {
    number: sample.numbers[index]!,
    cells: used.map((column) => [sample.columns[column]!, sample.rows[index]![column] ?? '']),
    outputs: result?.isKept ? [...earlierOutputs, [result.name, result.value]] : earlierOutputs,
  };
}
