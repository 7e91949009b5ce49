import { AmbiguousTableError } from '../../../core/model/table/options';
import { kindOf } from './cells';
import { readRecords, type RecordOptions, type TableRecord } from './records';

/** The candidate separators. The earlier one wins a tie. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_CHARACTERS = 64 * 1024;
const MAX_TITLE_LINES = 5;
const DECIMAL_COMMA = /^\D*\d{1,3}([. ]?\d{3})*,\d+\D*$/;
const THOUSANDS_COMMAS = /^\D*\d{1,3}(,\d{3})+(\.\d+)?\D*$/;
/** The separator for a one-column table. NUL never occurs in a text file, so it splits nothing. */
export const NO_SEPARATOR = '\0';

/** Whether the commas of a record may be those of one number, as in `1,50 €` or `$1,200.00`. */
function isOneNumber({ values }: TableRecord): boolean {
  const text = values.join(',').trim();
  return kindOf(text) === 'number' && (DECIMAL_COMMA.test(text) || THOUSANDS_COMMAS.test(text));
}

/** Scores a separator by how many records it splits into the same number of cells (two or more). */
function agreement(records: TableRecord[], separator: string): number {
  const header = records.findIndex(({ values }) => values.length > 1);
  if (header < 0) return 0;
  // Below a lone word, "Doe, Jane" and "1,5" are the values of one column, and not a header below a title.
  const first = records[header]!;
  const isValue =
    (separator === ',' && isOneNumber(first)) || first.values.slice(1).every((value) => /^( |\d+$)/.test(value));
  if (header > 0 && isValue) return 0;
  const counts = new Map<number, number>();
  for (const { length } of records.map((record) => record.values))
    if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const split = [...counts.values()].reduce((sum, count) => sum + count);
  // A wrong separator leaves the quotes of other cells in the text.
  const strayQuotes = records.filter((record) => record.values.some((value) => /^"|[^\d]"$/.test(value))).length;
  if (header > 0 && records.length - split - header >= records.length / 3) return 0;
  // Of two separators that do equally well, the one that splits the first line too is the likelier.
  return Math.max(...counts.values()) - strayQuotes / 2 - (header > 0 ? 0.25 : 0);
}

/** A title such as "Fees, by month" does not make a table of two columns out of the single one below it. */
function splitsOnlyTitle(records: TableRecord[], separator: string): boolean {
  const start = records.slice(0, MAX_TITLE_LINES + 1).findIndex(({ afterGap }) => afterGap);
  const title = records.slice(0, start);
  const rest = records.slice(start);
  if (start < 0 || rest.length < 2 || rest[0]!.values.length > 1) return false;
  return title.filter(({ values }) => values.length > 1).length === 1 && agreement(rest, separator) === 0;
}

/** With `header` as a number, `text` starts at that line. */
export function guessSeparator(text: string, header: number | false | undefined, options: RecordOptions): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS);
  const readings = SEPARATORS.map((separator) => readRecords(sample, separator, { ...options, lenient: true }));
  const scores = readings.map((records, i) => {
    const isOneColumn = header ? records[0]?.values.length === 1 : splitsOnlyTitle(records, SEPARATORS[i]!);
    return isOneColumn ? 0 : agreement(records, SEPARATORS[i]!);
  });
  const best = scores.indexOf(Math.max(...scores));
  if (scores[best]! <= 0) return NO_SEPARATOR;
  if (header === false && SEPARATORS[best] === ',' && readings[best]!.every(isOneNumber)) {
    throw new AmbiguousTableError(
      'each line could be one number with a comma in it, or several values.',
      ['Read one column', { separator: 'none' }],
      ['Read several', { separator: ',' }],
    );
  }
  return SEPARATORS[best]!;
}
