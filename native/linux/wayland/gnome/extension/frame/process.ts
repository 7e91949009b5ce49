// Reads who a caller is from /proc. The kernel gives the caller's process id with the socket.

import GLib from 'gi://GLib';

const MAX_NAME_LENGTH = 120;

export interface Process {
  pid: number;
  parent: number;
  /** Tells this process from a later one with the same id. */
  startTime: string;
  executable: string;
}

export function readText(path: string): string {
  return new TextDecoder().decode(GLib.file_get_contents(path)[1]);
}

/** Undefined if the process has ended, or belongs to another user. */
export function readProcess(pid: number): Process | undefined {
  try {
    const executable = GLib.file_read_link(`/proc/${pid}/exe`);
    // The process's name comes before these fields, in brackets, and may itself hold spaces and brackets.
    const fields = readText(`/proc/${pid}/stat`)
      .replace(/^.*\) /s, '')
      .split(' ');
    return { pid, parent: Number(fields[1]), startTime: fields[19]!, executable };
  } catch (error) {
    if (error instanceof GLib.Error) return undefined;
    throw error;
  }
}

export const isSameProcess = (a: Process, b: Process | undefined): boolean =>
  a.pid === b?.pid && a.startTime === b.startTime && a.executable === b.executable;

/** A process, then its parent, and so on, for as long as they have the same executable. */
export function ancestryInProgram(process: Process): Process[] {
  const parent = process.parent > 0 ? readProcess(process.parent) : undefined;
  return parent?.executable === process.executable ? [process, ...ancestryInProgram(parent)] : [process];
}

/** The first process of a program that runs as several. */
export const mainProcessOf = (process: Process): Process => ancestryInProgram(process).at(-1)!;

/** Keeps a name on one short line, so that it cannot pass for the dialog's own words. */
function oneLine(text: string): string {
  const characters = [...text.replace(/[\p{C}\s]+/gu, ' ').trim()];
  return characters.slice(0, MAX_NAME_LENGTH).join('') + (characters.length > MAX_NAME_LENGTH ? '…' : '');
}

/** The executable comes from the kernel. The command line is the process's own word, but names a script. */
export function describeProcess({ pid, executable }: Process): string {
  const words = readText(`/proc/${pid}/cmdline`).split('\0').slice(1);
  // Later arguments may hold secrets.
  const script = words.find((word) => word !== '' && !word.startsWith('-'));
  const isFile =
    script !== undefined &&
    GLib.file_test(GLib.canonicalize_filename(script, `/proc/${pid}/cwd`), GLib.FileTest.EXISTS);
  const lines = [`Program: ${oneLine(executable)}`, ...(isFile ? [`Running: ${oneLine(script)}`] : [])];
  return [...lines, `Process: ${pid}`].join('\n');
}
