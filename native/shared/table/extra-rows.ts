import { formatLineList, withLines } from '../../../core/model/table/line-list';
import { AmbiguousTableError, type TableOptions } from '../../../core/model/table/options';
import { cellAt, cellsOf, kindOf, kindOfColumn, type CellKind } from './cells';
import { countTitleRows } from './header';
import { filled, type TableRecord } from './records';
import { findTotals } from './totals';

const UNIT =
  /^[([]?(?:in )?(?:[\p{Sc}%‰]|°[CF]?|[mck]?[mgl][²³23]?|m?s|min|h|days|years|pcs|lbs?|km\/h|m\/s|kWh?|EUR|USD|GBP|CHF)[)\]]?$/u;
const IN_BRACKETS = /^[([]\D.{0,11}[)\]]$/;
const SAMPLE_ROWS = 50;
const MAX_SHOWN = 5;
const MAX_LIST_LENGTH = 400;

/** Classifies an unusual row. A `certain` row is left out, a row in `doubt` is an error, and a `data` row is kept. */
export interface Finding {
  certainty: 'certain' | 'doubt' | 'data';
  what: 'units' | 'totals' | 'the header again' | 'the header of another table' | NonNullable<TableRecord['mayBe']>;
}

/** Detects a row of units: every filled cell is a unit above a column of numbers. */
function asUnits(row: TableRecord, below: TableRecord[]): Finding | undefined {
  const cells = cellsOf(row);
  const fits = ([column, text]: [number, string]): boolean =>
    (UNIT.test(text) || (IN_BRACKETS.test(text) && kindOf(text) === 'text')) &&
    kindOfColumn(below, column) === 'number';
  if (!cells.every(fits)) return undefined;
  const isCertain = row.values.length > 1 && cells.every(([, text]) => UNIT.test(text));
  return { certainty: isCertain ? 'certain' : 'doubt', what: 'units' };
}

function asHeaderAgain(row: TableRecord, header: TableRecord): Finding | undefined {
  const same = (_: string, i: number): boolean => cellAt(row, i).toLowerCase() === cellAt(header, i).toLowerCase();
  if (!header.values.every(same)) return undefined;
  return { certainty: filled(header) > 1 ? 'certain' : 'doubt', what: 'the header again' };
}

/** Adds the rows that start or end a part of the file: footers, the titles of sections and the headers of other tables. */
function findSections(rows: TableRecord[], findings: Map<TableRecord, Finding>): void {
  const gap = rows.slice(0, SAMPLE_ROWS).findIndex((row, i) => i > 0 && row.afterGap);
  const sample = rows.slice(0, gap < 0 ? SAMPLE_ROWS : gap).filter((row) => !findings.has(row) && filled(row) > 1);
  if (sample.length === 0) return;
  const kinds = sample[0]!.values.map((_, column): CellKind => kindOfColumn(sample, column) ?? 'text');
  const isSpacedOut = rows.length > 3 && rows.slice(1, 4).every(({ afterGap }) => afterGap);
  for (const [i, row] of rows.entries()) {
    if (findings.has(row)) continue;
    const before = findings.get(rows[i - 1]!);
    const after = findings.get(rows[i + 1]!);
    const isSetOff = i > 0 && ((row.afterGap && !isSpacedOut) || before?.what === 'a title or a remark');
    if (filled(row) === 1) {
      const [column, text] = cellsOf(row)[0]!;
      const isOdd = /^(#|\/\/)\s/.test(text) || (kinds[column] !== 'text' && kindOf(text) === 'text');
      const followsTotal = before?.what === 'totals' && before.certainty !== 'data';
      if (isOdd || isSetOff || followsTotal || after?.what === 'the header again')
        findings.set(row, { certainty: 'doubt', what: 'a title or a remark' });
    } else if (isSetOff) {
      const cells = cellsOf(row);
      if (cells.some(([column]) => kinds[column] !== 'text') && cells.every(([, text]) => kindOf(text) === 'text'))
        findings.set(row, { certainty: 'doubt', what: 'the header of another table' });
    }
  }
}

function findExtraRows(rows: TableRecord[], header?: TableRecord): Map<TableRecord, Finding> {
  const findings = new Map<TableRecord, Finding>();
  const units = rows[0] && asUnits(rows[0], rows.slice(1, SAMPLE_ROWS));
  if (units) findings.set(rows[0]!, units);
  if (header) {
    for (const row of rows) {
      const again = asHeaderAgain(row, header);
      if (again) findings.set(row, again);
    }
  } else {
    const titles = rows.slice(0, countTitleRows(rows));
    for (const row of titles) findings.set(row, { certainty: 'doubt', what: 'a title or a remark' });
  }
  for (const [row, finding] of findTotals(rows.filter((row) => !findings.has(row)))) findings.set(row, finding);
  for (const row of rows)
    if (row.mayBe && !findings.has(row)) findings.set(row, { certainty: 'doubt', what: row.mayBe });
  findSections(rows, findings);
  return findings;
}

/** Builds the error for ambiguous rows. Like the notes, it quotes no cell, since a column may hold passwords. */
function ambiguityError(doubts: [TableRecord, Finding][], { skipLines, keepLines }: TableOptions): Error {
  const shown = doubts.slice(0, MAX_SHOWN).map(([row, { what }]) => `line ${row.line} may be ${what}`);
  if (doubts.length > MAX_SHOWN) shown.push(`${doubts.length - MAX_SHOWN} more lines are in doubt`);
  const lines = doubts.map(([{ line }]) => line);
  const list = formatLineList(lines);
  const them = lines.length > 1 ? 'them' : 'it';
  const isLong = list.length > MAX_LIST_LENGTH;
  return new AmbiguousTableError(
    `${shown.join('; ')}.`,
    isLong
      ? ['Leave out the first of them', { skipLines: withLines(skipLines, formatLineList(lines.slice(0, MAX_SHOWN))) }]
      : [`Leave ${them} out`, { skipLines: withLines(skipLines, list) }],
    [`Read ${them} as data`, { keepLines: isLong ? '1-' : withLines(keepLines, list) }],
  );
}

/** "line 4 of a.csv holds", or "lines 4,9 of a.csv hold". */
export function linesPhrase(rows: TableRecord[], name: string, one: string, many: string): string {
  if (rows.length === 1) return `line ${rows[0]!.line} of ${name} ${one}`;
  const ranges = formatLineList(rows.map(({ line }) => line)).split(',');
  return `lines ${ranges.slice(0, MAX_SHOWN).join(', ')}${ranges.length > MAX_SHOWN ? ' and more' : ''} of ${name} ${many}`;
}

/** Removes the rows that are certainly not data. Throws if any row is ambiguous. */
export function withoutExtraRows(
  name: string,
  all: TableRecord[],
  header: TableRecord | undefined,
  isKept: (row: TableRecord) => boolean,
  options: TableOptions,
): { rows: TableRecord[]; notes: string[] } {
  const findings = [...findExtraRows(all, header)].filter(([row]) => !isKept(row)).sort(([a], [b]) => a.line - b.line);
  const having = (certainty: Finding['certainty'], what?: Finding['what']): [TableRecord, Finding][] =>
    findings.filter(([, finding]) => finding.certainty === certainty && (what ?? finding.what) === finding.what);
  if (having('doubt').length > 0) throw ambiguityError(having('doubt'), options);

  const notes = (['units', 'the header again', 'totals'] as const).flatMap((what) => {
    const rows = having('certain', what).map(([row]) => row);
    const phrase = (): string => linesPhrase(rows, name, `holds ${what}, and is`, `hold ${what}, and are`);
    return rows.length > 0 ? [`${phrase()} left out`] : [];
  });
  const kept = having('data').map(([row]) => row);
  if (kept.length > 0)
    notes.push(`${linesPhrase(kept, name, 'is', 'are')} kept as data, since the other rows do not add up to that`);
  const leftOut = new Set(having('certain').map(([row]) => row));
  return { rows: all.filter((row) => !leftOut.has(row)), notes };
}
