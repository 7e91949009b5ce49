// The part of `pianola play` that keeps a record of the rows, and tells the user how to go on.
import { PianolaError } from '../core/base/errors';
import type { Macro } from '../core/macro/schema';
import type { DataChoice } from '../core/play/data';
import { rowSitesOf } from '../core/play/row-sites';
import type { RowKeepers } from '../core/play/state/row-keeper';
import { describeSummary, listRows, type RowSummary } from '../core/results/record';
import { RowsLeftError, RunRecords, requestFor, type RowOptions } from '../native/shared/results/run-records';
import { printStderr } from './output';
import { hasResultFlags } from './result-flags';

const flagFor = (name: string): string => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function adviceFor({ failed, unsure, waiting }: RowSummary): string[] {
  const advice: string[] = [];
  if (failed.length > 0)
    advice.push(`Check that nothing of ${listRows(failed)} was entered, mend the cause, and play again with --resume.`);
  else if (waiting.length > 0) advice.push('To go on, play again with --resume.');
  if (unsure.length > 0)
    advice.push(
      `Check whether ${listRows(unsure)} ${unsure.length > 1 ? 'were' : 'was'} entered. ` +
        `If so, add --skip ${unsure[0]}. If not, add --retry ${unsure[0]}.`,
    );
  return advice;
}

export async function playWithResults(
  macro: Macro,
  source: string,
  flags: RowOptions & DataChoice & { repeat?: number },
  play: (keepers: RowKeepers) => Promise<void>,
): Promise<void> {
  const requests = requestFor(rowSitesOf(macro, flags), flags, flagFor);
  const records = await RunRecords.open(macro, source, requests, printStderr);
  const isKept = flags.results !== undefined || flags.writeBack;
  const report = (withCounts: boolean): string[] =>
    records.summaries.flatMap((summary) => [
      ...(withCounts && hasResultFlags(flags) ? [`${describeSummary(summary)}.`] : []),
      ...(isKept ? adviceFor(summary) : []),
    ]);
  try {
    await records.during(() => play(records.keepers));
  } catch (error) {
    if (!(error instanceof PianolaError)) throw error;
    error.message = [error.message, ...report(!(error instanceof RowsLeftError))].join('\n');
    throw error;
  }
  for (const line of report(true)) printStderr(line);
}
