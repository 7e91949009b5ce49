import path from 'node:path';
import { dialog } from 'electron';
import { quote } from '../../core/base/text/format';
import { fileStem } from '../../core/macro/library';
import { flattenSteps } from '../../core/macro/walk';
import { rowSitesOf } from '../../core/play/row-sites';
import { withFileErrors } from '../../native/shared/fs/file-errors';
import { checkNotOpen } from '../../native/shared/fs/lock-files';
import { readRun, resultsFileOf } from '../../native/shared/results/library-records';
import { encodeResults } from '../../native/shared/results/results-file';
import { resolveFrom } from '../../native/shared/storage/files';
import { checkNotInput, replaceFile } from '../../native/shared/storage/replace-file';
import type { Macros } from '../library/macros';
import type { Messages } from '../shell/messages';
import type { MainWindow } from '../shell/window';

const FILTERS = [
  { name: 'Workbook', extensions: ['xlsx'] },
  { name: 'CSV', extensions: ['csv'] },
];

/** Saves the rows of a macro's latest run where the user says, one file for each of its tables. */
export async function saveResults(id: string, macros: Macros, messages: Messages, window: MainWindow): Promise<void> {
  const macro = await macros.read(id);
  const source = macros.fileOf(id);
  const name = macros.find(id)?.name ?? '';
  const all = await Promise.all(rowSitesOf(macro).map((_, i) => readRun(resultsFileOf(source, i))));
  const records = all.filter((record) => record !== undefined);
  const ofLoops = flattenSteps(macro.steps).map(({ step }) => (step.do === 'forEachRow' ? step.data : undefined));
  const inputs = [macro.data, ...ofLoops].flatMap((data) =>
    typeof data === 'string' ? [resolveFrom(data, source)] : [],
  );
  if (records.length === 0) messages.notify('info', `${quote(name)} has not played any rows in the app yet.`);
  for (const [i, record] of records.entries()) {
    const defaultPath = `${fileStem(name)} results${i > 0 ? ` ${i + 1}` : ''}.xlsx`;
    const { filePath: file } = await dialog.showSaveDialog(window.browser, { defaultPath, filters: FILTERS });
    if (!file) return;
    await checkNotInput(file, inputs, "the macro's data file");
    await withFileErrors(file, async () => {
      await checkNotOpen(file);
      await replaceFile(file, await encodeResults(/\.csv$/i.test(file) ? 'csv' : 'xlsx', record));
    });
    messages.notify('info', `The results are saved as ${path.basename(file)}.`);
  }
}
