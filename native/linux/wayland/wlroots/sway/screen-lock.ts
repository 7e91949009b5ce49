// Neither Wayland nor sway's IPC says whether the screen is locked. A lock takes the focus from all windows, but so
// does a launcher, and since sway 1.8 a window that opens behind the lock is reported as focused.
import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { logIgnoredError } from '../../../../../core/base/debug';
import { displaySocket } from '../../common/runtime-folder';

/** The names of the screen lockers, which run only while the screen is locked. NixOS puts a dot in front. */
const LOCKERS = /^\d+ \(\.?(swaylock|gtklock|waylock|hyprlock|cthulock)[^)]*\) [^Z]/;

/** Empty if the process has ended or hides the file. */
function readProcessFile(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'latin1');
  } catch (error) {
    logIgnoredError('desktop', error);
    return '';
  }
}

/** A process of this user that hides its environment is taken to be on this desktop. */
function isOnThisDesktop(pid: string): boolean {
  const entries = readProcessFile(pid, 'environ').split('\0');
  const valueOf = (name: string): string | undefined =>
    entries.find((entry) => entry.startsWith(`${name}=`))?.slice(name.length + 1);
  const folder = valueOf('XDG_RUNTIME_DIR');
  if (folder !== undefined) return path.resolve(folder, valueOf('WAYLAND_DISPLAY') ?? 'wayland-0') === displaySocket();
  return Number(/^Uid:\s+(\d+)/m.exec(readProcessFile(pid, 'status'))?.[1]) === process.getuid!();
}

export function isLockerRunning(): boolean {
  return readdirSync('/proc').some(
    (name) => /^\d+$/.test(name) && LOCKERS.test(readProcessFile(name, 'stat')) && isOnThisDesktop(name),
  );
}
