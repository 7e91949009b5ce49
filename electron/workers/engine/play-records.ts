// Keeps the record of a run over rows for the app, as `pianola play --results` does.

import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { messageOf } from '../../../core/base/errors';
import { rowSitesOf } from '../../../core/play/row-sites';
import type { TracedRun } from '../../../core/play/trace/tracer';
import { ChangedRowsError } from '../../../core/results/plan';
import { supersedes, type RowSummary, type RunRecord } from '../../../core/results/record';
import { countRows, rowsLeft } from '../../../core/runs/run-note';
import { keepEnteredRow, readEnteredRow } from '../../../native/shared/results/entered-row';
import { changeRun, readRun, resultsFileOf } from '../../../native/shared/results/library-records';
import { RowsLeftError, RunRecords } from '../../../native/shared/results/run-records';
import type { Emit, PlayRequest } from './protocol';

const CHANGED_ADVICE =
  'If a column identifies each row, such as an order number, choose it in the Variables tab. ' +
  'Otherwise undo the change or remove that row. Then press Play, and go on.';
const ROWS_LEFT_ADVICE = 'Check whether those rows were entered. Then retry or skip them in Runs.';

function failed(run: TracedRun, message: string): TracedRun {
  return { ...run, trace: { ...run.trace, outcome: { kind: 'failed', message } } };
}

/** Until then, even a run that starts again leaves out the row that the recording has entered. */
const isPastEnteredRow = ({ done, waiting, failed, unsure }: RowSummary): boolean =>
  done.length > 1 || waiting.length + failed.length + unsure.length === 0;

type Play = (keepers?: RunRecords['keepers']) => Promise<TracedRun>;

/** Ends the records that earlier runs have completed, once a run that goes on from those has finished the macro. */
async function endRecords({ macro, source, lastStep }: PlayRequest): Promise<void> {
  const files = rowSitesOf(macro).map((_, table) => resultsFileOf(source!, table));
  const records = await Promise.all(files.map(readRun));
  const isComplete = (record?: RunRecord): boolean => record !== undefined && rowsLeft(countRows(record)) === 0;
  const isAwaited = (table: number): boolean =>
    records.some((other) => other && !other.ended && supersedes(other, records[table], table));
  // A retried row finishes the macro only if no table is still to be played.
  if (lastStep !== undefined && !records.every((record, table) => isComplete(record) && !isAwaited(table))) return;
  for (const [table, record] of records.entries()) {
    if (!isComplete(record) || record!.ended) continue;
    await changeRun(files[table]!, (each) => {
      each.ended = true;
    });
  }
}

export async function playWithRecords(request: PlayRequest, emit: Emit, play: Play): Promise<TracedRun> {
  const { source, selection, lastStep } = request;
  const run = await playTables(request, emit, play);
  const goesOn = selection ? selection.onward : lastStep !== undefined;
  if (run.trace.outcome.kind === 'done' && source !== undefined && goesOn)
    await endRecords(request).catch((error: unknown) => emit({ kind: 'warning', text: messageOf(error) }));
  return run;
}

async function playTables({ macro, source, records: tables }: PlayRequest, emit: Emit, play: Play): Promise<TracedRun> {
  if (!tables) return play();
  const sites = rowSitesOf(macro);
  const entered = source !== undefined && tables[0]!.at === 'data' ? await readEnteredRow(source) : undefined;
  const requests = tables.map(({ at, results, earlier, choice, origin }) => {
    const site = sites.find((each) => each.at === at)!;
    // Runs shows each failed row, so a notice for each would only be in the way.
    return { ...choice, site, results, earlier, origin, entered, isAutomatic: true, onFailure: () => undefined };
  });
  const warn = (text: string): void => emit({ kind: 'warning', text });
  await mkdir(path.dirname(tables[0]!.results), { recursive: true });
  // A later table is a part of this run even if it is not reached. Runs lists the records that a run has rewritten.
  for (const { results, earlier, choice } of tables.slice(1))
    if (earlier === 'resume')
      await changeRun(results, (record) => {
        if (!choice.noRows) record.ended = undefined;
      });
  const records = await RunRecords.open(macro, source, requests, warn);

  let run: TracedRun | undefined;
  try {
    return await records.during(async () => {
      run = await play(records.keepers);
      if (run.trace.outcome.kind !== 'done') throw run.error;
      return run;
    });
  } catch (error) {
    if (!run) throw error;
    if (error instanceof ChangedRowsError) return failed(run, `${error.problem}\n${CHANGED_ADVICE}`);
    if (error === records.refusal) return failed(run, messageOf(error));
    if (error === run.error) return run;
    if (!(error instanceof RowsLeftError)) warn(messageOf(error));
    // Unless the run goes on after failed rows, one that failed before its end was handled by the macro itself.
    else if (error.summary.unsure.length > 0 || macro.rowOptions?.keepGoing)
      return failed(run, `${error.message}\n${ROWS_LEFT_ADVICE}`);
    return run;
  } finally {
    if (entered && records.summaries.some(isPastEnteredRow))
      await keepEnteredRow(source!, null).catch((error: unknown) => warn(messageOf(error)));
  }
}
