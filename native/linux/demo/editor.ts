import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ignoreError } from '../../../core/base/debug';
import type { Point } from '../../../core/base/geometry';
import type { Stage } from './stage';

const FILE_NAME = 'postcard.txt';
const SETTINGS = `[org/xfce/mousepad/preferences/window]
path-in-title=false

[org/xfce/mousepad/preferences/view]
use-default-monospace-font=false
font-name='Sans 18'
`;
const SIZE = ['560', '360'];

export interface Editor {
  /** The X window, as xdotool names it. */
  window: string;
  /** The text of the file, once something has been saved to it. */
  saved(): Promise<string>;
  close(): Promise<void>;
}

/** Opens an empty file in a new Mousepad at `position`, and gives it the focus. */
export async function openEditor(stage: Stage, position: Point): Promise<Editor> {
  const folder = mkdtempSync(join(stage.desktop.folder, 'editor-'));
  const path = join(folder, FILE_NAME);
  writeFileSync(path, '');
  mkdirSync(join(folder, 'glib-2.0/settings'), { recursive: true });
  writeFileSync(join(folder, 'glib-2.0/settings/keyfile'), SETTINGS);
  // With its own config and data folders, Mousepad has no earlier session to offer to restore.
  const env = { GSETTINGS_BACKEND: 'keyfile', XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder };
  const mousepad = stage.start('mousepad', ['--disable-server', path], env);
  const search = stage.start('xdotool', ['search', '--sync', '--onlyvisible', '--name', `${FILE_NAME} - Mousepad`]);
  await stage.until("Mousepad's window", mousepad, () => search.output().includes('\n'));
  const window = search.output().split('\n')[0]!;
  const resize = ['windowsize', '--sync', window, ...SIZE];
  const move = ['windowmove', '--sync', window, String(position.x), String(position.y)];
  const activate = ['windowactivate', '--sync', window];
  await stage.run('xdotool', [...resize, ...move, ...activate]);

  const read = (): string => readFileSync(path, 'utf8');
  return {
    window,
    async saved() {
      await stage.until('Mousepad to save its file', mousepad, () => read() !== '');
      // The star leaves the title once the whole file is written.
      await stage.run('xdotool', ['search', '--sync', '--name', `^[^*]*${FILE_NAME} - Mousepad`]);
      return read();
    },
    async close() {
      mousepad.child.kill('SIGKILL');
      await mousepad.finished.catch(ignoreError('desktop'));
    },
  };
}
