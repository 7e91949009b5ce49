import { AmbiguousTableError } from '../../../core/model/table/options';
import { Budget, type Merge, type Sheet, type SheetRow } from '../workbook/read/sheet';
import { cellAt, cellsOf, kindOf } from './cells';
import { filled, type TableRecord } from './records';

/** The index of the first row whose number is at least `line`. */
function indexFrom(rows: SheetRow[], line: number): number {
  let low = 0;
  let high = rows.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle]!.line < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Gives the value of a cell that is merged downwards to each of its rows, and returns the rows and those that got a
 * value. A row with nothing of its own stays empty, or a record that is two rows high would be played twice.
 */
export function resolveMerges({ rows: all, merges }: Sheet): { rows: SheetRow[]; extended: Set<number> } {
  const extended = new Set<number>();
  if (merges.length === 0) return { rows: all, extended };
  const budget = new Budget();
  const rowsIn = (rows: SheetRow[], { top, bottom }: Merge): SheetRow[] =>
    rows.slice(indexFrom(rows, top), indexFrom(rows, bottom + 1));

  // A file may keep what the cells held before they were merged.
  for (const merge of merges) {
    for (const { line, values, faults = {} } of rowsIn(all, merge)) {
      const start = line === merge.top ? merge.left + 1 : merge.left;
      const end = Math.min(merge.right + 1, values.length);
      budget.addCells(Math.max(1, end - start));
      values.fill('', start, end);
      for (const column of Object.keys(faults).map(Number)) if (column >= start && column < end) delete faults[column];
    }
  }
  const rows = all.filter((row) => filled(row) > 0);
  for (const merge of merges) {
    const [first, ...rest] = rowsIn(rows, merge);
    const value = first?.line === merge.top ? first.values[merge.left] : undefined;
    if (!value) continue;
    const fault = first!.faults?.[merge.left];
    for (const row of rest) {
      budget.addCells(Math.max(0, merge.left - row.values.length));
      while (row.values.length < merge.left) row.values.push('');
      row.values[merge.left] = value;
      if (fault) row.faults = { ...row.faults, [merge.left]: fault };
      row.hasEntries ||= first!.hasEntries;
      extended.add(row.line);
    }
  }
  return { rows, extended };
}

/**
 * A header may have several rows, as with "Address" merged above "Street" and "City". Returns the index of its lowest
 * row. `namesVariable` says whether a row names one of the macro's variables.
 */
export function lowestHeaderRow(
  records: TableRecord[],
  index: number,
  merges: Merge[],
  namesVariable: (record: TableRecord) => boolean,
): number {
  const upper = records[index]!;
  const crossing = merges.filter(
    ({ top, bottom, left }) => top <= upper.line && bottom >= upper.line && cellAt(upper, left),
  );
  const lowest = crossing.reduce((line, { bottom }) => Math.max(line, bottom), upper.line);
  const last = records.findLastIndex(({ line }) => line <= lowest);
  if (last > index) return last;

  const lower = records[index + 1];
  if (!lower) return index;
  const isDivided = ({ left, right }: Merge): boolean => cellsOf(lower).some(([at]) => at > left && at <= right);
  if (lower.afterGap || !crossing.some(isDivided)) return index;
  if (namesVariable(lower)) return index + 1;
  if (cellsOf(lower).some(([, text]) => kindOf(text) !== 'text')) return index;
  throw new AmbiguousTableError(
    `line ${upper.line} has merged cells, so the names of the columns could be there or in line ${lower.line}.`,
    ['Take the first', { header: upper.line }],
    ['Take the second', { header: lower.line }],
  );
}
