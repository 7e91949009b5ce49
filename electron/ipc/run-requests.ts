// The requests of the Runs view. `run` is the name of a run's folder, and `table` counts its macro's tables from 0.

import * as z from 'zod';
import type { ChangedFiles } from '../../core/play/trace/changed-files';
import type { PlainError } from '../../core/runs/plain-error';
import type { RowPage } from '../../core/runs/row-page';
import { RUN_NAME, type ListedRun } from '../../core/runs/run-note';

const run = z.string().regex(RUN_NAME);
const table = z.int().min(0);
const row = z.strictObject({ run, table, row: z.int().min(1) });

export const runRequests = {
  listRuns: z.undefined(),
  readRunDetails: run,
  readRowPage: z.strictObject({ run, table, page: z.int().min(0), onlyProblems: z.boolean() }),
  readRowProblem: row,
  skipRow: row,
  /** Selects the run's macro, and shows the run's log below it. */
  showRun: run,
  saveResults: z.strictObject({ run, table, to: z.enum(['file', 'spreadsheet', 'workbook']) }),
};

/** `picture` is a data URL of the screen at the failure. */
export type RunProblem = PlainError & { picture: string | null };

export interface RunDetails {
  problem: RunProblem | null;
  files?: ChangedFiles;
  /** For each of the macro's tables, the name of its file if results can be added to it. */
  workbooks: (string | undefined)[];
}

export interface RunResults {
  listRuns: ListedRun[];
  readRunDetails: RunDetails;
  readRowPage: RowPage;
  readRowProblem: RunProblem | null;
}
