import { setMaxListeners } from 'node:events';
import { logIgnoredError } from '../core/base/debug';
import { findApps, snapshotApps } from '../core/elements/apps';
import { DESKTOP_REF, type ElementNode } from '../core/model/elements/node';
import type { Role } from '../core/model/elements/roles';
import { flatten } from '../core/model/elements/tree';
import type { SnapshotOptions } from '../core/ports/accessibility';
import type { Desktop } from '../core/ports/desktop';
import { printStderr } from './output';
import { onStopSignal } from './signals';

/** The roles whose value is worth reading. Reading the value of every button too would double the time. */
const VALUED: Role[] = ['textbox', 'combobox', 'spinbutton', 'slider', 'scrollbar', 'progressbar', 'terminal'];
const TEXTUAL: Role[] = ['text', 'label', 'heading', 'cell', 'statusbar'];

export function mayHaveValue({ role, name }: ElementNode): boolean {
  return VALUED.includes(role) || (name === '' && TEXTUAL.includes(role));
}

/** The tree of the whole desktop, or of what `--app` names. */
export async function readTree(desktop: Desktop, app?: string, options: SnapshotOptions = {}): Promise<ElementNode> {
  if (app === undefined) return desktop.accessibility.snapshot(DESKTOP_REF, options);
  return snapshotApps(desktop, await findApps(desktop, app), options);
}

export function printProblems(tree: ElementNode): void {
  for (const { problem } of flatten(tree)) if (problem) printStderr(problem);
}

/** Returns a controller that aborts on a stop signal or when standard output is closed. */
export function untilStopped(): AbortController {
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  onStopSignal(() => stop.abort());
  process.stdout.once('error', (error: unknown) => {
    logIgnoredError('cli', error);
    stop.abort();
  });
  return stop;
}
