import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { dialog } from 'electron';
import { plural } from '../../core/base/text/format';
import { exportMacro } from '../../core/export/export';
import { LANGUAGE_INFO } from '../../core/export/kinds';
import { UnsupportedFormatError } from '../../core/import/unsupported';
import { fileStem } from '../../core/macro/library';
import { parseMacro } from '../../core/macro/parse';
import { MACRO_EXTENSION } from '../../core/macro/schema';
import { scriptsFolder } from '../../native/shared/fs/paths';
import { exportToFile } from '../../native/shared/storage/export-file';
import { files } from '../../native/shared/storage/files';
import { importFile } from '../../native/shared/storage/import-file';
import type { Handlers } from '../ipc/contract';
import type { Macros } from '../library/macros';
import { confirmTrust } from '../library/trust';
import type { Messages } from '../shell/messages';
import type { MainWindow } from '../shell/window';
import { askForFile } from './editor-handlers';
import { saveResults } from './save-results';

const MAX_LISTED = 8;

/** Whether the file is a macro from another tool. A damaged Pianola macro does not count. */
export function isFromOtherTool(file: string): Promise<boolean> {
  return file.endsWith(MACRO_EXTENSION)
    ? Promise.resolve(false)
    : importFile(file).then(
        () => true,
        (error: Error) => error.cause instanceof UnsupportedFormatError,
      );
}

export async function importInto(macros: Macros, messages: Messages, file: string): Promise<void> {
  const { macro, problems, notes } = await importFile(file);
  // Library macros play without a trust prompt, so ask before importing.
  if (!(await confirmTrust(file, macro, messages))) return;
  await macros.create(macro, macro.name || path.parse(file).name);
  const lines = problems.slice(0, MAX_LISTED).map(({ line, message }) => `Line ${line}: ${message}`);
  if (lines.length > 0)
    messages.notify(
      'warning',
      [`${plural(problems.length, 'line')} could not be imported, and became comments.`, ...lines].join('\n'),
    );
  if (notes.length > 0) messages.notify('info', notes.join('\n'));
}

function freeScriptPath(stem: string): string {
  for (let number = 1; ; number++) {
    const file = path.join(scriptsFolder(), `${stem}${number > 1 ? ` ${number}` : ''}.ts`);
    if (!existsSync(file)) return file;
  }
}

/** The requests that turn macros into scripts, and other tools' files into macros. */
export function importExportHandlers(macros: Macros, messages: Messages, window: MainWindow) {
  const stemOf = (id: string): string => fileStem(macros.find(id)?.name ?? '');
  return {
    previewExport: ({ id, text, language }) =>
      exportMacro(parseMacro(text), language, files, { source: macros.fileOf(id), stem: stemOf(id) }),
    async saveExport({ id, text, language, asScript }) {
      const macro = parseMacro(text);
      if (asScript && !(await macros.isTrusted(id, macro))) return null;
      if (asScript) await mkdir(scriptsFolder(), { recursive: true });
      const defaultPath = `${stemOf(id)}.${LANGUAGE_INFO[language].extension}`;
      const file = asScript
        ? freeScriptPath(stemOf(id))
        : (await dialog.showSaveDialog(window.browser, { defaultPath })).filePath;
      if (!file) return null;
      const { warnings } = await exportToFile(macro, asScript ? 'ts' : language, macros.fileOf(id), file);
      for (const warning of warnings.filter((each) => each.includes(' was not written: ')))
        messages.notify('warning', warning);
      return path.basename(file);
    },
    saveResults: (id) => messages.report(saveResults(id, macros, messages, window)),
    async importDialog() {
      const file = await askForFile(window, { name: "Other tools' macros", extensions: ['*'] });
      if (file) await importInto(macros, messages, file);
    },
  } satisfies Partial<Handlers>;
}
