import { keepEnteredRow, readEnteredRow } from '../../native/shared/results/entered-row';
import type { Handlers } from '../ipc/contract';
import type { Macros } from '../library/macros';
import type { FileWorker } from '../workers/file-worker';

/** The requests about a macro's sheet: which row is entered already, and which columns hold secrets. */
export function sheetHandlers(macros: Macros, fileWorker: FileWorker) {
  return {
    keepEnteredRow: ({ id, row }) =>
      row
        ? fileWorker.run('Noting the row', 'noteEnteredRow', macros.fileOf(id), row)
        : keepEnteredRow(macros.fileOf(id), null),
    readEnteredRow: async (id) => (await readEnteredRow(macros.fileOf(id))) ?? null,
    readCalledSecrets: ({ id, calls }) =>
      fileWorker.run('Reading the called macros', 'readCalledSecrets', macros.fileOf(id), calls),
  } satisfies Partial<Handlers>;
}
