// Keeps the record of a run over rows for the app, as `pianola play --results` does.

import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { messageOf } from '../../../core/base/errors';
import { rowSitesOf } from '../../../core/play/row-sites';
import type { RowKeepers } from '../../../core/play/state/row-keeper';
import type { TracedRun } from '../../../core/play/trace/tracer';
import { ChangedRowsError } from '../../../core/results/plan';
import { RowsLeftError, RunRecords } from '../../../native/shared/results/run-records';
import type { Emit, PlayRequest } from './protocol';

const CHANGED_ADVICE = 'If it is the same row, undo the change or remove that row. Then press Play, and go on.';
const UNSURE_ADVICE = 'Check whether the unsure rows were entered. Then press Play, and say what to do with them.';

function failed(run: TracedRun, message: string): TracedRun {
  return { ...run, trace: { ...run.trace, outcome: { kind: 'failed', message } } };
}

export async function playWithRecords(
  { macro, source, records: wanted }: PlayRequest,
  emit: Emit,
  play: (keepers?: RowKeepers) => Promise<TracedRun>,
): Promise<TracedRun> {
  if (!wanted) return play();
  const { tables, unsure } = wanted;
  const sites = rowSitesOf(macro);
  const requests = tables.map(({ at, results, earlier }) => {
    const site = sites.find((each) => each.at === at)!;
    return { site, results, earlier, unsure, isAutomatic: true };
  });
  const warn = (text: string): void => emit({ kind: 'warning', text });
  await mkdir(path.dirname(tables[0]!.results), { recursive: true });
  const records = await RunRecords.open(macro, source, requests, warn);

  let run: TracedRun | undefined;
  try {
    return await records.during(async () => {
      run = await play(records.keepers);
      if (run.trace.outcome.kind !== 'done') throw run.error;
      return run;
    });
  } catch (error) {
    if (!run) throw error;
    if (error instanceof ChangedRowsError) return failed(run, `${error.problem}\n${CHANGED_ADVICE}`);
    if (error === records.refusal) return failed(run, messageOf(error));
    if (error === run.error) return run;
    if (!(error instanceof RowsLeftError)) warn(messageOf(error));
    else if (error.summary.unsure.length > 0) return failed(run, `${error.message}\n${UNSURE_ADVICE}`);
    // A row that failed in a run that reached its end was handled by the macro itself.
    return run;
  }
}
