import { cellAt, cellsOf, kindOf, numberIn } from './cells';
import type { Finding } from './extra-rows';
import type { TableRecord } from './records';

const WORD =
  'totals?|sum|summe|gesamt|totale|totaal|totalt|suma|summa|somme|razem|celkem|toplam|итого|всего|合计|合計|总计';
/** Labels that can only mean a total, unlike a bare `WORD`, which could be the name of a person or company. */
const PHRASE = String.raw`(sub|sous|grand)[ -]?totals?|(gesamt|zwischen|end)summe|gesamtbetrag|小计|小計|(${WORD})\s*:`;
const IS_WORD = new RegExp(`^(${WORD})$`, 'iu');
const IS_PHRASE = new RegExp(`^(${PHRASE}):?$`, 'iu');
const ENDS_IN_WORD = new RegExp(String.raw`(^|\s)(${WORD}|${PHRASE}):?$`, 'iu');
const HAS_WORD = new RegExp(String.raw`(^|\P{L})(${WORD}|${PHRASE})(\P{L}|$)`, 'iu');
const MAX_LABEL_LENGTH = 60;
const DECIMAL_MARKS = ['.', ','] as const;
/** Each value with cents may have been rounded by this much before it was saved. */
const ROUNDING = 0.005;
/** A row with no label counts as a total only if it sums this many values. Fewer match by chance too often. */
const MIN_UNLABELLED_PARTS = 3;

/** Running sums, one for each decimal mark. A column is added up only when it is asked for, which is rare. */
class Sums {
  private readonly columns: { sums: number[]; parts: number; rounded: number; rowsAdded: number }[] = [];

  constructor(private readonly rows: TableRecord[] = []) {}

  add(row: TableRecord): void {
    this.rows.push(row);
  }

  private sumsOf(column: number): { sums: number[]; parts: number; rounded: number } {
    const entry = (this.columns[column] ??= { sums: [0, 0], parts: 0, rounded: 0, rowsAdded: 0 });
    while (entry.rowsAdded < this.rows.length) {
      const text = cellAt(this.rows[entry.rowsAdded++]!, column);
      if (!/[1-9]/.test(text) || kindOf(text) !== 'number') continue;
      for (const [i, mark] of DECIMAL_MARKS.entries()) entry.sums[i]! += numberIn(text, mark);
      entry.parts++;
      if (/[.,]\d\d(?!\d)/.test(text)) entry.rounded++;
    }
    return entry;
  }

  /** Returns how many non-zero values are in the column if they add up to `total`, and otherwise 0. */
  partsOf(column: number, total: string): number {
    const { sums, parts, rounded } = this.sumsOf(column);
    const agrees = sums.some(
      (sum, i) => Math.abs(sum - numberIn(total, DECIMAL_MARKS[i]!)) <= ROUNDING * rounded + 1e-6,
    );
    return agrees ? parts : 0;
  }
}

/** The first cell with words in it. */
function labelOf({ values }: TableRecord): string {
  const label = values.find((value) => /\p{L}/u.test(value) && kindOf(value.trim()) === 'text')?.trim() ?? '';
  return label.length > MAX_LABEL_LENGTH ? '' : label;
}

/** Decides whether a row is a total. `pools` sum the sets of rows that it may total, and `neighbour` is a data row. */
function classifyTotal(row: TableRecord, neighbour: TableRecord, pools: Sums[], isLast: boolean): Finding | undefined {
  const label = labelOf(row);
  if (row.isSum) return { certainty: isLast || HAS_WORD.test(label) ? 'certain' : 'doubt', what: 'totals' };
  const cells = cellsOf(row);
  const numbers = cells.filter(([, text]) => kindOf(text) === 'number');
  const hasOtherText = cells.length - numbers.length > (label ? 1 : 0);
  if (hasOtherText && !HAS_WORD.test(label)) return undefined;
  const parts = numbers
    .filter(([, text]) => /[1-9]/.test(text))
    .map(([column, text]) => Math.max(...pools.map((pool) => pool.partsOf(column, text))));
  const most = Math.max(0, ...parts);
  const holdsOnlySums = !parts.includes(0) && !hasOtherText;
  const lacksCells = row.values.some((_, column) => !cellAt(row, column) && cellAt(neighbour, column));
  const doubt: Finding = { certainty: 'doubt', what: 'totals' };
  if (!HAS_WORD.test(label))
    return holdsOnlySums && most >= (lacksCells ? 2 : MIN_UNLABELLED_PARTS) ? doubt : undefined;
  if (isLast && most > 1 && holdsOnlySums && ENDS_IN_WORD.test(label)) return { certainty: 'certain', what: 'totals' };
  if (most > 0 || IS_PHRASE.test(label) || cells.some(([, text]) => text.startsWith('=SUM'))) return doubt;
  if (ENDS_IN_WORD.test(label) && (lacksCells || (row.afterGap && !neighbour.afterGap))) return doubt;
  return IS_WORD.test(label) ? { certainty: 'data', what: 'totals' } : undefined;
}

/** The rows that are named as totals, or hold the sums of other rows. */
export function findTotals(rows: TableRecord[]): Map<TableRecord, Finding> {
  const findings = new Map<TableRecord, Finding>();
  if (rows.length < 2) return findings;
  const above = new Sums();
  let section = new Sums();
  let neighbour = rows[1]!;
  for (const [i, row] of rows.entries()) {
    const isLast = i === rows.length - 1;
    if (isLast || row.isSum || HAS_WORD.test(labelOf(row))) {
      const finding = classifyTotal(row, neighbour, i === 0 ? [new Sums(rows.slice(1))] : [above, section], isLast);
      if (finding) findings.set(row, finding);
      if (finding && finding.certainty !== 'data') {
        section = new Sums();
        continue;
      }
    }
    above.add(row);
    if (findings.size > 0) section.add(row);
    neighbour = row;
  }
  return findings;
}
