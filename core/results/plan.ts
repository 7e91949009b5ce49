// Makes the record with which a run starts, from its table and the earlier record, and chooses the rows to play.

import { InputError } from '../base/errors';
import { plural, quote } from '../base/text/format';
import { SECRET_MASK } from '../base/text/secret-filter';
import { looseKey } from '../model/table/columns';
import { findEarlierRow, type EarlierRow } from './earlier-row';
import { findSuspects, groupBy, pairRows, type Cells, type Pairing } from './match';
import { SKIPPED_TEXT, WAITING, isSettled, listRows, type RecordedRow, type RunRecord } from './record';

const MAX_CELLS_SHOWN = 4;

/** Which rows the user wants played. Rows are counted from 1, in the order that the table has now. */
export interface RowChoice {
  /** Rows to play although they are unsure or skipped, or resemble a row that has vanished. */
  retry?: readonly number[];
  /** Rows to leave out, in this run and whenever it is resumed. */
  skip?: readonly number[];
  /** Does one of those two things to every unsure row. */
  unsure?: 'retry' | 'skip';
  /** Skips every failed row, instead of playing it again. */
  skipFailed?: boolean;
  earlierRow?: EarlierRow;
  /** A row that was entered by hand, with its outputs. It counts as done. */
  done?: { row: number; outputs: string[] };
  /** Keeps the record as it is, while a row of another table is played alone. */
  noRows?: boolean;
  /** Plays only the first row that is due. */
  oneRow?: boolean;
  /** The column that identifies a row. */
  key?: string;
  fromRow?: number;
}

export interface PlannedTable extends Cells {
  name: string;
  stamp?: string;
  /** The cells before masking. They are only compared with each other. */
  unmasked: string[][];
}

/** The table has changed so that Pianola cannot tell which rows were played. `problem` is the message without advice. */
export class ChangedRowsError extends InputError {
  constructor(
    readonly problem: string,
    advice: string,
  ) {
    super(`${problem}\n${advice}`);
  }
}

function keyColumn({ name, columns, rows }: PlannedTable, key: string): string {
  const column = columns.includes(key) ? key : columns.find((each) => looseKey(each) === looseKey(key));
  if (column === undefined) throw new InputError(`${name} has no column ${quote(key)} to use as the key`);
  const at = columns.indexOf(column);
  const refuse = (why: string): InputError => new InputError(`${name}: ${quote(column)} cannot be the key, as ${why}`);
  for (const [value, same] of groupBy(rows.keys(), (row) => rows[row]![at]!.trim())) {
    const listed = listRows(same.map((row) => row + 1));
    if (value === SECRET_MASK) throw refuse('it holds secrets');
    if (value === '') throw refuse(`it is empty in ${listed}`);
    if (same.length > 1) throw refuse(`${listed} have the same value in it`);
  }
  return column;
}

function checkNumbers({ name, rows }: PlannedTable, { retry = [], skip = [] }: RowChoice): void {
  const missing = [...retry, ...skip].find((row) => row > rows.length);
  if (missing !== undefined)
    throw new InputError(`There is no row ${missing}: ${name} has ${plural(rows.length, 'row')}`);
  const skipped = new Set(skip);
  const both = retry.find((row) => skipped.has(row));
  if (both !== undefined) throw new InputError(`Row ${both} cannot be both retried and skipped`);
}

function checkSuspects(table: PlannedTable, suspects: [number, RecordedRow][]): void {
  if (suspects.length === 0) return;
  const [index, old] = suspects[0]!;
  const show = (values: string[]): string =>
    values
      .slice(0, MAX_CELLS_SHOWN)
      .map((value) => quote(value))
      .join(', ');
  const others = suspects.slice(1).map(([row]) => row + 1);
  throw new ChangedRowsError(
    `${table.name} has changed, so no row was played. A row that is ${old.state} is no longer there, ` +
      `and row ${index + 1} may be the same one.\n  then: ${show(old.values)}\n  now:  ${show(table.rows[index]!)}` +
      (others.length > 0 ? `\n  The same goes for ${listRows(others)}.` : ''),
    'If a column identifies each row, name it with --key COLUMN. ' +
      `Otherwise use --skip ${index + 1} if it is the same row, or --retry ${index + 1} to play it.`,
  );
}

/** Rows that differ only in secrets are paired by their order, which sorting may have changed. */
function checkTwins(table: PlannedTable, { found, twins }: Pairing, isDecided: (row: number) => boolean): void {
  for (const rows of twins) {
    const settled = rows.filter((row) => found[row] && isSettled(found[row]));
    if (settled.length === 0 || settled.length === rows.length || rows.every(isDecided)) continue;
    const isMasked = (row: number): boolean => table.rows[row]!.some((cell, i) => cell !== table.unmasked[row]![i]);
    if (!rows.some(isMasked) || new Set(rows.map((row) => JSON.stringify(table.unmasked[row]))).size === 1) continue;
    throw new ChangedRowsError(
      `${table.name} has changed, so no row was played. Only secrets tell ${listRows(rows.map((row) => row + 1))} ` +
        'apart, and those are not recorded, so it is not known which of them were played.',
      'Name each of those rows with --skip or with --retry.',
    );
  }
}

/** Returns the rows of the new record, and the numbers of those to play. Throws if a row could be played twice. */
export function planRows(
  table: PlannedTable,
  earlier: Pick<RunRecord, 'columns' | 'rows' | 'key' | 'stamp'> | undefined,
  choice: RowChoice,
): { rows: RecordedRow[]; key?: string; toPlay: number[] } {
  checkNumbers(table, choice);
  const wantedKey = choice.key ?? earlier?.key;
  const key = wantedKey === undefined ? undefined : keyColumn(table, wantedKey);
  const retry = new Set(choice.retry);
  const skip = new Set(choice.skip);
  const isDecided = (index: number): boolean =>
    retry.has(index + 1) || skip.has(index + 1) || choice.done?.row === index + 1;

  const record = earlier ?? { columns: table.columns, rows: [] };
  const pairing = pairRows(record, table, key);
  const suspects = [...findSuspects(record, table, pairing, key)];
  checkSuspects(
    table,
    suspects.filter(([index]) => !isDecided(index)),
  );
  if (table.stamp === undefined || table.stamp !== earlier?.stamp) {
    checkTwins(table, pairing, isDecided);
    // The user has said which of these rows are due, so their order in the record no longer counts.
    for (const rows of pairing.twins) {
      const isMasked = table.rows[rows[0]!]!.includes(SECRET_MASK);
      if (!isMasked || !rows.every(isDecided)) continue;
      for (const old of rows.map((row) => pairing.found[row])) if (old) pairing.vanished.push(old);
      for (const row of rows) pairing.found[row] = undefined;
    }
  }

  const rows = table.rows.map((values, i): RecordedRow => {
    const { state, outputs, error } = pairing.found[i] ?? WAITING;
    if (choice.done?.row === i + 1 && state !== 'done')
      return { values, state: 'done', outputs: choice.done.outputs, error: '' };
    if (state === 'unsure' && choice.unsure && !isDecided(i)) (choice.unsure === 'retry' ? retry : skip).add(i + 1);
    if (state === 'failed' && choice.skipFailed && !isDecided(i)) skip.add(i + 1);
    if (skip.has(i + 1) && state !== 'done') return { values, state: 'skipped', outputs, error: SKIPPED_TEXT };
    return { values, state, outputs, error };
  });
  const isDue = (row: number): boolean =>
    rows[row - 1]!.state !== 'done' && (retry.has(row) || (!isSettled(rows[row - 1]!) && row >= (choice.fromRow ?? 1)));
  const due = rows.map((_, i) => i + 1).filter(isDue);
  let toPlay = choice.oneRow ? [...due.filter((row) => retry.has(row)), ...due].slice(0, 1) : due;
  if (choice.noRows) toPlay = [];
  if (choice.earlierRow) {
    const first = findEarlierRow(choice.earlierRow, record.rows, table, pairing);
    const others = due.filter((row) => row !== first && rows[row - 1]!.state === 'waiting');
    toPlay = choice.earlierRow.play === 'first' && !choice.oneRow ? [first, ...others] : [first];
  }

  const gone = pairing.vanished
    .filter((row) => isSettled(row) || row.outputs.some((value) => value !== ''))
    .map((row) => ({ ...row, values: pairing.places.map((place) => row.values[place] ?? ''), gone: true }));
  return { rows: [...rows, ...gone], key, toPlay };
}
