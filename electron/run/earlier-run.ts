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
import type { PlayRequest } from '../workers/engine/protocol';

export interface RowRun {
  name: string;
  macro: Macro;
  source: string;
  data?: Table;
  selection?: StepSelectionRequest;
  /** A triggered run asks nothing, and goes on. */
  isTriggered: boolean;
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

/** Returns undefined if the user cancels. */
export async function planRowRun(run: RowRun, messages: Messages): Promise<RowPlan | undefined> {
  const { name, macro, source, data, selection } = run;
  const all = rowSitesOf(macro).map((site, i) => ({ at: site.at, site, results: resultsFileOf(source, i) }));
  const tables = all.filter(({ site }) => playsWholeRows(site, run)).map(({ at, results }) => ({ at, results }));
  const earlier = await Promise.all((data ? all : tables).map(({ results }) => readRun(results)));
  const unfinished = earlier.filter((record): record is RunRecord => record !== undefined && isUnfinished(record));
  const fresh = (asked: boolean): RowPlan =>
    data && selection
      ? { data: withOneRow(data, name), asked }
      : { data, records: tables.length > 0 ? { tables, earlier: 'replace' } : undefined, asked };
  if (unfinished.length === 0) return fresh(false);
  if (tables.length === 0) return { data: withOneRow(data!, name, unfinished[0]), asked: false };

  const summaries = unfinished.map(summarise);
  if (run.isTriggered) {
    messages.notify(
      'info',
      `${quote(name)} goes on with its unfinished run: ${summaries.map(describeSummary).join('; ')}.`,
    );
    return { data, records: { tables, earlier: 'resume' }, asked: false };
  }
  const unsure = unfinished.flatMap(({ rows }, i) =>
    summaries[i]!.unsure.map((row) => ({ row, text: rows[row - 1]!.values.join(', ') })),
  );
  const answer = await messages.ask({ kind: 'unfinished', name, summaries: summaries.map(describeSummary), unsure });
  if (!answer) return undefined;
  if (answer[0] === 'startAgain') return fresh(true);
  const choice = answer[1] === 'retry' || answer[1] === 'skip' ? answer[1] : undefined;
  return { data, records: { tables, earlier: 'resume', unsure: choice }, asked: true };
}
