// Decides how a run over rows relates to the macro's previous run, so that Play repeats no done row unasked.

import { PianolaError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { Macro } from '../../core/macro/schema';
import { countSteps, flattenSteps } from '../../core/macro/walk';
import type { Table } from '../../core/model/table/table';
import { rowSitesOf, type RowSite } from '../../core/play/row-sites';
import type { StepSelectionRequest } from '../../core/play/state/step-selection';
import { holdsDoneRows } from '../../core/results/compare';
import { pairRows } from '../../core/results/match';
import { describeSummary, isSettled, isUnfinished, summarise, type RunRecord } from '../../core/results/record';
import { readRun, resultsFileOf } from '../../native/shared/results/library-records';
import type { Payload } from '../ipc/contract';
import type { Messages } from '../shell/messages';
import type { PlayRequest, RecordedTable } from '../workers/engine/protocol';
import { askHowToGoOn, chooseRowToFinish, type RowToFinish } from './row-questions';

export interface RowRun {
  name: string;
  macro: Macro;
  source: string;
  data?: Table;
  /** The tables that could be read before the run. */
  tables?: Table[];
  selection?: StepSelectionRequest;
  /** Which rows the user has asked for with a button. */
  rows?: NonNullable<Payload<'play'>>['rows'];
  /** Set if the selected step is one of those that are played for each row. */
  finish?: RowToFinish;
  /** What starts a run while nobody may be there. Such a run asks nothing. */
  unattended?: 'schedule' | 'file';
}

type RowPlan = Pick<PlayRequest, 'data' | 'records'>;
type Choice = RecordedTable['choice'];

function playsWholeRows({ at, steps }: RowSite, { macro, selection }: RowRun): boolean {
  if (!selection) return true;
  if (at === 'data') return selection.onward;
  if (selection.onward) return selection.steps.some((index) => index <= at + countSteps(steps));
  const all = flattenSteps(macro.steps);
  return selection.steps.some((index) => index <= at && at < index + countSteps([all[index]!.step]));
}

/** Selected steps play with one row of the data: the first, or the first that an unfinished run has left to do. */
function withOneRow(data: Table, name: string, record?: RunRecord): Table {
  if (!record || !isUnfinished(record)) return { ...data, rows: data.rows.slice(0, 1) };
  const cells = { columns: data.headers ?? data.columns, rows: data.rows.map(({ values }) => values) };
  const row = data.rows[pairRows(record, cells).found.findIndex((each) => each && !isSettled(each))];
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

/** A table that cannot be read before the run may hold the same rows as last time. */
function mayRepeatRows(record: RunRecord, { data, tables = [], macro }: RowRun): boolean {
  if (summarise(record).done.length === 0) return false;
  if (data) return holdsDoneRows(record, data);
  return tables.length < rowSitesOf(macro).length || tables.some((table) => holdsDoneRows(record, table));
}

/** Returns undefined if the user cancels. */
export async function planRowRun(
  run: RowRun,
  messages: Pick<Messages, 'ask' | 'notify'>,
): Promise<RowPlan | undefined> {
  const { name, macro, source, data, rows, finish, unattended } = run;
  const all = await Promise.all(
    rowSitesOf(macro).map(async (site, table) => {
      const results = resultsFileOf(source, table);
      return { site, table, results, record: await readRun(results) };
    }),
  );
  const played = all.filter(({ site }) => playsWholeRows(site, run));
  if ((rows?.do === 'goOn' || rows?.do === 'retry') && !played.some(({ record }) => record))
    throw new PianolaError(`${quote(name)} has no sheet with an earlier run any more, so no row was played.`);
  if (played.length === 0) return { data: data && withOneRow(data, name, all[0]?.record) };

  const skip = rows && 'skip' in rows ? rows.skip : undefined;
  const records = played.flatMap(({ record }) => record ?? []);
  const open = records.filter((record) => !record.ended && record.rows.some(({ state }) => state !== 'waiting'));
  const plan = (goesOn: boolean, choose: (table: number) => Choice = () => ({})): RowPlan => ({
    data,
    records: played.map(({ site, table, results, record }) => ({
      at: site.at,
      results,
      // A table that the unfinished run did not reach still has the record of the run before that.
      earlier: goesOn && (open.length === 0 || !record?.ended) ? 'resume' : 'replace',
      choice: { ...choose(table), ...(rows?.do === 'tryOne' && { oneRow: true }), skip },
    })),
  });

  if (unattended) {
    const left = played.find(({ record, site }) => record && needsUser(record, site, unattended))?.record;
    if (left) {
      throw new PianolaError(
        `${quote(name)} was not played, since its last run is unfinished: ${describeSummary(summarise(left))}. ` +
          'Check those rows in Runs, and press Resume.',
      );
    }
    const summaries = records.filter(isUnfinished).map((record) => describeSummary(summarise(record)));
    if (summaries.length > 0)
      messages.notify('info', `${quote(name)} goes on with its unfinished run: ${summaries.join('; ')}.`);
    return plan(summaries.length > 0);
  }

  if (rows?.do === 'goOn') return plan(true);
  if (rows?.do === 'retry') {
    const earlierRow = { number: rows.row, play: 'alone' } as const;
    const alone = plan(true, (table) => (table === rows.table ? { earlierRow } : { noRows: true }));
    return { ...alone, records: alone.records?.map((each) => ({ ...each, earlier: 'resume' })) };
  }
  const begun = finish && (await chooseRowToFinish(name, all[finish.table]!.record, finish, messages));
  if (begun === null) return undefined;
  if (begun) {
    const earlierRow = { number: begun, play: 'first' } as const;
    return plan(true, (table) => (table === finish!.table ? { earlierRow } : {}));
  }

  const earlier = open.length > 0 ? open : records.filter((record) => mayRepeatRows(record, run));
  if (earlier.length === 0) return plan(false);
  const answer = await askHowToGoOn(name, earlier, messages);
  return answer && plan(answer.goesOn, () => answer.choice);
}
