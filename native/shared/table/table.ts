import { columnLetters } from '../../../core/model/table/columns';
import { InputError } from '../../../core/base/errors';
import { plural } from '../../../core/base/text/format';
import { withLines } from '../../../core/model/table/line-list';
import { AmbiguousTableError, type TableOptions } from '../../../core/model/table/options';
import type { Table } from '../../../core/model/table/table';
import type { TableRequest } from '../../../core/ports/files';
import { withFileErrors } from '../fs/file-errors';
import { readLimited } from '../fs/text-file';
import { identifyWorkbook } from '../workbook/read/identify';
import { MAX_CELLS, MAX_COLUMNS, MAX_LINES, tooManyCells } from '../workbook/read/sheet';
import { isOwnCsv } from '../workbook/write/csv';
import { fromTextFormula } from '../workbook/write/text-formula';
import { decodeTable } from './decode';
import { linesPhrase, withoutExtraRows } from './extra-rows';
import { columnsOf, countTitleRows, findHeader } from './header';
import { checkQuotes } from './quotes';
import { filled, listedIn, readRecords, type TableRecord } from './records';
import { NO_SEPARATOR, guessSeparator } from './separator';

const MAX_BYTES = 64 * 1024 * 1024;

/** Nothing is guessed about a file that Pianola wrote, though the user's own options still apply. */
function withOwnOptions(request: TableRequest): TableRequest {
  const { separator = ',', encoding = 'utf-8', header = 1, quotes = true, keepLines = '1-' } = request;
  return { ...request, separator, encoding, header, quotes, keepLines };
}

function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0 && lines <= MAX_LINES; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

/** Checks the limits on columns and cells before parsing allocates any cell. */
function checkSize(text: string, separator: string, firstLine: number): void {
  let line = firstLine;
  let columns = 1;
  let cells = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') quoted = !quoted;
    else if (char === '\n') {
      line++;
      columns = 1;
    } else if (char === separator) {
      if (++cells > MAX_CELLS) throw tooManyCells();
      if (!quoted && ++columns > MAX_COLUMNS)
        throw new InputError(`line ${line}: a table can have ${plural(MAX_COLUMNS, 'column')} at most`);
    }
  }
}

/** A header such as "Name, City" shows that the space belongs to the separator. */
const isSpacedOut = ({ values }: TableRecord): boolean =>
  values.length > 1 && values.slice(1).every((value) => value.startsWith(' '));

function separatorCalled(name: string): string {
  const separator = /^none$/i.test(name) ? NO_SEPARATOR : name.replace(/^(\\t|tab)$/i, '\t');
  if (/^[^"\n]$/.test(separator)) return separator;
  throw new InputError('a separator is "tab", "none", or one character other than a double quote');
}

/** The records from the header's line on, if that is given, and otherwise all of them. */
function readAllRecords(text: string, options: TableOptions): { records: TableRecord[]; spaced: boolean } {
  const { header, quotes } = options;
  const hint = /^"?sep=(.)"?[,;\t]*\n/i.exec(text);
  const firstLine = header || (hint ? 2 : 1);
  const body =
    firstLine === 1
      ? text
      : text
          .split('\n')
          .slice(firstLine - 1)
          .join('\n');
  const named = options.separator ?? hint?.[1];
  const separator = named === undefined ? guessSeparator(body, header, { quotes }) : separatorCalled(named);
  checkSize(body, separator, firstLine);
  let records = readRecords(body, separator, { firstLine, quotes });
  if (header && records[0]?.line !== header)
    throw new InputError(`line ${header} is empty, so it cannot be the header`);
  if (records.length === 0) throw new InputError('the file is empty');

  const spaced = separator !== '\t' && isSpacedOut(records[header ? 0 : countTitleRows(records)]!);
  if (spaced) records = readRecords(body, separator, { firstLine, quotes, spaced });
  if (quotes !== false) checkQuotes(records, body, { separator, firstLine, trusted: quotes });
  // A table that was copied from Markdown still has its fence.
  const isFenced = text.startsWith('```') && records.at(-1)!.values.join() === '```' && records.length > 2;
  return { records: isFenced ? records.slice(body === text ? 1 : 0, -1) : records, spaced };
}

function fitToColumns(record: TableRecord, width: number, { skipLines }: TableOptions): TableRecord {
  const { line, values } = record;
  if (filled({ values: values.slice(width) }) > 0) {
    const counts = `${plural(values.length, 'cell')}, and the header has ${width}`;
    throw new AmbiguousTableError(
      `line ${line} has ${counts}; a value that holds the separator must be in double quotes.`,
      ['Leave it out', { skipLines: withLines(skipLines, String(line)) }],
    );
  }
  return { ...record, values: Array.from({ length: width }, (_, i) => fromTextFormula(values[i] ?? '')) };
}

/**
 * Parses the bytes of a CSV or TSV file into named columns and rows. The encoding, separator and header are detected
 * unless `options` gives them, and `notes` reports guesses and omitted rows. Throws `AmbiguousTableError` if the file
 * can be read in more than one way.
 */
export function parseTable(name: string, bytes: Buffer, request: TableRequest = {}): Table {
  const options = isOwnCsv(bytes) ? withOwnOptions(request) : request;
  const { text, guessed } = decodeTable(bytes, options.encoding);
  if (countLines(text) > MAX_LINES) throw new InputError(`a table can have ${plural(MAX_LINES, 'line')} at most`);
  const { records: all, spaced } = readAllRecords(text, options);
  const isListed = listedIn(options.skipLines, all.at(-1)!.line);
  const isKept = listedIn(options.keepLines, all.at(-1)!.line);
  const isSkipped = (record: TableRecord): boolean => isListed(record) && record.line !== options.header;
  const records = all.filter((record) => !isSkipped(record));
  const skipped = all.filter(isSkipped);
  if (records.length === 0) throw new InputError('all its lines are among those to skip');

  const index = options.header === undefined ? findHeader(records, options.variables) : options.header ? 0 : -1;
  const top = records[index];
  const header = top && { ...top, values: top.values.map(fromTextFormula) };
  const titles = records.slice(0, Math.max(0, index));
  const below = records.slice(index + 1);
  const width = header?.values.length ?? below.reduce((most, { values }) => Math.max(most, values.length), 0);
  if (width * (below.length + 1) > MAX_CELLS) throw tooManyCells();
  const names = header ? columnsOf(header) : { columns: Array.from({ length: width }, (_, i) => columnLetters(i)) };
  const data = below.map((record) => fitToColumns(record, width, options));
  const { rows, notes: leftOut } = withoutExtraRows(name, data, header, isKept, options);
  const notes = [
    ...(options.sheet === undefined ? [] : [`${name} is not a workbook, so it has no sheet to choose`]),
    ...(guessed ? [`${name} is not in Unicode, and is read as ${guessed}`] : []),
    ...(spaced ? [`the spaces after the separators of ${name} are left out, as its first row has them too`] : []),
    ...(titles.length > 0 ? [`the header of ${name} is taken from line ${header!.line}`] : []),
    ...(skipped.length > 0 ? [`${linesPhrase(skipped, name, 'is', 'are')} left out, as asked`] : []),
    ...leftOut,
    ...(rows.length === 0 ? [`${name} has no rows`] : []),
  ];
  return { name, headerLine: header?.line, ...names, rows: rows.map(({ line, values }) => ({ line, values })), notes };
}

/** Reads an xlsx, an ods, or a CSV or TSV file. The content decides which it is. */
export async function readTableBytes(name: string, bytes: Buffer, options: TableRequest = {}): Promise<Table> {
  const workbook = identifyWorkbook(bytes);
  if (!workbook) return parseTable(name, bytes, options);
  return (await import('./sheet-table')).readSheetTable(name, workbook, options);
}

export function readTableFile(file: string, options?: TableRequest): Promise<Table> {
  return withFileErrors(file, async () => readTableBytes(file, await readLimited(file, MAX_BYTES), options));
}
