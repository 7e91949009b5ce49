// Finds the cells of a sheet whose text may not be what the user means to enter. No message quotes a cell.

import { columnLetters } from '../../../core/model/table/columns';
import { InputError } from '../../../core/base/errors';
import { quote } from '../../../core/base/text/format';
import { formatLineList, withLines } from '../../../core/model/table/line-list';
import { AmbiguousTableError, type TableOptions } from '../../../core/model/table/options';
import { regionWithDecimalComma } from '../workbook/read/region';
import type { Fault, Sheet } from '../workbook/read/sheet';
import { linesPhrase } from './extra-rows';
import type { TableRecord } from './records';

const MAX_NAMED = 5;
const MAX_LIST_LENGTH = 400;
const FAULTS: Record<Fault, { what: string; remedy: string }> = {
  uncalculated: {
    what: 'a formula that was saved without its result',
    remedy: 'Open the workbook in a spreadsheet program, recalculate it, and save it.',
  },
  error: { what: 'an error in place of a value', remedy: 'Correct it in the workbook.' },
  format: {
    what: 'a value that cannot be shown in its format',
    remedy: 'Give the cell another format, or widen its column.',
  },
};

/** The names of the columns that the macro may use, by their index in the sheet. */
export type UsedColumns = Map<number, string>;

/** Throws if a used column has a cell without a proper value, unless its line is kept. Returns notes on all others. */
export function checkFaults(
  file: string,
  rows: TableRecord[],
  used: UsedColumns,
  isKept: (row: TableRecord) => boolean,
  { skipLines, keepLines }: TableOptions,
): string[] {
  const faulty = rows.filter(({ faults }) => faults);
  return (Object.keys(FAULTS) as Fault[]).flatMap((fault) => {
    const { what, remedy } = FAULTS[fault];
    const columnsIn = ({ faults = {} }: TableRecord): number[] =>
      Object.entries(faults).flatMap(([column, each]) => (each === fault ? [Number(column)] : []));
    const having = faulty.filter((row) => columnsIn(row).length > 0);
    const mayBeKept = fault !== 'uncalculated';
    const refused = having.filter((row) => columnsIn(row).some((at) => used.has(at)) && !(mayBeKept && isKept(row)));
    const [first] = refused;
    if (!first) return having.length > 0 ? [linesPhrase(having, file, `has ${what}`, `each have ${what}`)] : [];

    const column = columnsIn(first).find((at) => used.has(at))!;
    const others = refused.length > 1 ? `, and ${refused.length} lines have one in all` : '';
    const cell = `cell ${columnLetters(column)}${first.line} in the column ${quote(used.get(column)!)}`;
    const problem = `${cell} holds ${what}${others}. ${remedy}`;
    const list = formatLineList(refused.map(({ line }) => line));
    if (!mayBeKept) throw new InputError(problem);
    const isLong = list.length > MAX_LIST_LENGTH;
    const lines = refused.length > 1 && !isLong ? 'those lines' : 'that line';
    throw new AmbiguousTableError(
      problem,
      [`Leave ${lines} out`, { skipLines: withLines(skipLines, isLong ? String(first.line) : list) }],
      ['Use the text as it is', { keepLines: isLong ? '1-' : withLines(keepLines, list) }],
    );
  });
}

/**
 * Without the option `locale`, standard dates are ISO dates, and numbers have a decimal point. Returns a note on the
 * dates. Throws for the numbers if this computer shows them with a comma, since its programs would misread a point.
 */
export function checkRegion(file: string, { regional }: Sheet, used: UsedColumns, headerLine = 0): string[] {
  const phrase = (lastLines: Map<number, number>): string | undefined => {
    const names = [...used].filter(([at]) => (lastLines.get(at) ?? 0) > headerLine).map(([, name]) => quote(name));
    const list = names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ' and more' : '');
    return names.length > 0 ? `the ${names.length > 1 ? 'columns' : 'column'} ${list}` : undefined;
  };
  const numbers = phrase(regional.number);
  const locale = numbers && regionWithDecimalComma();
  if (locale) {
    throw new AmbiguousTableError(
      `the numbers in ${numbers} could have a decimal comma, as on this computer, or a decimal point.`,
      ['Use a comma, as in 12,50', { locale }],
      ['Use a point, as in 12.50', { locale: 'iso' }],
    );
  }
  const dates = phrase(regional.date);
  if (!dates) return [];
  return [
    `${file} leaves the look of ${dates} to each computer, so dates are read as in 2031-12-24, and times as in ` +
      '18:30:00. For another look, give a locale such as en-GB',
  ];
}
