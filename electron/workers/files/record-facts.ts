// Sums up the records of a macro's last run, so that the main process can plan the next one without their rows.

import path from 'node:path';
import type { Macro } from '../../../core/macro/schema';
import { flattenSteps } from '../../../core/macro/walk';
import type { Table } from '../../../core/model/table/table';
import { rowSitesOf, type RowSite } from '../../../core/play/row-sites';
import { holdsDoneRows } from '../../../core/results/compare';
import { isUnfinished, summarise, type RunRecord } from '../../../core/results/record';
import { countRows, type RowCounts } from '../../../core/runs/run-note';
import { readRun, resultsFileOf } from '../../../native/shared/results/library-records';
import { recordsOf } from '../../../native/shared/results/run-rows';
import { tableIdOf } from '../../../native/shared/results/store';

const MAX_ROWS_LISTED = 50;

export interface RecordFacts extends Pick<RunRecord, 'ended' | 'origin'> {
  counts: RowCounts;
  failed: number[];
  unsure: number[];
  /** The cells of the first failed and unsure rows, and of the row that was asked for, by its number. */
  texts: Map<number, string>;
  isUnfinished: boolean;
  /** The run has begun a row, and has not ended. */
  isOpen: boolean;
  mayRepeatRows: boolean;
  /** The sheets have changed places, so that this is not the record of the one that is now here. */
  isOfOtherSheet: boolean;
}

/** In the order of the macro's tables. It may have had more of them than it has now. */
export async function readRecords(source: string): Promise<(RunRecord | undefined)[]> {
  const length = ((await recordsOf(source)).at(-1)?.table ?? -1) + 1;
  return Promise.all(Array.from({ length }, (_, table) => readRun(resultsFileOf(source, table))));
}

function idOfSheet({ at }: RowSite, macro: Macro, source: string): string | undefined {
  const step = at === 'data' ? undefined : flattenSteps(macro.steps)[at]?.step;
  const file = step?.do === 'forEachRow' ? step.data : macro.data;
  return typeof file === 'string' ? tableIdOf({ name: path.resolve(path.dirname(source), file) }) : undefined;
}

/** `tables` are those that could be read before the run. Any other may hold the same rows as last time. */
export function factsOf(
  records: (RunRecord | undefined)[],
  { macro, source, failedRow }: { macro: Macro; source: string; failedRow?: number },
  tables: Table[],
): (RecordFacts | undefined)[] {
  const sites = rowSitesOf(macro);
  const ids = sites.map((site) => idOfSheet(site, macro, source));
  return sites.map((_, table) => {
    const record = records[table];
    if (!record) return undefined;
    const { ended, origin, rows, tableId } = record;
    const { done, failed, unsure } = summarise(record);
    const listed = [failed, unsure].flatMap((numbers) =>
      numbers.filter((row, i) => i < MAX_ROWS_LISTED || row === failedRow),
    );
    const id = ids[table];
    const hasMoved = ids.includes(tableId ?? '') || records.some((other) => id && other?.tableId === id);
    return {
      ended,
      origin,
      failed,
      unsure,
      counts: countRows(record),
      texts: new Map(listed.map((row) => [row, rows[row - 1]!.values.join(', ')])),
      isUnfinished: isUnfinished(record),
      isOpen: !ended && rows.some(({ state }) => state !== 'waiting'),
      mayRepeatRows:
        done.length > 0 && (tables.length < sites.length || tables.some((each) => holdsDoneRows(record, each))),
      isOfOtherSheet: id !== undefined && id !== tableId && hasMoved,
    };
  });
}
