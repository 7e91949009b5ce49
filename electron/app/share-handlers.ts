import path from 'node:path';
import { InputError } from '../../core/base/errors';
import { fileStem } from '../../core/macro/library';
import { PACKAGE_EXTENSION } from '../../core/sharing/kinds';
import type { Handlers } from '../ipc/contract';
import type { Macros } from '../library/macros';
import { askWhereToSave } from '../shell/choosers';
import type { MainWindow } from '../shell/window';
import type { FileWorker } from '../workers/file-worker';

const FILTERS = [{ name: 'Shared macro', extensions: [PACKAGE_EXTENSION.slice(1)] }];

/** The requests of the Share dialog. */
export function shareHandlers(macros: Macros, window: MainWindow, fileWorker: FileWorker) {
  async function savedFileOf(id: string): Promise<string> {
    if (await macros.unsaved.waitUntilSaved()) return macros.fileOf(id);
    throw new InputError('There are changes that could not be saved. Deal with those first.');
  }
  return {
    previewPackage: async ({ id, additions }) =>
      fileWorker.run('Looking through the macro', 'previewPackage', await savedFileOf(id), additions),
    async savePackage({ id, additions }) {
      const source = await savedFileOf(id);
      const name = fileStem(macros.find(id)?.name ?? '') + PACKAGE_EXTENSION;
      const file = await askWhereToSave(window.browser, { title: 'Save the macro to share', name, filters: FILTERS });
      if (!file) return null;
      await fileWorker.run(`Writing ${path.basename(file)}`, 'savePackage', source, additions, file);
      return path.basename(file);
    },
  } satisfies Partial<Handlers>;
}
