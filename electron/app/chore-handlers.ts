import { dialog } from 'electron';
import { sampleOf } from '../../core/macro/sheet/sample';
import { AmbiguousTableError } from '../../core/model/table/options';
import { listDocuments } from '../../core/play/state/list-documents';
import { files } from '../../native/shared/storage/files';
import type { Handlers } from '../ipc/contract';
import type { Macros } from '../library/macros';
import type { MainWindow } from '../shell/window';
import { askForFile, FILTERS } from './editor-handlers';

/** A preview needs no more names than this. */
const MAX_NAMES = 20_000;

/** The requests by which the dialogs that set up a chore look at the user's sheets and folders. */
export function choreHandlers(macros: Macros, window: MainWindow) {
  return {
    chooseSheet: async () => (await askForFile(window, FILTERS.table)) ?? null,
    async chooseFolder() {
      const properties = ['openDirectory' as const, 'createDirectory' as const];
      return (await dialog.showOpenDialog(window.browser, { properties })).filePaths[0] ?? null;
    },
    async sampleSheet({ id, file, options, values }) {
      try {
        return sampleOf(await files.readTable(file, id === undefined ? undefined : macros.fileOf(id), options), values);
      } catch (error) {
        const { cause } = error as Error;
        if (cause instanceof AmbiguousTableError) return { problem: cause.problem, choices: cause.choices };
        throw error;
      }
    },
    async listFolder(folder) {
      const documents = await listDocuments(files, folder);
      const { names } = await files.list(folder, () => false);
      return {
        documents: documents.slice(0, MAX_NAMES).map(({ name }) => name),
        names: names.slice(0, MAX_NAMES),
        isComplete: documents.length <= MAX_NAMES,
      };
    },
  } satisfies Partial<Handlers>;
}
