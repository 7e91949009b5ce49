import { readFileSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { logIgnoredError } from '../../../../core/base/debug';

/** The kernel truncates a process's name to this many bytes. */
const COMM_LENGTH = 15;

/** The name that `ps` shows, completed if it was truncated. Undefined if the process cannot be read. */
export function programName(pid: number): string | undefined {
  let name: string | undefined;
  try {
    name = readFileSync(`/proc/${pid}/comm`, 'utf8').replace(/\n$/, '');
    const cut = name;
    if (cut.length < COMM_LENGTH) return cut;
    const file = basename(readlinkSync(`/proc/${pid}/exe`)).replace(/ \(deleted\)$/, '');
    if (file.startsWith(cut)) return file;
    // A script is named after its own file, not its interpreter's.
    const words = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0');
    return words.map((word) => basename(word)).find((word) => word.startsWith(cut)) ?? cut;
  } catch (error) {
    logIgnoredError('desktop', error);
    return name;
  }
}
