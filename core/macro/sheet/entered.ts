// Guesses which row of a sheet the user entered while recording, and whether a result is that row's.

import type { RecordedInput } from './inputs';
import { boxStateOf, type Cells } from './match';
import { wordsIn } from './result-sentence';
import { comparable, MIN_TELLING_LENGTH, valueKey } from './same-value';

/** Of two rows that fit, the one that writes the values as they were typed is the likelier. */
const EXACT_BONUS = 0.001;

/**
 * The index of the row that fits the recording best, if the evidence is good: it has every value, or it alone has the
 * most, at least half, and among them a text that no other row has.
 */
export function enteredRow(
  inputs: readonly RecordedInput[],
  columns: readonly (number | undefined)[],
  { rows }: Cells,
): number | undefined {
  const evidence = inputs.flatMap(({ kind, value }, i) => {
    const column = columns[i];
    if (column === undefined || value.trim() === '') return [];
    const key = valueKey(value);
    const scores = rows.map(({ [column]: cell = '' }) => {
      if (kind === 'box') return Number(boxStateOf(cell) === value);
      return comparable(cell) === comparable(value) ? 1 + EXACT_BONUS : Number(valueKey(cell) === key);
    });
    const isText = kind !== 'box' && kind !== 'option' && value.length >= MIN_TELLING_LENGTH;
    return [{ kind, scores, isTelling: isText && scores.filter(Boolean).length === 1 }];
  });
  if (evidence.every(({ kind }) => kind === 'box')) return undefined;
  const totals = rows.map((_, row) => evidence.reduce((sum, { scores }) => sum + scores[row]!, 0));
  const best = totals.indexOf(Math.max(...totals));
  const fitting = evidence.filter(({ scores }) => scores[best]);
  if (fitting.length === evidence.length) return best;
  const isAlone = totals.filter((total) => Math.floor(total) === fitting.length).length === 1;
  const isGood = isAlone && fitting.length * 2 >= evidence.length && fitting.some(({ isTelling }) => isTelling);
  return isGood ? best : undefined;
}

/** Whether a sentence repeats a cell of the row at `index`, or only a different cell of another row. */
export function rowNamedIn(
  sentence: string,
  { rows }: Cells,
  columns: readonly number[],
  index: number,
): 'this' | 'other' | undefined {
  const isNamed = (cell = ''): boolean =>
    cell.length >= MIN_TELLING_LENGTH && wordsIn(sentence, [cell]).some(({ changes }) => changes === 'entered');
  const own = columns.filter((column) => isNamed(rows[index]![column]));
  if (columns.some((column) => !own.includes(column) && rows.some((row) => isNamed(row[column])))) return 'other';
  return own.length > 0 ? 'this' : undefined;
}
