// The system's file and folder choosers. Each has a title, and starts where the user is likely to look.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import { logIgnoredError } from '../../core/base/debug';

interface Chooser {
  title: string;
  /** Where to start. The default is the folder of the last choice, or else Documents. */
  start?: string;
}

export const ALL_FILES: FileFilter = { name: 'All files', extensions: ['*'] };

let lastFolder: string | undefined;

/** A desktop need not have these folders, and Electron throws if it cannot tell where one would be. */
export function usualFolder(name: 'documents' | 'downloads'): string {
  try {
    const folder = app.getPath(name);
    return existsSync(folder) ? folder : app.getPath('home');
  } catch (error) {
    logIgnoredError('app', error);
    return app.getPath('home');
  }
}

const startAt = (start?: string): string =>
  [start, lastFolder].find((each) => each && existsSync(each)) ?? usualFolder('documents');

function remembered(chosen: string | undefined): string | undefined {
  if (!chosen) return undefined;
  lastFolder = path.dirname(chosen);
  return chosen;
}

export async function askForFile(
  parent: BrowserWindow,
  { title, start }: Chooser,
  filter = ALL_FILES,
): Promise<string | undefined> {
  const filters = filter === ALL_FILES ? [filter] : [filter, ALL_FILES];
  const { filePaths } = await dialog.showOpenDialog(parent, {
    title,
    defaultPath: startAt(start),
    filters,
    properties: ['openFile'],
  });
  return remembered(filePaths[0]);
}

export async function askForFolder(parent: BrowserWindow, { title, start }: Chooser): Promise<string | undefined> {
  const { filePaths } = await dialog.showOpenDialog(parent, {
    title,
    defaultPath: startAt(start),
    buttonLabel: 'Choose',
    properties: ['openDirectory', 'createDirectory'],
  });
  return remembered(filePaths[0]);
}

/** Asks for a file that need not exist. `name` is the suggested one. */
export async function askWhereToSave(
  parent: BrowserWindow,
  { start, name = '', ...options }: Chooser & { name?: string; filters?: FileFilter[]; buttonLabel?: string },
): Promise<string | undefined> {
  const defaultPath = path.join(startAt(start), name);
  return remembered((await dialog.showSaveDialog(parent, { ...options, defaultPath })).filePath);
}
