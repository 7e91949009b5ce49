import { looseKey } from '../../model/table/columns';
import type { RecordedInput } from './inputs';
import { comparable, MIN_TELLING_LENGTH } from './same-value';

/** The score for each kind of evidence. An exact label outweighs a value, which may be in a column by chance. */
const SCORE = { label: 8, valueInEnteredRow: 4, value: 2, partOfLabel: 1 };
const YES = /^(y|yes|true|x|1|on|✓|✔|ja|wahr|oui|vrai|sí|si|sim|tak)$/i;
const NO = /^(|n|no|false|0|off|-|nein|falsch|non|faux|não|nee|nie)$/i;

/** The cells of a sheet, or of some of its rows. */
export interface Cells {
  columns: readonly string[];
  rows: readonly (readonly string[])[];
}

export interface Match {
  column: number;
  byValue: boolean;
  byLabel: boolean;
}

const wordsOf = (text: string): string[] => comparable(text).match(/[\p{L}\p{N}]+/gu) ?? [];

/** The variable that a column fills. Undefined if no variable can have its name. */
export function variableFor(column: string): string | undefined {
  const name = column.replace(/\s*\n\s*/g, ' ').trim();
  return name === '' || /[{}]/.test(name) ? undefined : name;
}

/** The different cells of a column, by what each would mean for a tick box. */
export function boxWordsIn({ rows }: Cells, column: number): Record<'yes' | 'no' | 'unknown', string[]> {
  const cells = [...new Set(rows.map((row) => row[column] ?? ''))];
  const yes = cells.filter((cell) => YES.test(cell.trim()));
  const no = cells.filter((cell) => NO.test(cell.trim()));
  return { yes, no, unknown: cells.filter((cell) => !YES.test(cell.trim()) && !NO.test(cell.trim())) };
}

export function boxStateOf(cell: string): 'checked' | 'unchecked' | undefined {
  if (YES.test(cell.trim())) return 'checked';
  return NO.test(cell.trim()) ? 'unchecked' : undefined;
}

function labelScore(label: string, heading: string): number {
  const [ours, theirs] = [wordsOf(label), wordsOf(heading)];
  if (ours.length === 0 || theirs.length === 0) return 0;
  if (ours.join('') === theirs.join('')) return SCORE.label;
  const isPart = ours.every((word) => theirs.includes(word)) || theirs.every((word) => ours.includes(word));
  return isPart ? SCORE.partOfLabel : 0;
}

const searchable = ({ kind, value }: RecordedInput): string => (kind === 'box' ? '' : comparable(value));

/** The rows that hold most of the recorded values, if that is at least two. */
function likeliestRows(inputs: readonly RecordedInput[], rows: string[][]): string[][] {
  const values = [...new Set(inputs.map(searchable))].filter(Boolean);
  const counts = rows.map((row) => values.filter((value) => row.includes(value)).length);
  const most = counts.reduce((a, b) => Math.max(a, b), 2);
  return rows.filter((_, i) => counts[i] === most);
}

/** Suggests a column for each input. Where two columns fit equally well, it suggests neither. */
export function matchColumns(inputs: readonly RecordedInput[], cells: Cells): (Match | undefined)[] {
  const rows = cells.rows.map((row) => row.map(comparable));
  const entered = likeliestRows(inputs, rows);

  function bestFor(input: RecordedInput): (Match & { score: number }) | undefined {
    const value = searchable(input);
    const holds = (among: string[][], column: number): boolean =>
      value !== '' && among.some((row) => row[column] === value);
    // Two fields with one label, such as the towns of two addresses, cannot be told apart by it.
    const isShared = inputs.some((other) => other.label === input.label && other.value !== input.value);
    const scored = cells.columns.map((heading, column) => {
      const byLabel = input.label === undefined || isShared ? 0 : labelScore(input.label, heading);
      const isTelling = value.length >= MIN_TELLING_LENGTH || byLabel > 0;
      const inAnyRow = isTelling && holds(rows, column) ? SCORE.value : 0;
      const byValue = holds(entered, column) ? SCORE.valueInEnteredRow : inAnyRow;
      const isUsable =
        variableFor(heading) !== undefined && (input.kind !== 'box' || boxWordsIn(cells, column).unknown.length === 0);
      return { column, byValue: byValue > 0, byLabel: byLabel > 0, score: isUsable ? byLabel + byValue : 0 };
    });
    const [best, next] = scored.sort((a, b) => b.score - a.score);
    return best && best.score > (next?.score ?? 0) ? best : undefined;
  }

  function columnOf(variable: string): Match | undefined {
    const exact = cells.columns.indexOf(variable);
    const column = exact >= 0 ? exact : cells.columns.findIndex((heading) => looseKey(heading) === looseKey(variable));
    return column < 0 ? undefined : { column, byValue: false, byLabel: true };
  }

  const found = inputs.map((input) => (input.variable === undefined ? bestFor(input) : undefined));
  return inputs.map(({ variable }, i) => {
    if (variable !== undefined) return columnOf(variable);
    if (!found[i]) return undefined;
    const { score, ...match } = found[i];
    // A part of a label is too little for a column that another field wants as well.
    const isContested = found.some((other, j) => j !== i && other?.column === match.column);
    return score === SCORE.partOfLabel && isContested ? undefined : match;
  });
}
