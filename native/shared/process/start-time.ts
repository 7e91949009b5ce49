import { readFileSync } from 'node:fs';
import { errorCode } from '../fs/file-errors';

/** Returns a process's start time ("0" if unknown), to detect a reused pid. Undefined if the process has ended. */
export function startTimeOf(pid: number): string | undefined {
  try {
    if (process.platform !== 'linux') return process.kill(pid, 0) && '0';
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch (error) {
    return errorCode(error) === 'EPERM' ? '0' : undefined;
  }
}
