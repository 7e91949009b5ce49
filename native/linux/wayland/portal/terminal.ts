import { readdir, readlink } from 'node:fs/promises';
import { fallBackTo } from '../../../../core/base/debug';

/** Whether a process holds the master side of a pseudo-terminal, as a terminal emulator does. */
export async function isTerminalEmulator(pid: number): Promise<boolean> {
  const folder = `/proc/${pid}/fd`;
  const names = await readdir(folder).catch(fallBackTo([], 'desktop'));
  const files = await Promise.all(names.map((name) => readlink(`${folder}/${name}`).catch(fallBackTo('', 'desktop'))));
  return files.some((file) => file.endsWith('/ptmx'));
}
