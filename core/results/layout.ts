// A record as the table that the user sees: each row's cells, then its outputs, then Status and Error.

import { InputError } from '../base/errors';
import { quote } from '../base/text/format';
import type { Table } from '../model/table/table';
import { groupBy, pairRows } from './match';
import { SKIPPED_TEXT, type RecordedRow, type RowOutcome, type RowState, type RunRecord } from './record';

const SUFFIX = ' (result)';
const SHOWN_STATES: readonly string[] = ['done', 'failed', 'unsure'] satisfies RowState[];

const fold = (name: string): string => name.replace(/\s+/g, ' ').trim().normalize().toLowerCase();

/** The names of the columns that follow a row's cells. A name that is taken gets a suffix. */
export function resultColumns({ columns, outputs }: Pick<RunRecord, 'columns' | 'outputs'>): string[] {
  const taken = new Set(columns.map(fold));
  const freeName = (wanted: string): string => {
    let name = wanted;
    while (taken.has(fold(name))) name += SUFFIX;
    taken.add(fold(name));
    return name;
  };
  const last = ['Status', 'Error'].map(freeName);
  return [...outputs.map(freeName), ...last];
}

/** Whether a column has a name that `resultColumns` could have given it. */
export function isResultColumn(name: string, outputs: readonly string[]): boolean {
  return [...outputs, 'Status', 'Error'].some((each) => fold(each) === fold(name.replaceAll(SUFFIX, '')));
}

export function resultCells({ outputs }: Pick<RunRecord, 'outputs'>, row: RowOutcome): string[] {
  return [...outputs.map((_, i) => row.outputs[i] ?? ''), SHOWN_STATES.includes(row.state) ? row.state : '', row.error];
}

/** Reads a results table. The columns after Status and Error are the user's remarks, and are left out. */
export function recordFromTable(table: Table, outputs: readonly string[]): RunRecord {
  const lastNamed = (name: string): number =>
    table.columns.findLastIndex((column) => fold(column.replaceAll(SUFFIX, '')) === fold(name));
  const status = lastNamed('Status');
  const error = lastNamed('Error');
  if (status < 0 || error < 0)
    throw new InputError(`${table.name} holds no results: it lacks the columns Status and Error`);
  const places = outputs.map(lastNamed);
  const inputs = [...table.columns.keys()].filter((i) => i < status && !places.includes(i));
  const rows = table.rows.map(({ line, values }): RecordedRow => {
    const shown = fold(values[status]!);
    if (shown !== '' && !SHOWN_STATES.includes(shown))
      throw new InputError(
        `${table.name}: line ${line} has the status ${quote(values[status]!)}. It must be done, failed, unsure or empty.`,
      );
    const blank = values[error] === SKIPPED_TEXT ? 'skipped' : 'waiting';
    return {
      values: inputs.map((i) => values[i]!),
      state: shown === '' ? blank : (shown as RowState),
      outputs: places.map((i) => values[i] ?? ''),
      error: values[error]!,
    };
  });
  return { columns: inputs.map((i) => table.columns[i]!), outputs: [...outputs], ownColumns: [], rows };
}

/**
 * Takes over the rows that the user has marked as done in the results file, with their outputs. No other edit counts,
 * since a spreadsheet program may have saved an old copy over the file.
 */
export function acceptDoneMarks(record: RunRecord, edited: RunRecord): void {
  const { found } = pairRows(record, { columns: edited.columns, rows: edited.rows.map(({ values }) => values) });
  for (const same of groupBy(edited.rows.keys(), (i) => JSON.stringify(edited.rows[i]!.values)).values()) {
    const marked = same.filter((i) => edited.rows[i]!.state === 'done');
    // Identical rows may have been sorted, so only their number says whether one more is done.
    const surplus = marked.length - same.filter((i) => found[i]?.state === 'done').length;
    for (const i of marked.filter((each) => found[each]?.state !== 'done').slice(0, Math.max(0, surplus)))
      if (found[i]) Object.assign(found[i], { state: 'done', outputs: edited.rows[i]!.outputs, error: '' });
  }
}
