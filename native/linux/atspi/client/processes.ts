import { readFileSync } from 'node:fs';
import { logIgnoredError } from '../../../../core/base/debug';

/** Reads a file in /proc. Returns an empty string if the process is gone or belongs to another user. */
export function readProcessFile(pid: number | undefined, name: string): string {
  try {
    return pid ? readFileSync(`/proc/${pid}/${name}`, 'utf8') : '';
  } catch (error) {
    logIgnoredError('accessibility', error);
    return '';
  }
}

export function processName(pid: number | undefined): string {
  return readProcessFile(pid, 'comm').trim();
}

/**
 * GNOME Shell lists a "window" for each real one, and a helper of Mutter has one for each frame that it draws around an
 * X11 window. The kernel truncates these names.
 */
const COMPOSITOR_PROCESSES = ['gnome-shell', 'mutter-x11-fram'];

export const isPartOfCompositor = (pid: number): boolean => COMPOSITOR_PROCESSES.includes(processName(pid));
