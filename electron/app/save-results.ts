import path from 'node:path';
import { ignoreError } from '../../core/base/debug';
import { InputError } from '../../core/base/errors';
import { fileStem } from '../../core/macro/library';
import type { Macro } from '../../core/macro/schema';
import { flattenSteps } from '../../core/macro/walk';
import { rowSitesOf } from '../../core/play/row-sites';
import { folderOfRun, type StoredRun } from '../../native/shared/results/run-notes';
import { resolveFrom } from '../../native/shared/storage/files';
import { readMacroFile } from '../../native/shared/storage/macro-file';
import { checkNotInput } from '../../native/shared/storage/replace-file';
import type { Payload } from '../ipc/contract';
import type { Macros } from '../library/macros';
import { askWhereToSave } from '../shell/choosers';
import type { Messages } from '../shell/messages';
import type { MainWindow } from '../shell/window';
import type { FileWorker } from '../workers/file-worker';

const FILTERS = [
  { name: 'Workbook', extensions: ['xlsx'] },
  { name: 'CSV', extensions: ['csv'] },
];

export interface ResultParts {
  macros: Macros;
  messages: Messages;
  window: MainWindow;
  fileWorker: FileWorker;
}

export async function macroOfRun({ source }: StoredRun): Promise<Macro> {
  if (source === undefined) throw new InputError('The macro of this run is no longer there');
  return readMacroFile(source);
}

/** The file of each of a macro's recorded tables, unless its path comes from variables. */
export function tableFilesOf(macro: Macro): (string | undefined)[] {
  const steps = flattenSteps(macro.steps);
  return rowSitesOf(macro).map(({ at }) => {
    const step = at === 'data' ? undefined : steps[at]!.step;
    const data = step?.do === 'forEachRow' ? step.data : macro.data;
    return typeof data === 'string' ? data : undefined;
  });
}

async function addToWorkbook(note: StoredRun, table: number, { messages, fileWorker }: ResultParts): Promise<void> {
  const macro = await macroOfRun(note);
  const file = tableFilesOf(macro)[table];
  if (file === undefined) throw new InputError('The macro no longer names the workbook. Save the results instead.');
  const name = path.basename(file);
  const { backup, notes } = await fileWorker.run(`Writing ${name}`, 'addResultsToWorkbook', note, table, macro, file);
  const done = backup
    ? `The results are added to ${name}. A backup of the workbook as it was is in ${backup}.`
    : `${name} has these results already.`;
  messages.notify('info', [done, ...notes].join('\n'));
}

async function saveAsFile(note: StoredRun, table: number, name: string, parts: ResultParts): Promise<void> {
  const macro = await macroOfRun(note).catch(ignoreError('app'));
  const ofLoops = flattenSteps(macro?.steps ?? []).map(({ step }) => step.do === 'forEachRow' && step.data);
  const inputs = [macro?.data, ...ofLoops].flatMap((data) =>
    typeof data === 'string' ? resolveFrom(data, note.source) : [],
  );
  const start = inputs[0] && path.dirname(inputs[0]);
  const file = await askWhereToSave(parts.window.browser, { title: 'Save the results', start, name, filters: FILTERS });
  if (!file) return;
  await checkNotInput(file, inputs, "the macro's data file");
  await parts.fileWorker.run('Saving the results', 'saveResults', note, table, file);
  parts.messages.notify('info', `The results are saved as ${path.basename(file)}.`);
}

/** Puts the rows of one table of a run in a file, in the user's spreadsheet program, or in the table's own workbook. */
export function saveResults(
  note: StoredRun,
  table: number,
  to: Payload<'saveResults'>['to'],
  parts: ResultParts,
): Promise<void> {
  const name = `${fileStem(note.name)} results${table > 0 ? ` ${table + 1}` : ''}.xlsx`;
  if (to === 'workbook') return addToWorkbook(note, table, parts);
  if (to === 'file') return saveAsFile(note, table, name, parts);
  return parts.fileWorker.run(
    'Opening the results',
    'openResults',
    note,
    table,
    path.join(folderOfRun(note.run), name),
  );
}
