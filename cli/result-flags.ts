import { InvalidArgumentError, type Command } from 'commander';
import type { RowOptions } from '../native/shared/results/run-records';

const MAX_ROW = 2_000_000;
const NAMES = ['results', 'writeBack', 'resume', 'startAgain', 'keepGoing', 'oneRow', 'retry', 'skip', 'key'] as const;

/** The option may be repeated. */
function parseRows(text: string, earlier: number[] = []): number[] {
  const rows = new Set(earlier);
  for (const part of text.split(',')) {
    const [, from, to = from] = /^([1-9]\d*)(?:-([1-9]\d*))?$/.exec(part.trim()) ?? [];
    if (!(Number(from) <= Number(to) && Number(to) <= MAX_ROW))
      throw new InvalidArgumentError('Give numbers of rows, counted from 1, as in 3 or 4,7-9.');
    for (let row = Number(from); row <= Number(to); row++) rows.add(row);
  }
  return [...rows];
}

export const hasResultFlags = (flags: RowOptions): boolean => NAMES.some((name) => flags[name] !== undefined);

/** The options of a run that keeps a record of its rows. They fill `RowOptions`. */
export function addResultFlags(command: Command): void {
  command
    .optionsGroup('Results:')
    .option('--results <file>', 'a csv or xlsx file that gets each row, its outputs, its status and its error')
    .option('--write-back', 'put the results into new columns of the xlsx file that the rows come from')
    .option('--resume', 'play the rows of an earlier run that are not done, unsure or skipped')
    .option('--start-again', 'replace the results of an earlier run, and play every row')
    .option('--keep-going', 'go on after a row has failed, and exit with 1 at the end')
    .option('--one-row', 'play only the first row that is due')
    .option('--retry <rows>', 'resume, and also play these unsure or skipped rows, as in 4,7-9', parseRows)
    .option('--skip <rows>', 'leave these rows out, also when the run is resumed', parseRows)
    .option('--key <column>', 'the column that identifies a row when the run is resumed');
}
