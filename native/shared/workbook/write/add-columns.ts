// Puts values into columns of a user's workbook. Only the XML of that one sheet is edited, and every other part of the
// archive is copied byte for byte, so nothing is lost that Pianola does not understand.
import { InputError } from '../../../../core/base/errors';
import { plural, quote } from '../../../../core/base/text/format';
import { formatRange } from './address';
import { widthFor } from './cell-xml';
import { MAX_ROWS, checkRow } from './limits';
import { addMarks, readMarks } from './marks';
import { openSheet, type Sheet } from './open-sheet';
import { headerCells, keyOf, placeColumns, type Placement } from './place-columns';
import { rowsOf, writeEntries, type Entry, type Row } from './rows';
import { askToRecalculate, growDimension, growFilter, widenColumns } from './sections';
import { packEntry, writeZip } from './write-zip';
import { applyEdits, attributeOf } from './xml-source';

export interface NewColumns {
  /** The sheet's name. The default is the first visible sheet. */
  sheet?: string;
  headerLine: number;
  columns: readonly string[];
  /** `line` is the row's number in the sheet. An empty value clears its cell, and a row that is not listed is left alone. */
  rows: readonly { line: number; values: readonly string[] }[];
}

function checkRequest({ headerLine, columns, rows }: NewColumns): void {
  const keys = columns.map(keyOf);
  if (keys.length === 0 || keys.includes('')) throw new InputError('each column to add needs a name');
  const twice = columns.find((_, i) => keys.indexOf(keys[i]!) < i);
  if (twice !== undefined) throw new InputError(`two of the columns to add have the name ${quote(twice)}`);
  checkRow(columns, columns, headerLine);
  const seen = new Set<number>();
  for (const { line, values } of rows) {
    if (!Number.isInteger(line) || line <= headerLine || line > MAX_ROWS)
      throw new InputError(`row ${line} is not below the header, or not among a sheet's ${plural(MAX_ROWS, 'row')}`);
    if (seen.has(line)) throw new InputError(`row ${line} is given twice`);
    seen.add(line);
    checkRow(columns, values, line);
  }
}

function entriesFor(sheet: Sheet, rows: Row[], request: NewColumns, places: Placement[]): Map<number, Entry[]> {
  const fromLeft = places.map(({ column }, index) => ({ column, index })).sort((a, b) => a.column - b.column);
  const entries = new Map<number, Entry[]>();
  for (const { line, values } of request.rows) {
    const each = fromLeft.map(({ column, index }) => ({ column, text: values[index] ?? '' }));
    entries.set(line, each);
  }
  // A new header cell looks like the last of the user's.
  const style = attributeOf(headerCells(sheet, rows, request.headerLine).at(-1)!.element, 's');
  const names = places.filter(({ isNew }) => isNew).map(({ column, name }) => ({ column, text: name, style }));
  return names.length > 0 ? entries.set(request.headerLine, names) : entries;
}

function tableNotes({ tables }: Sheet, headerLine: number, lastColumn: number): string[] {
  return tables
    .filter(({ top, bottom, right }) => top <= headerLine && headerLine < bottom && right < lastColumn)
    .map(
      (table) =>
        `the added columns are outside the table ${formatRange(table)}. ` +
        'Extend that table over them before you sort it, or they will not move with their rows',
    );
}

/** Does the work of `addColumns`, and also returns what the user should be told. */
export function patchWorkbook(xlsx: Buffer, request: NewColumns): { bytes: Buffer; notes: string[] } {
  checkRequest(request);
  const { headerLine, columns: names } = request;
  const sheet = openSheet(xlsx, request.sheet);
  const rows = rowsOf(sheet);
  const lines = new Set(request.rows.map(({ line }) => line));
  const places = placeColumns(sheet, rows, { headerLine, names, lines });

  const columns = places.map(({ column }) => column);
  const bottom = request.rows.reduce((last, { line }) => Math.max(last, line), headerLine);
  const written = { left: Math.min(...columns), top: headerLine, right: Math.max(...columns), bottom };
  const widths = new Map<number, number>();
  for (const [i, { name, column, isNew }] of places.entries())
    if (isNew) widths.set(column, widthFor([name, ...request.rows.map(({ values }) => values[i] ?? '')]));
  const unmarked = places.filter(({ isMarked }) => !isMarked).map(({ column }) => column);

  const xml = applyEdits(sheet.xml, [
    ...growDimension(sheet, written),
    ...widenColumns(sheet, widths),
    writeEntries(sheet, rows, entriesFor(sheet, rows, request, places)),
    ...askToRecalculate(sheet),
    ...growFilter(sheet, written),
    ...addMarks(sheet, headerLine, unmarked),
  ]);
  const notes = tableNotes(sheet, headerLine, written.right);
  if (xml === sheet.xml) return { bytes: xlsx, notes };
  const old = sheet.zip.find(sheet.part)!;
  const entries = sheet.zip.entries.map((entry) => (entry === old ? packEntry(old.name, Buffer.from(xml)) : entry));
  return { bytes: writeZip(entries), notes };
}

/**
 * Returns the workbook with the values as text in columns of those names. A name goes into the column that an earlier
 * call added for it, or into a column of that name that is still empty, or else into a new column on the right. Throws
 * an `InputError` if that would replace anything else, or if the workbook is signed or the sheet is protected.
 */
export function addColumns(xlsx: Buffer, request: NewColumns): Buffer {
  return patchWorkbook(xlsx, request).bytes;
}

/** The names of the columns that `addColumns` has added to a sheet, from left to right. */
export function addedColumns(
  xlsx: Buffer,
  { sheet: name, headerLine }: Pick<NewColumns, 'sheet' | 'headerLine'>,
): string[] {
  const sheet = openSheet(xlsx, name);
  const isMarked = readMarks(sheet, headerLine);
  return headerCells(sheet, rowsOf(sheet), headerLine)
    .filter(({ column }) => isMarked(column))
    .map(({ element }) => sheet.textIn(element));
}
