// Makes a table of one sheet of a workbook. The header and the rows that are not data are found as in a CSV file.
// A sheet adds hidden rows, merged cells, formulas, and empty columns round the table.

import { InputError } from '../../../core/base/errors';
import { quote } from '../../../core/base/text/format';
import { columnLetters, looseKey } from '../../../core/model/table/columns';
import type { Table } from '../../../core/model/table/table';
import type { TableRequest } from '../../../core/ports/files';
import { isOwnWorkbook } from '../workbook/own-workbook';
import type { WorkbookFile } from '../workbook/read/identify';
import { openOds } from '../workbook/read/ods';
import { regionCalled } from '../workbook/read/region';
import { MAX_CELLS, tooManyCells, type Merge, type SheetRow } from '../workbook/read/sheet';
import { openXlsx } from '../workbook/read/xlsx';
import { cellAt } from './cells';
import { chooseSheet } from './choose-sheet';
import { linesPhrase, withoutExtraRows } from './extra-rows';
import { HEAD_RECORDS, SAMPLE_ROWS, columnsOf, findHeader } from './header';
import { lowestHeaderRow, resolveMerges } from './merged-cells';
import { listedIn, type TableRecord } from './records';
import { checkFaults, checkRegion } from './sheet-checks';

type SheetRecord = SheetRow & TableRecord;

/** An empty row counts as a gap only if no merged cell reaches into it. */
function asRecords(rows: SheetRow[], merges: Merge[]): SheetRecord[] {
  const bottoms = new Map<number, number>();
  for (const { top, bottom } of merges) bottoms.set(top, Math.max(bottom, bottoms.get(top) ?? 0));
  let reached = Infinity;
  return rows.map((row) => {
    const afterGap = row.line > reached + 1;
    reached = bottoms.get(row.line) ?? row.line;
    return { ...row, lastLine: row.line, afterGap };
  });
}

function headerOf(shown: SheetRecord[], merges: Merge[], variables: string[]): SheetRecord {
  const head = shown.slice(0, HEAD_RECORDS + SAMPLE_ROWS);
  const margin = Math.min(...head.map(({ values }) => values.findIndex((value) => value.trim() !== '')));
  const index = findHeader(
    head.map((record) => ({ ...record, values: record.values.slice(margin) })),
    variables,
  );
  const keys = new Set(variables.map(looseKey));
  return head[lowestHeaderRow(head, index, merges, ({ values }) => values.some((text) => keys.has(looseKey(text))))]!;
}

/** Names the columns, and gives the index in the sheet of each. Below a header, an empty column is left out. */
function columnsIn(
  data: SheetRecord[],
  header?: SheetRecord,
): Pick<Table, 'columns' | 'doubled'> & { places: number[] } {
  const isFilled: boolean[] = [];
  for (const { values } of header ? [header, ...data] : data)
    for (let at = 0; at < values.length; at++) isFilled[at] ||= values[at] !== '';
  const all = isFilled.map((_, at) => at);
  if (!header) return { columns: all.map(columnLetters), places: all };
  const { columns, doubled } = columnsOf({ ...header, values: all.map((at) => header.values[at] ?? '') });
  const places = all.filter((at) => isFilled[at]);
  return { columns: places.map((at) => columns[at]!), doubled, places };
}

/** Marks the rows that were probably not entered as records, though they show something. */
function markStrayRows(data: SheetRecord[], header?: SheetRecord): void {
  const named = header?.values.flatMap((name, i) => (name.trim() ? [i] : []));
  const isEntered = data.some(({ hasEntries, isSum }) => hasEntries && !isSum);
  const isMostlyNamed = named !== undefined && named.length > 1;
  for (const row of data) {
    if (row.isSum) continue;
    if (isEntered && !row.hasEntries) row.mayBe = 'an unused row with formulas';
    else if (isMostlyNamed && named.every((i) => !cellAt(row, i))) row.mayBe = 'a title or a remark';
  }
}

/** Reads one sheet of a workbook into named columns and rows. Throws `AmbiguousTableError` as `parseTable` does. */
export async function readSheetTable(
  name: string,
  { format, zip }: WorkbookFile,
  request: TableRequest,
): Promise<Table> {
  const variables = [...(request.variables ?? [])];
  const options = { ...request, variables };
  if (isOwnWorkbook(zip)) {
    options.header ??= 1;
    options.keepLines ??= '1-';
  }
  const region = regionCalled(options.locale);
  const sheets = format === 'ods' ? await openOds(zip, options.sheet) : await openXlsx(zip, region);
  const { entry, notes } = await chooseSheet(name, sheets, options);
  const sheet = await entry.read();
  const { rows: sheetRows, extended } = resolveMerges(sheet);
  const all = asRecords(sheetRows, sheet.merges);
  if (all.length === 0) throw new InputError(`the sheet ${quote(entry.name)} is empty`);

  const isShown = ({ isHidden }: SheetRecord): boolean => !isHidden || options.hiddenRows === true;
  const lastLine = all.findLast(isShown)?.line;
  const isSkipped = listedIn(options.skipLines, lastLine);
  const isKept = listedIn(options.keepLines, lastLine);
  const shown = all.filter((record) => isShown(record) && !isSkipped(record));
  if (shown.length === 0 && !options.header) throw new InputError('all its lines are hidden, or among those to skip');
  const top =
    options.header === undefined
      ? headerOf(shown, sheet.merges, variables)
      : all.find(({ line }) => line === options.header);
  if (options.header && !top) throw new InputError(`line ${options.header} is empty, so it cannot be the header`);
  const headerLine = top?.line;
  const below = all.filter(({ line }) => line > (headerLine ?? 0));
  const unskipped = below.filter((record) => !isSkipped(record));

  const { places, ...names } = columnsIn(below, top);
  if (places.length * (unskipped.length + 1) > MAX_CELLS) throw tooManyCells();
  const header = top && { ...top, values: places.map((at) => top.values[at] ?? '') };
  for (const record of unskipped) record.values = places.map((at) => record.values[at] ?? '');
  markStrayRows(unskipped, header);
  // Hidden rows stay in until the totals are known, since a sum includes them.
  const hidden = new Set<TableRecord>(unskipped.filter((record) => !isShown(record)));
  const found = withoutExtraRows(name, unskipped, header, (row) => hidden.has(row) || isKept(row), options);
  const rows = found.rows.filter((row) => !hidden.has(row));

  // If no variable names a column, a script may read any of them.
  const keys = new Set(variables.map(looseKey));
  const columns = places.map((at, i): [number, string] => [at, names.columns[i]!]);
  const matched = columns.filter(([, column]) => keys.has(looseKey(column)));
  const used = new Map(matched.length > 0 ? matched : columns);
  const noteOn = (some: TableRecord[], one: string, many: string, rest: string): void => {
    if (some.length > 0) notes.push(`${linesPhrase(some, name, one, many)} ${rest}`);
  };
  if (options.header === undefined && top !== shown[0])
    notes.push(`the header of ${name} is taken from line ${headerLine}`);
  noteOn((options.header ? below : all).filter(isSkipped), 'is', 'are', 'left out, as asked');
  noteOn([...hidden], 'is hidden or filtered out, and is', 'are hidden or filtered out, and are', 'left out');
  noteOn(
    rows.filter(({ line }) => extended.has(line)),
    'takes',
    'take',
    'the value of a merged cell from the line above',
  );
  notes.push(...found.notes, ...checkFaults(name, rows, used, isKept, options));
  if (options.locale === undefined) notes.push(...checkRegion(name, sheet, used, headerLine));
  else if (format === 'ods') notes.push(`the locale does not apply to ${name}, which holds the text of each cell`);
  if (rows.length === 0) notes.push(`${name} has no rows`);
  return {
    name,
    sheet: entry.name,
    headerLine,
    ...names,
    rows: rows.map(({ line, values }) => ({ line, values })),
    notes,
  };
}
