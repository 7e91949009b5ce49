// Decides how a run over rows relates to the macro's previous run, so that Play repeats no done row unasked.

import { PianolaError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { Macro } from '../../core/macro/schema';
import { countSteps, flattenSteps } from '../../core/macro/walk';
import type { Table } from '../../core/model/table/table';
import { rowSitesOf, type RowSite } from '../../core/play/row-sites';
import type { StepSelectionRequest } from '../../core/play/state/step-selection';
import { pairRows } from '../../core/results/match';
import { describeSummary, isSettled, isUnfinished, summarise, type RunRecord } from '../../core/results/record';
import { readRun, resultsFileOf } from '../../native/shared/results/library-records';
import type { Messages } from '../shell/messages';
import type { PlayRequest, RecordedTable } from '../workers/engine/protocol';

export interface RowRun {
  name: string;
  macro: Macro;
  source: string;
  data?: Table;
  selection?: StepSelectionRequest;
  /** What starts a run while nobody may be there. Such a run asks nothing. */
  unattended?: 'schedule' | 'file';
}

type RowPlan = Pick<PlayRequest, 'data' | 'records'> & { asked: boolean };

function playsWholeRows({ at, steps }: RowSite, { macro, selection }: RowRun): boolean {
  if (!selection) return true;
  if (at === 'data') return selection.onward;
  if (selection.onward) return selection.steps.some((index) => index <= at + countSteps(steps));
  const all = flattenSteps(macro.steps);
  return selection.steps.some((index) => index <= at && at < index + countSteps([all[index]!.step]));
}

/** Selected steps play with one row of the data: the first, or the first that an unfinished run has left to do. */
function withOneRow(data: Table, name: string, unfinished?: RunRecord): Table {
  if (!unfinished) return { ...data, rows: data.rows.slice(0, 1) };
  const cells = { columns: data.headers ?? data.columns, rows: data.rows.map(({ values }) => values) };
  const row = data.rows[pairRows(unfinished, cells).found.findIndex((each) => each && !isSettled(each))];
  if (row) return { ...data, rows: [row] };
  throw new PianolaError(
    `${quote(name)} has an unfinished run, and no row that is known to be unplayed. Press Play first.`,
  );
}

/** Whether only the user can say how to go on from a record. */
function needsUser(record: RunRecord, site: RowSite, unattended: RowRun['unattended']): boolean {
  // A table whose path is computed has a record for each file.
  if (record.ended || site.isComputed) return false;
  // A failed row may have been entered, and the rows that are left were meant for the file that arrived before.
  return summarise(record).failed.length > 0 || (unattended === 'file' && isUnfinished(record));
}

/** Returns undefined if the user cancels. */
export async function planRowRun(
  run: RowRun,
  messages: Pick<Messages, 'ask' | 'notify'>,
): Promise<RowPlan | undefined> {
  const { name, macro, source, data, selection, unattended } = run;
  const all = await Promise.all(
    rowSitesOf(macro).map(async (site, i) => {
      const results = resultsFileOf(source, i);
      return { site, results, record: await readRun(results) };
    }),
  );
  const played = all.filter(({ site }) => playsWholeRows(site, run));
  const unfinished = (data ? all : played).flatMap(({ record }) => (record && isUnfinished(record) ? [record] : []));
  // A table that the unfinished run did not reach still has the record of the run before that.
  const tables = (goesOn: boolean): RecordedTable[] =>
    played.map(({ site, results, record }) => ({
      at: site.at,
      results,
      earlier: goesOn && !record?.ended ? 'resume' : 'replace',
    }));
  const fresh = (asked: boolean): RowPlan =>
    data && selection
      ? { data: withOneRow(data, name), asked }
      : { data, records: played.length > 0 ? { tables: tables(false) } : undefined, asked };

  const open = unattended && played.find(({ record, site }) => record && needsUser(record, site, unattended))?.record;
  if (open) {
    throw new PianolaError(
      `${quote(name)} was not played, since its last run is unfinished: ${describeSummary(summarise(open))}. ` +
        'Check those rows, and press Play.',
    );
  }
  if (unfinished.length === 0) return fresh(false);
  if (played.length === 0) return { data: withOneRow(data!, name, unfinished[0]), asked: false };

  const summaries = unfinished.map(summarise);
  if (unattended) {
    messages.notify(
      'info',
      `${quote(name)} goes on with its unfinished run: ${summaries.map(describeSummary).join('; ')}.`,
    );
    return { data, records: { tables: tables(true) }, asked: false };
  }
  const unsure = unfinished.flatMap(({ rows }, i) =>
    summaries[i]!.unsure.map((row) => ({ row, text: rows[row - 1]!.values.join(', ') })),
  );
  const answer = await messages.ask({ kind: 'unfinished', name, summaries: summaries.map(describeSummary), unsure });
  if (!answer) return undefined;
  if (answer[0] === 'startAgain') return fresh(true);
  const choice = answer[1] === 'retry' || answer[1] === 'skip' ? answer[1] : undefined;
  return { data, records: { tables: tables(true), unsure: choice }, asked: true };
}
