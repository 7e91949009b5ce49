import { DesktopError, InputError, PianolaError, StoppedError, messageOf } from '../base/errors';
import { plural, quote } from '../base/text/format';
import { checkTypeable } from '../macro/fields';
import type { Table } from '../model/table/table';
import { CUT_OFF_TEXT } from '../results/record';
import type { RowCells } from './state/checkpoint';
import { ControlFlowExit } from './state/control-flow';
import type { RowKeeper } from './state/row-keeper';
import type { Run } from './state/run';

/** Throws, before any row is played, if `fromRow` does not exist or a cell cannot be typed. */
export function checkTable({ name, columns, rows }: Table, typed: ReadonlySet<string>, fromRow = 1): void {
  if (fromRow > Math.max(1, rows.length))
    throw new InputError(`There is no row ${fromRow}: ${name} has ${plural(rows.length, 'row')}`);
  for (const { line, values } of rows.slice(fromRow - 1)) {
    for (const [i, column] of columns.entries()) {
      try {
        if (typed.has(column)) checkTypeable(values[i]!);
      } catch (error) {
        throw new InputError(`${name}: line ${line}, column ${quote(column)}: ${messageOf(error)}`);
      }
    }
  }
}

export interface RowLoop {
  /** The index of the `forEachRow` step, unless the table is that of the whole run. */
  index?: number;
  fromRow: number;
  round: number;
  keeper?: RowKeeper;
  onRow: (row: number, cells: RowCells) => void;
  signal: AbortSignal;
}

/** Whether a step has failed. Any other error cuts a row off at an unknown point. */
function isFailure(error: unknown): error is PianolaError {
  return error instanceof PianolaError && !(error instanceof StoppedError || error instanceof DesktopError);
}

function finishAfter(error: unknown, row: number, keeper: RowKeeper, signal: AbortSignal): Promise<void> {
  if (error instanceof ControlFlowExit)
    return keeper.finish(row, error.failure === undefined ? 'done' : 'failed', error.failure);
  if (isFailure(error) && !signal.aborted) return keeper.finish(row, 'failed', error.message);
  return keeper.finish(row, 'unsure', `${CUT_OFF_TEXT}\n${messageOf(error)}`);
}

/** Calls `play` for each row that is due, with the row's cells as variables. Adds the row's number to any error. */
export async function eachRow(table: Table, run: Run, loop: RowLoop, play: () => Promise<void>): Promise<void> {
  const { name, columns, rows } = table;
  const { variables, schedule, held } = run;
  const { index, fromRow, keeper, signal } = loop;
  const due = keeper ? await keeper.open(table, variables, loop) : rows.map((_, i) => i + 1).slice(fromRow - 1);
  for (const [place, row] of due.entries()) {
    const { line, values } = rows[row - 1]!;
    for (const [i, column] of columns.entries()) variables.set(column, values[i]!);
    loop.onRow(row, { name, columns, values });
    const left = due.length - place - 1;
    run.options.onEvent?.({ kind: 'row', ...(index !== undefined && { index }), row, rows: rows.length, left });
    // A stop or a pause between two rows takes effect here, before the row counts as started.
    await schedule.pass(0);
    if (keeper) {
      await keeper.start(row);
      schedule.restart();
    }
    const heldBefore = held.size;
    try {
      await play();
    } catch (error) {
      if (keeper) await finishAfter(error, row, keeper, signal);
      if (!isFailure(error)) throw error;
      error.message = `Row ${row} of ${rows.length} (line ${line} of ${variables.hide(name)}): ${error.message}`;
      // A key that the failed row still holds down would change all that the next row types.
      if (!keeper?.keepGoing || signal.aborted || held.size > heldBefore) throw error;
      keeper.reportFailure(error.message);
      await run.options.onRowFailed?.(keeper, row);
      run.history.noteFailure();
      run.fileWaiter.noteFailedRow();
      continue;
    }
    await keeper?.finish(row, 'done');
  }
  await keeper?.flush();
}
