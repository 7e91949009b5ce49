import { DesktopError, ExitCode, PianolaError } from '../../core/base/errors';
import { printable, quote } from '../../core/base/text/format';
import type { WindowInfo } from '../../core/model/window';
import type { Desktop } from '../../core/ports/desktop';
import { print, printJson, printStderr } from '../output';
import { withDesktopFor } from '../with-desktop';

const TITLE_LENGTH = 200;

type ListedWindow = WindowInfo & { focused: boolean; accessible: boolean; problem?: string };

async function list({ windows, accessibility }: Desktop): Promise<ListedWindow[]> {
  const [all, focused] = await Promise.all([windows.list(), windows.focused()]);
  const warnings = new Set<string>();
  const examine = async (window: WindowInfo): Promise<ListedWindow> => {
    const listed = { ...window, focused: window.id === focused };
    try {
      if ((await accessibility.rootOf(window)) !== undefined) return { ...listed, accessible: true };
      return { ...listed, accessible: false, problem: await accessibility.explainAbsence(window) };
    } catch (error) {
      // Windows are worth listing even where a program hangs, or the desktop has no accessibility at all.
      if (!(error instanceof PianolaError)) throw error;
      warnings.add(error.message);
      return { ...listed, accessible: false, problem: error instanceof DesktopError ? error.lack : error.message };
    }
  };
  const listed = await Promise.all(all.reverse().map(examine));
  warnings.forEach((warning) => printStderr(warning));
  return listed;
}

function row({ id, pid, bounds, accessible, visible, title, class: windowClass }: ListedWindow): string[] {
  const place = `${bounds.x},${bounds.y} ${bounds.width}x${bounds.height}${visible ? '' : ' (hidden)'}`;
  const cells = [`0x${id.toString(16)}`, printable(windowClass), String(pid ?? '-'), place];
  return [...cells, accessible ? 'yes' : 'no', quote(title, TITLE_LENGTH)];
}

export async function run({ json }: { json?: boolean }): Promise<number> {
  const windows = await withDesktopFor(['windows.list'], list);
  if (json) {
    printJson(windows);
  } else {
    const rows = [['ID', 'CLASS', 'PID', 'GEOMETRY', 'ACCESSIBLE', 'TITLE'], ...windows.map(row)];
    const widths = rows[0]!.map((_, column) => Math.max(...rows.map((cells) => cells[column]!.length)));
    for (const cells of rows)
      print(
        cells
          .map((cell, column) => cell.padEnd(widths[column]!))
          .join('  ')
          .trimEnd(),
      );
  }
  return ExitCode.done;
}
