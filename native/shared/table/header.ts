import { looseKey } from '../../../core/model/table/columns';
import { AmbiguousTableError } from '../../../core/model/table/options';
import type { Table } from '../../../core/model/table/table';
import { cellAt, cellsOf, kindOf, kindOfColumn } from './cells';
import { filled, type TableRecord } from './records';

/** The header is among this many records at the top. */
export const HEAD_RECORDS = 20;
export const SAMPLE_ROWS = 50;
const YEAR = /^(19|20)\d\d$/;
const COLUMN_NAME =
  /(^|[\s_-])(name|surname|id|no\.?|number|code|e-?mail|phone|address|city|town|country|company|customer|item|product|title|url|date|amount|price|fee|value|text|nummer|kunde|ort|betrag|preis|nom|nombre|nome|naam)$/i;
const COMMENT = /^(#|\/\/) (?!of\b)/;
/** Three words or more, a year, a colon or a comment sign. */
const TITLE = /\S\s+\S+\s+\S|\b(19|20)\d\d\b|:|^#/;

/** Titles and remarks above a table fill few cells, or are set off from a wider table by an empty row. */
export function countTitleRows(records: TableRecord[]): number {
  const head = records.slice(0, HEAD_RECORDS);
  const widest = Math.max(...head.map(filled));
  const first = head.findIndex((record, i) => {
    const next = head[i + 1];
    const setOff = next?.afterGap && filled(next) > filled(record);
    const lacksOnlyCorner = filled(record) === widest - 1 && cellAt(record, 0) === '';
    return (filled(record) > widest / 2 || lacksOnlyCorner) && !setOff;
  });
  return Math.max(0, first);
}

/** Finds the header of a one-column table. Title, header and values have the same shape, so the words decide. */
function findLoneHeader(records: TableRecord[], isUsed: (record: TableRecord) => boolean): number {
  const head = records.slice(0, HEAD_RECORDS);
  const named = head.findIndex(isUsed);
  const gap = head.findIndex(({ afterGap }, i) => afterGap && records[i + 1]?.afterGap === false);
  const [top = '', next = ''] = [head[0], head[gap < 0 ? 1 : gap]].map((record) => record && cellAt(record, 0));
  if (named === 0 || (named > 0 && (named === gap || TITLE.test(top)))) return named;
  const afterComments = head.findIndex((record) => !COMMENT.test(cellAt(record, 0)));
  if (afterComments > 0 && kindOf(cellAt(head[afterComments]!, 0)) === 'text') return afterComments;
  if (gap < 0) return named === 1 || (TITLE.test(top) && !COLUMN_NAME.test(top) && COLUMN_NAME.test(next)) ? 1 : 0;
  // An empty row below several short lines separates values, not a title from the header.
  const isTitleBlock = gap <= 2 || head.slice(1, gap).every((record) => TITLE.test(cellAt(record, 0)));
  if (kindOf(next) !== 'text' || !isTitleBlock) return 0;
  if (kindOfColumn(records.slice(gap + 1, gap + SAMPLE_ROWS), 0) !== 'text') return gap;
  if (COLUMN_NAME.test(next) && !COLUMN_NAME.test(top)) return gap;
  if (!TITLE.test(top) && COLUMN_NAME.test(top) && !COLUMN_NAME.test(next)) return 0;
  if (gap === 1 && TITLE.test(top) && !COLUMN_NAME.test(top) && !TITLE.test(next)) return gap;
  throw new AmbiguousTableError(
    `the header could be line ${head[0]!.line}, or line ${head[gap]!.line} below a title.`,
    ['Take the first', { header: head[0]!.line }],
    ['Take the second', { header: head[gap]!.line }],
  );
}

/** Whether a record holds a number, a date or an address wherever the rows below it do. */
function looksLikeData(record: TableRecord, below: TableRecord[]): boolean {
  const typed = cellsOf(record).flatMap(([column, text]) => {
    const kind = kindOfColumn(below, column) ?? 'text';
    return kind === 'text' ? [] : [{ column, text, fits: kindOf(text) === kind }];
  });
  if (typed.length === 0 || !typed.every(({ fits }) => fits)) return false;
  // Columns are often named by years, or numbered.
  const areYears = typed.every(({ column, text }) => YEAR.test(text) && !YEAR.test(cellAt(below[0]!, column)));
  const areCounted = typed.length > 2 && typed.every(({ text }, i) => Number(text) === Number(typed[0]!.text) + i);
  return !areYears && !areCounted;
}

/** Returns the header's index in `records`. The header probably names some of `variables`, which the macro reads. */
export function findHeader(records: TableRecord[], variables: Iterable<string> = []): number {
  const keys = new Set([...variables].map(looseKey));
  const isUsed = (record: TableRecord): boolean => cellsOf(record).some(([, text]) => keys.has(looseKey(text)));
  const isLone = records.slice(0, HEAD_RECORDS).every((record) => filled(record) === 1 && cellAt(record, 0));
  let index = isLone ? findLoneHeader(records, isUsed) : countTitleRows(records);
  if (isUsed(records[index]!)) return index;
  // A header that names few of its columns looks like a title, and a title that fills many cells like a header.
  const named = records.slice(0, HEAD_RECORDS).findIndex(isUsed);
  const looksWrong = looksLikeData(records[index]!, records.slice(index + 1, index + SAMPLE_ROWS));
  if (!isLone && named >= 0 && (named < index ? looksWrong : records[named]!.afterGap)) index = named;
  else if (looksWrong) {
    const { line } = records[index]!;
    throw new AmbiguousTableError(
      `line ${line} looks like data, and not like the names of the columns.`,
      ['Read it as data, in columns A, B, C', { header: false }],
      ['Read it as the header', { header: line }],
    );
  }
  return index;
}

/** Returns the column names. A column with an empty or duplicate name is named by its number. */
export function columnsOf({ values }: TableRecord): Pick<Table, 'columns' | 'doubled'> {
  const names = values.map((value) => value.replace(/\s+/g, ' ').trim().normalize());
  const places = new Map<string, number[]>();
  for (const [i, name] of names.entries()) (places.get(name) ?? places.set(name, []).get(name)!).push(i);
  const columns = names.map((name, i) => {
    if (name && places.get(name)!.length === 1) return name;
    let numbered = `column ${i + 1}`;
    while (places.has(numbered)) numbered += '*';
    return numbered;
  });
  const doubled = [...places]
    .filter(([name, all]) => name && all.length > 1)
    .map(([name, all]) => ({ name, columns: all.map((i) => columns[i]!) }));
  return { columns, doubled };
}
