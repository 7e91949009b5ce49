// Asks the user about the rows of an earlier run, before any of them is played again.

import { PianolaError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { RowChoice } from '../../core/results/plan';
import { listRows } from '../../core/results/record';
import { describeCounts } from '../../core/runs/words';
import type { Messages } from '../shell/messages';
import type { ListedRows } from '../shell/state';
import type { RecordFacts } from '../workers/files/record-facts';

/** A run that starts at a step in the middle of a row. */
export interface RowToFinish {
  table: number;
  step: number;
  /** The row in which the last run failed, if that was since Pianola started. */
  failed?: { row: number; mayRepeatSteps: boolean };
  /** The user has asked to go on from that failure, so no other row will do. */
  isFromFailure: boolean;
}

function listed(records: RecordFacts[], state: 'failed' | 'unsure'): ListedRows {
  const rows = records.flatMap(({ [state]: numbers, texts }) =>
    numbers.filter((row) => texts.has(row)).map((row) => ({ row, text: texts.get(row)! })),
  );
  return { count: records.reduce((sum, { counts }) => sum + counts[state], 0), rows };
}

/** Returns undefined if the user cancels. */
export async function askHowToGoOn(
  name: string,
  records: RecordFacts[],
  messages: Pick<Messages, 'ask'>,
): Promise<{ goesOn: boolean; choice: RowChoice } | undefined> {
  const answer = await messages.ask({
    kind: 'unfinished',
    name,
    summaries: records.map(({ counts }) => describeCounts(counts)),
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
  record: RecordFacts | undefined,
  { step, failed, isFromFailure }: RowToFinish,
  messages: Pick<Messages, 'ask'>,
): Promise<number | undefined | null> {
  if (failed && isFromFailure) return failed.row;
  if (!record) return undefined;
  const begun = [...record.failed, ...record.unsure].sort((a, b) => a - b);
  const isKnown = failed !== undefined && begun.includes(failed.row);
  // No step is played for a second time, so nothing can be entered twice.
  if (isKnown && !failed.mayRepeatSteps) return failed.row;
  if (!isKnown && begun.length > 1) {
    throw new PianolaError(
      `${quote(name)} has left ${listRows(begun)} unfinished, so it is not clear which of them to finish. ` +
        'Retry or skip them in Runs.',
    );
  }
  const row = isKnown ? failed.row : begun[0];
  if (row === undefined) return undefined;
  const text = record.texts.get(row)!;
  const answer = await messages.ask({ kind: 'finishRow', row, text, step: step + 1, waiting: record.counts.waiting });
  return answer && row;
}
