import type { RecordedProgram } from '../../macro/programs';
import { baseName, programNameOf } from '../../model/program-names';
import type { WindowInfo } from '../../model/window';
import type { RecentProcess } from '../../ports/processes';

function runsProgram({ command, bundle }: RecentProcess, name: string): boolean {
  // A daemon opens no window until it is asked to, and a browser's helper processes never do.
  if (command.some((arg) => arg === '--daemon' || arg === '-contentproc' || arg.startsWith('--type='))) return false;
  if (programNameOf(bundle ?? command) === name) return true;
  // A shell line may do other things first, as in `sleep 2; mousepad`.
  const line = /sh$/.test(baseName(command[0] ?? '')) && command[1] === '-c' ? (command[2] ?? '') : '';
  return line.split(/[;&|()\n]/).some(
    (part) =>
      programNameOf(
        part
          .trim()
          .replace(/^exec /, '')
          .split(/\s+/),
      ) === name,
  );
}

/**
 * Returns the program's recent processes that have not opened a window yet. The wrappers and children of a process in
 * `withWindow` count as having a window too.
 */
export function startingProcesses(
  program: RecordedProgram,
  recent: readonly RecentProcess[],
  withWindow: ReadonlySet<number>,
): RecentProcess[] {
  const name = programNameOf(program.command);
  const own = new Map(recent.filter((process) => runsProgram(process, name)).map((process) => [process.pid, process]));
  const rootOf = (process: RecentProcess): RecentProcess => {
    const parent = own.get(process.parent);
    return parent ? rootOf(parent) : process;
  };
  const all = [...own.values()];
  const shown = new Set(all.filter(({ pid }) => withWindow.has(pid)).map(rootOf));
  return all.filter((process) => !shown.has(rootOf(process)));
}

/** Ignores splash screens, which lack a class or a title and do not mean that the program is ready. */
export function pidsWithWindow(windows: readonly WindowInfo[]): number[] {
  return windows.flatMap(({ pid, class: windowClass, title }) => (windowClass && title ? (pid ?? []) : []));
}
