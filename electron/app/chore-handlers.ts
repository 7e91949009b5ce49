import { dialog } from 'electron';
import type { Handlers } from '../ipc/contract';
import type { Macros } from '../library/macros';
import type { MainWindow } from '../shell/window';
import type { FileWorker } from '../workers/file-worker';
import { askForFile, FILTERS } from './editor-handlers';

/** The requests by which the dialogs that set up a chore look at the user's sheets and folders. */
export function choreHandlers(macros: Macros, window: MainWindow, fileWorker: FileWorker) {
  return {
    chooseSheet: async () => (await askForFile(window, FILTERS.table)) ?? null,
    async chooseFolder() {
      const properties = ['openDirectory' as const, 'createDirectory' as const];
      return (await dialog.showOpenDialog(window.browser, { properties })).filePaths[0] ?? null;
    },
    sampleSheet: ({ id, file, options, values }) =>
      fileWorker.run('Reading the sheet', 'sampleSheet', file, options, values, id && macros.fileOf(id)),
    listFolder: (folder) => fileWorker.run('Reading the folder', 'listFolder', folder),
  } satisfies Partial<Handlers>;
}
