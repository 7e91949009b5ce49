import { ignoreError } from '../base/debug';
import type { RecordedProgram } from '../macro/programs';
import { flatten } from '../model/elements/tree';
import { baseName } from '../model/program-names';
import type { WindowInfo } from '../model/window';
import type { AccessibilityPort } from '../ports/accessibility';
import type { Desktop } from '../ports/desktop';
import type { ProcessDetails } from '../ports/processes';
import { startCommandOf, type OpenDocument } from './commands/start-command';
import type { RecordedEvent } from './events';

/** The events that count as using a window. Moving the pointer across it or releasing a key in it does not. */
const USES: RecordedEvent['kind'][] = ['buttonDown', 'wheel', 'keyDown', 'secret', 'check'];

const FILE_MANAGER = /^(thunar|pcmanfm(-qt)?|nemo|caja)$/i;
/** The location bar lies within this many levels of the window. */
const LEVELS = 7;
const CALL = { background: true, timeout: 2000 };

/**
 * Reads the folder that a file manager's window shows from its location bar. The command line does not help, because
 * one process, often a daemon, shows all folders.
 */
async function shownFolder(accessibility: AccessibilityPort, window: WindowInfo): Promise<string | undefined> {
  if (!FILE_MANAGER.test(window.process ?? '')) return undefined;
  const root = await accessibility.rootOf(window, CALL);
  if (root === undefined) return undefined;
  const tree = await accessibility.snapshot(root, { ...CALL, depth: LEVELS });
  const fields = flatten(tree).filter(({ role }) => role === 'textbox');
  await accessibility.fill(fields, ['value'], CALL);
  const paths = fields.map(({ value = '' }) => value.replace(/(.)\/$/, '$1')).filter((value) => value.startsWith('/'));
  const [title] = window.title.split(' - ');
  return paths.find((path) => title === path || title === baseName(path));
}

interface OpenWindow extends Pick<OpenDocument, 'folder'> {
  process?: ProcessDetails;
}

interface UsedProgram extends OpenWindow, OpenDocument {
  /** The first of its windows that the user acted in. */
  window: WindowInfo;
  closes?: true;
}

export interface ProgramLogOptions {
  desktop: Pick<Desktop, 'processes' | 'accessibility'>;
  ownPids: readonly number[];
  onChange(): void;
}

/** Notes how to start each program that a recording uses, unless the recorded steps opened its window themselves. */
export class ProgramLog {
  /** The windows that opened before the recording or during a pause, keyed by id. */
  private readonly alreadyOpen = new Map<number, Promise<OpenWindow>>();
  /** Keyed by window class. */
  private readonly used = new Map<string, UsedProgram>();
  private readonly pending: Promise<void>[] = [];
  private windows?: WindowInfo[];

  constructor(private readonly options: ProgramLogOptions) {}

  get programs(): RecordedProgram[] {
    return [...this.used.values()].flatMap(({ window, process, closes, ...shown }) => {
      const start = process && startCommandOf(process, window, shown);
      if (!start) return [];
      const title = window.type === 'normal' ? window.title : '';
      return { class: window.class, ...start, ...(title && { title }), ...(closes && { closes }) };
    });
  }

  windowsChanged(windows: WindowInfo[], paused: boolean): void {
    const known = new Set(this.windows?.map(({ id }) => id));
    // Inspect the process now, because the first recorded step may end it.
    if (paused || !this.windows) {
      for (const window of windows)
        if (!known.has(window.id)) this.alreadyOpen.set(window.id, this.read(window, windows));
    }
    this.windows = windows;
    if (!paused) this.noteClosed();
  }

  see({ kind, window, pageAddress }: RecordedEvent): void {
    if (!window?.class || window.type === 'popup') return;
    if (!this.used.has(window.class) && USES.includes(kind)) this.add(window);
    const program = this.used.get(window.class);
    // A different title means a later page, which the recorded steps navigate to themselves.
    const isFirstPage = program?.window.id === window.id && program.window.title === window.title;
    if (isFirstPage && pageAddress !== undefined && program.pageAddress === undefined) {
      program.pageAddress = pageAddress;
      this.options.onChange();
    }
  }

  /** Resolves once `programs` is complete. */
  async finish(): Promise<void> {
    await Promise.all(this.pending);
  }

  private add(window: WindowInfo): void {
    const program: UsedProgram = { window };
    this.used.set(window.class, program);
    // Events arrive here with a delay, so the window may have closed already.
    this.noteClosed();
    const reading = this.alreadyOpen.get(window.id)?.then((found) => {
      Object.assign(program, found);
      this.options.onChange();
    });
    if (reading) this.pending.push(reading);
  }

  private noteClosed(): void {
    for (const [windowClass, program] of this.used) {
      if (program.closes || this.windows?.some((window) => window.class === windowClass)) continue;
      program.closes = true;
      this.options.onChange();
    }
  }

  private async read(window: WindowInfo, all: WindowInfo[]): Promise<OpenWindow> {
    const { desktop, ownPids } = this.options;
    const { pid } = window;
    if (pid === undefined || window.type === 'popup') return {};
    const isOwn = ownPids.includes(pid) || /^pianola$/i.test(window.class);
    const isShell = all.some((other) => other.pid === pid && (other.type === 'panel' || other.type === 'desktop'));
    if (isOwn || isShell) return {};
    const process = await desktop.processes.inspect(pid);
    return { process, folder: await shownFolder(desktop.accessibility, window).catch(ignoreError('record')) };
  }
}
