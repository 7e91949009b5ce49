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
