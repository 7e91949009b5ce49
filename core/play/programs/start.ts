import { now } from '../../base/async';
import { ignoreUnlessAborted } from '../../base/debug';
import { PianolaError, TimeoutError, messageOf } from '../../base/errors';
import { withProblem } from '../../base/problem';
import { formatDuration, printable, quote } from '../../base/text/format';
import { nameOfProgramWith } from '../../macro/describe-target';
import { commandOf, type RecordedProgram } from '../../macro/programs';
import type { WindowMatch } from '../../macro/target';
import { formatCommand } from '../../model/program-names';
import { withoutMarks, type WindowInfo } from '../../model/window';
import { describeMissingWindow } from '../../targeting/window/activator';
import { matchWindows, withDash } from '../../targeting/window/match';
import { spellingsOf } from '../../targeting/window/window-class';
import { waitForFocusedProgram } from '../handlers/conditions';
import type { StepRun } from '../state/run';
import { callOptions } from '../targets/resolved-target';
import { wakeOn } from '../targets/wake';
import { pidsWithWindow, startingProcesses } from './starting';

/** How long a program may take to open its window. An older process without a window does not count as starting. */
const START_MS = 60_000;
/** How long to wait for a program to close, or for another program to start it. */
const HANDOVER_MS = 2000;
/** The minimum wait for a window to load its document or page, and for a running service to open a window. */
const MIN_LOAD_MS = 10_000;

/** Counters and "unsaved" markers in a title differ from one start to the next. */
const withoutChangingParts = (title: string): string => withoutMarks(title).replace(/\d+/g, '0');

/** Makes sure that one program is running for one step, and launches it if necessary. */
export class ProgramStart {
  /** True once a window of the program has been seen, or a launch has been attempted. */
  reached = false;
  private readonly name: string;

  /** `pids` holds the processes that have shown the program's windows in this run. This class adds to it. */
  constructor(
    private readonly program: RecordedProgram,
    private readonly match: WindowMatch,
    private readonly run: StepRun,
    private readonly pids: Set<number>,
  ) {
    this.name = nameOfProgramWith({ class: program.class, like: program.title });
  }

  /** Waits for the program to handle earlier input that may close it. With `expected`, also waits for it to close. */
  async waitForClosing(expected: boolean): Promise<void> {
    await waitForFocusedProgram(this.run);
    if (expected) await this.waitUntil(HANDOVER_MS, async () => !(await this.hasWindow()));
  }

  /** With `mayBeOnItsWay`, first waits briefly, because something else may be about to start the program. */
  async ensureRunning(mayStartSoon: boolean): Promise<void> {
    const { run } = this;
    if (await this.hasWindow()) return;
    if (run.scope.startPrograms === false) {
      if (await this.waitUntil(run.progress.timeout, () => this.hasWindow())) return;
      const missing = describeMissingWindow(this.match, await run.desktop.windows.list());
      throw this.failure(`${missing}\n  Starting programs is switched off.`);
    }
    if (mayStartSoon) await this.waitUntil(HANDOVER_MS, async () => (await this.hasWindow()) || this.isStarting());
    if (await this.isStarting()) {
      run.note(`${this.name} is starting already; waiting for its window`);
      await this.waitUntil(START_MS, async () => (await this.hasWindow()) || !(await this.isStarting()));
      // A launcher may pass the request to a service, and exit before the window opens.
      await this.waitUntil(HANDOVER_MS, () => this.hasWindow());
      if (await this.hasWindow()) {
        await this.waitForTitle();
        return;
      }
    }
    if (!(await this.hasWindow())) await this.launch();
  }

  private async launch(): Promise<void> {
    const { run, program, name } = this;
    const { processes, accessibility, files, windows } = run.desktop;
    const command = commandOf(program);
    run.note(`${name} is not running; starting it: ${printable(formatCommand(command))}`);
    this.reached = true;
    // This call turns on the desktop's accessibility, which browsers check only at start-up.
    await accessibility.apps(callOptions(run.progress)).catch(ignoreUnlessAborted(run.progress.signal, 'play'));
    const cwd = program.cwd === undefined ? undefined : files.resolve(program.cwd, run.scope.source);
    const pid = await processes.launch({ command, cwd, env: program.env }).catch((error: unknown) => {
      throw this.failure(`${name} is not open, and Pianola ${messageOf(error)}.`);
    });

    const started = now();
    let lastSeen = started;
    await this.waitUntil(Math.max(START_MS, run.progress.timeout), async () => {
      if (processes.isRunning(pid) || (await this.isStarting())) lastSeen = now();
      return (await this.hasWindow()) || now() - lastSeen > this.loadTime;
    });
    if (!(await this.hasWindow()))
      throw this.failure(`${name} was started, but opened no window in ${formatDuration(now() - started)}.`);
    // A browser's title need not match, because the steps check its page more precisely.
    if ((await this.waitForTitle()) || program.address !== undefined) return;
    const shown = this.ownOf(await windows.list()).map(({ title }) => quote(title));
    throw new PianolaError(
      `${name} was started, but shows ${shown.join(' and ') || 'no window'}, and the macro was recorded in ${quote(program.title!)}.\n` +
        "  Open that yourself and play again, or add it to the program's command in the macro.",
    );
  }

  private get loadTime(): number {
    return Math.max(MIN_LOAD_MS, Math.min(START_MS, this.run.progress.timeout));
  }

  /** Waits for the recorded title. The first window may be a splash screen, or may still be loading its document. */
  private async waitForTitle(): Promise<boolean> {
    const { title } = this.program;
    if (title === undefined) return true;
    const isRecorded = (window: WindowInfo): boolean =>
      withoutChangingParts(withDash(window.title)) === withoutChangingParts(withDash(title));
    const limit = this.program.address === undefined ? 2 * this.loadTime : this.loadTime;
    return this.waitUntil(limit, async () => this.ownOf(await this.run.desktop.windows.list()).some(isRecorded));
  }

  private ownOf(windows: WindowInfo[]): WindowInfo[] {
    const fits = spellingsOf(this.program.class, windows);
    return windows.filter((window) => fits(window.class) && window.type !== 'popup');
  }

  private async hasWindow(): Promise<boolean> {
    const all = await this.run.desktop.windows.list();
    const own = [...this.ownOf(all), ...matchWindows(all, this.match)];
    for (const { pid } of own) if (pid !== undefined) this.pids.add(pid);
    this.reached ||= own.length > 0;
    return own.length > 0;
  }

  private async isStarting(): Promise<boolean> {
    const { processes, windows } = this.run.desktop;
    const [recent, all] = await Promise.all([processes.startedWithin(START_MS), windows.list()]);
    return startingProcesses(this.program, recent, new Set([...pidsWithWindow(all), ...this.pids])).length > 0;
  }

  /** Waits up to `ms` for `holds`, and returns whether it became true. Watchers keep running meanwhile. */
  private async waitUntil(ms: number, holds: () => Promise<boolean>): Promise<boolean> {
    const { progress, desktop } = this.run;
    progress.waited = true;
    try {
      return await progress.within(ms).watch(wakeOn(desktop, ['windows']), async () => (await holds()) || undefined);
    } catch (error) {
      if (error instanceof TimeoutError) return false;
      throw error;
    }
  }

  private failure(cause: string): PianolaError {
    const command = printable(formatCommand(commandOf(this.program)));
    const message = `${cause}\n  Start ${this.name}, and play again. It was recorded as: ${command}`;
    return withProblem(new PianolaError(message), { kind: 'notStarted' });
  }
}
