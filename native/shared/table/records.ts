import { CsvError, parse } from 'csv-parse/sync';
import { parseLineList } from '../../../core/model/table/line-list';
import { AmbiguousTableError } from '../../../core/model/table/options';
import type { SheetRow } from '../workbook/read/sheet';

export interface TableRecord extends Partial<Pick<SheetRow, 'isSum' | 'faults'>> {
  line: number;
  /** A value in double quotes may go on over several lines. */
  lastLine: number;
  /** Whether an empty row stands between it and the record before. */
  afterGap: boolean;
  values: string[];
  /** A doubt that only a workbook can raise. */
  mayBe?: 'an unused row with formulas' | 'a title or a remark';
}

/** Returns a test of whether `list`, such as `4,7-9` or `last`, names a record. */
export function listedIn(list: string | undefined, lastLine?: number): (record: TableRecord) => boolean {
  const has = list === undefined ? undefined : parseLineList(list);
  return ({ line }) => has?.(line, line === lastLine) ?? false;
}

export const filled = ({ values }: Pick<TableRecord, 'values'>): number =>
  values.filter((value) => value.trim() !== '').length;

export interface RecordOptions {
  firstLine?: number;
  /** Return what was read before a quote that is never closed, as when the text is only a sample. */
  lenient?: boolean;
  /** Leave out the spaces that start a value. */
  spaced?: boolean;
  quotes?: boolean;
}

/** Parses the non-empty records of `text`, whose lines must end in a line feed alone. */
export function readRecords(
  text: string,
  delimiter: string,
  { firstLine = 1, lenient = false, spaced = false, quotes = true }: RecordOptions = {},
): TableRecord[] {
  const records: TableRecord[] = [];
  let line = firstLine;
  const take = (values: string[]): null => {
    const lastLine = line + values.join('').split('\n').length - 1;
    const afterGap = line > (records.at(-1)?.lastLine ?? line) + 1;
    if (filled({ values }) > 0) records.push({ line, lastLine, afterGap, values });
    line = lastLine + 1;
    return null;
  };
  try {
    parse(text, {
      delimiter,
      quote: quotes && '"',
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: spaced,
      on_record: take,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (!lenient) {
      throw new AmbiguousTableError(`line ${line}: a double quote is never closed; is the file cut off?`, [
        'Read quotes as text',
        { quotes: false },
      ]);
    }
  }
  return records;
}
