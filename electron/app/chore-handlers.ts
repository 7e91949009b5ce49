import type { Handlers } from '../ipc/contract';
import type { Macros } from '../library/macros';
import { askForFile, askForFolder } from '../shell/choosers';
import type { MainWindow } from '../shell/window';
import type { FileWorker } from '../workers/file-worker';
import { FILTERS, TITLES } from './editor-handlers';

const FOLDER_TITLES = {
  source: TITLES.folder,
  destination: TITLES.destination,
  watched: 'Choose the folder to watch for new files',
};

/** The requests by which the dialogs that set up a chore look at the user's sheets and folders. */
export function choreHandlers(macros: Macros, window: MainWindow, fileWorker: FileWorker) {
  return {
    chooseSheet: async () => (await askForFile(window.browser, { title: TITLES.table }, FILTERS.table)) ?? null,
    chooseFolder: async ({ purpose, current }) =>
      (await askForFolder(window.browser, { title: FOLDER_TITLES[purpose], start: current })) ?? null,
    sampleSheet: ({ id, file, options, values }) =>
      fileWorker.run('Reading the sheet', 'sampleSheet', file, options, values, id && macros.fileOf(id)),
    listFolder: (folder) => fileWorker.run('Reading the folder', 'listFolder', folder),
  } satisfies Partial<Handlers>;
}
