// Decides how a run over rows relates to the macro's previous run, so that Play repeats no done row unasked.

import { PianolaError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { Macro } from '../../core/macro/schema';
import { countSteps, flattenSteps } from '../../core/macro/walk';
import { rowSitesOf, type RowSite } from '../../core/play/row-sites';
import type { StepSelectionRequest } from '../../core/play/state/step-selection';
import { supersedes } from '../../core/results/record';
import { describeCounts } from '../../core/runs/words';
import { resultsFileOf } from '../../native/shared/results/library-records';
import type { Payload } from '../ipc/contract';
import type { Messages } from '../shell/messages';
import type { PlayRequest, RecordedTable } from '../workers/engine/protocol';
import type { RecordFacts } from '../workers/files/record-facts';
import { askHowToGoOn, chooseRowToFinish, type RowToFinish } from './row-questions';

export interface RowRun {
  name: string;
  macro: Macro;
  source: string;
  /** The record of each of the macro's row sites, if it has one. */
  earlier: (RecordFacts | undefined)[];
  selection?: StepSelectionRequest;
  /** Which rows the user has asked for with a button. */
  rows?: NonNullable<Payload<'play'>>['rows'];
  /** Set if the selected step is one of those that are played for each row. */
  finish?: RowToFinish;
  /** What starts a run while nobody may be there. Such a run asks nothing. */
  unattended?: 'schedule' | 'file';
}

type RowPlan = Pick<PlayRequest, 'records' | 'lastStep'>;
type Choice = RecordedTable['choice'];

function playsWholeRows({ at, steps }: RowSite, { macro, selection }: RowRun): boolean {
  if (!selection) return true;
  if (at === 'data') return selection.onward;
  if (selection.onward) return selection.steps.some((index) => index <= at + countSteps(steps));
  const all = flattenSteps(macro.steps);
  return selection.steps.some((index) => index <= at && at < index + countSteps([all[index]!.step]));
}

/** Whether only the user can say how to go on from a record. */
function needsUser(record: RecordFacts, site: RowSite, unattended: RowRun['unattended']): boolean {
  // A table whose path is computed has a record for each file.
  if (record.ended || site.isComputed) return false;
  // A failed row may have been entered, and the rows that are left were meant for the file that arrived before.
  return record.failed.length > 0 || (unattended === 'file' && record.isUnfinished);
}

/** The tables that the run plays. A record that an unfinished run was about to replace is left out. */
function playedTables(run: RowRun): { site: RowSite; table: number; record?: RecordFacts }[] {
  const played = rowSitesOf(run.macro)
    .map((site, table) => ({ site, table, record: run.earlier[table] }))
    .filter(({ site }) => playsWholeRows(site, run));
  return played.map((each) => {
    const isOutdated = played.some(({ record }) => record?.isOpen && supersedes(record, each.record, each.table));
    return isOutdated ? { ...each, record: undefined } : each;
  });
}

/** Returns undefined if the user cancels. */
export async function planRowRun(
  run: RowRun,
  messages: Pick<Messages, 'ask' | 'notify'>,
): Promise<RowPlan | undefined> {
  const { name, macro, source, earlier, rows, finish, unattended } = run;
  const played = playedTables(run);
  if ((rows?.do === 'goOn' || rows?.do === 'retry') && !played.some(({ record }) => record))
    throw new PianolaError(`${quote(name)} has no sheet with an earlier run any more, so no row was played.`);
  if (played.length === 0) return {};

  const records = played.flatMap(({ record }) => record ?? []);
  const plan = (goesOn: boolean, choose: (table: number) => Choice = () => ({})): RowPlan => {
    if (goesOn && records.some(({ isOfOtherSheet }) => isOfOtherSheet))
      throw new PianolaError(
        `The sheets of ${quote(name)} are in another order than in its last run, so it is not known which rows are done. ` +
          'Put its For each row steps back as they were, and press Play.',
      );
    const replaces = played.filter(({ record }) => !goesOn || !record).map(({ table }) => table);
    const origin = { run: Math.max(0, ...earlier.map((record) => record?.origin?.run ?? 0)) + 1, replaces };
    return {
      records: played.map(({ site, table }) => ({
        at: site.at,
        results: resultsFileOf(source, table),
        earlier: replaces.includes(table) ? 'replace' : 'resume',
        choice: { ...choose(table), ...(rows?.do === 'tryOne' && { oneRow: true }) },
        origin,
      })),
    };
  };

  if (unattended) {
    const left = played.find(({ record, site }) => record && needsUser(record, site, unattended))?.record;
    if (left) {
      throw new PianolaError(
        `${quote(name)} was not played, since its last run is unfinished: ${describeCounts(left.counts)}. ` +
          'Check those rows in Runs, and press Resume.',
      );
    }
    const summaries = records.filter(({ isUnfinished }) => isUnfinished).map(({ counts }) => describeCounts(counts));
    if (summaries.length > 0)
      messages.notify('info', `${quote(name)} goes on with its unfinished run: ${summaries.join('; ')}.`);
    return plan(summaries.length > 0);
  }

  if (rows?.do === 'goOn') return plan(true);
  if (rows?.do === 'retry') {
    const site = played.find(({ table, record }) => table === rows.table && record)?.site;
    if (!site) throw new PianolaError(`${quote(name)} no longer has the sheet of that row, so no row was played.`);
    const choice: Choice =
      finish?.failed && finish.table === rows.table
        ? { earlierRow: { number: finish.failed.row, play: 'first' }, oneRow: true }
        : { earlierRow: { number: rows.row, play: 'alone' } };
    const lastStep = site.at === 'data' ? countSteps(macro.steps) : site.at + countSteps(site.steps);
    return { ...plan(true, (table) => (table === rows.table ? choice : { noRows: true })), lastStep };
  }
  const recordToFinish = played.find(({ table }) => table === finish?.table)?.record;
  const begun = finish && (await chooseRowToFinish(name, recordToFinish, finish, messages));
  if (begun === null) return undefined;
  if (begun) {
    const earlierRow = { number: begun, play: 'first' } as const;
    return plan(true, (table) => (table === finish.table ? { earlierRow } : {}));
  }

  const asked = records.filter(({ isOpen, mayRepeatRows }) => isOpen || mayRepeatRows);
  if (asked.length === 0) return plan(false);
  const answer = await askHowToGoOn(name, asked, messages);
  return answer && plan(answer.goesOn, () => answer.choice);
}
