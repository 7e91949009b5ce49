// Asks the user about the rows of an earlier run, before any of them is played again.

import { PianolaError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { RowChoice } from '../../core/results/plan';
import { describeSummary, listRows, summarise, type RunRecord } from '../../core/results/record';
import type { Messages } from '../shell/messages';
import type { ListedRows } from '../shell/state';

const MAX_ROWS_LISTED = 50;

/** A run that starts at a step in the middle of a row. */
export interface RowToFinish {
  table: number;
  step: number;
  /** The row and step at which the last run failed, if that was since Pianola started. */
  failed?: { row: number; step: number };
  /** The user has asked to go on from that failure, so no other row will do. */
  isFromFailure: boolean;
}

function listed(records: RunRecord[], state: 'failed' | 'unsure'): ListedRows {
  const all = records.flatMap((record) => summarise(record)[state].map((row) => ({ row, record })));
  const rows = all
    .slice(0, MAX_ROWS_LISTED)
    .map(({ row, record }) => ({ row, text: record.rows[row - 1]!.values.join(', ') }));
  return { count: all.length, rows };
}

/** Returns undefined if the user cancels. */
export async function askHowToGoOn(
  name: string,
  records: RunRecord[],
  messages: Pick<Messages, 'ask'>,
): Promise<{ goesOn: boolean; choice: RowChoice } | undefined> {
  const answer = await messages.ask({
    kind: 'unfinished',
    name,
    summaries: records.map((record) => describeSummary(summarise(record))),
    hasEnded: records.every(({ ended }) => ended),
    failed: listed(records, 'failed'),
    unsure: listed(records, 'unsure'),
  });
  if (!answer) return undefined;
  const [how, unsure, failed] = answer;
  if (how === 'startAgain') return { goesOn: false, choice: {} };
  const choice = { unsure: unsure === 'retry' || unsure === 'skip' ? unsure : undefined } as const;
  return { goesOn: true, choice: { ...choice, skipFailed: failed === 'skip' } };
}

/** The row that was begun and not finished. Undefined if there is none, and null if the user cancels. */
export async function chooseRowToFinish(
  name: string,
  record: RunRecord | undefined,
  { step, failed, isFromFailure }: RowToFinish,
  messages: Pick<Messages, 'ask'>,
): Promise<number | undefined | null> {
  if (failed && isFromFailure) return failed.row;
  if (!record) return undefined;
  const summary = summarise(record);
  const begun = [...summary.failed, ...summary.unsure].sort((a, b) => a - b);
  const isKnown = failed !== undefined && begun.includes(failed.row);
  // No step is played for a second time, so nothing can be entered twice.
  if (isKnown && step >= failed.step) return failed.row;
  if (!isKnown && begun.length > 1) {
    throw new PianolaError(
      `${quote(name)} has left ${listRows(begun)} unfinished, so it is not clear which of them to finish. ` +
        'Retry or skip them in Runs.',
    );
  }
  const row = isKnown ? failed.row : begun[0];
  if (row === undefined) return undefined;
  const text = record.rows[row - 1]!.values.join(', ');
  const answer = await messages.ask({ kind: 'finishRow', row, text, step: step + 1, waiting: summary.waiting.length });
  return answer && row;
}
