import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { AnyDesktop } from './desktop';
import { AppWindow } from './windows';

export interface Mousepad {
  window: AppWindow;
  path: string;
  /** What the file holds now. */
  saved(): string;
  close(): Promise<void>;
}

/** Opens an empty file in a Mousepad of its own, which has the focus. */
export async function openMousepad(desktop: AnyDesktop, path = desktop.newPath('.txt')): Promise<Mousepad> {
  writeFileSync(path, '');
  // With fresh settings, it never offers to restore the session of a Mousepad that was killed.
  const env = { GSETTINGS_BACKEND: 'memory', XDG_DATA_HOME: desktop.newPath('-data') };
  const process = desktop.start('mousepad', ['--disable-server', path], { env, stdio: 'ignore' });
  const window = await AppWindow.find(desktop, `${basename(path)} - Mousepad`);
  await window.activate();
  return {
    window,
    path,
    saved: () => readFileSync(path, 'utf8'),
    close: async () => {
      await process.stop('SIGKILL');
      await window.gone();
    },
  };
}
