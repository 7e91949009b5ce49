import { deserialize } from 'node:v8';
import { abortable, now } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import { StoppedError, messageOf } from '../../../core/base/errors';
import { Progress } from '../../../core/base/progress';
import type { Table } from '../../../core/model/table/table';
import type { PlayOptions, RunEvent } from '../../../core/play/state/options';
import { PauseGate } from '../../../core/play/state/pause';
import { TimeLeft } from '../../../core/play/time-left';
import type { Trace } from '../../../core/play/trace/trace';
import { Tracer } from '../../../core/play/trace/tracer';
import type { Desktop } from '../../../core/ports/desktop';
import type { Turn } from '../../../core/ports/run-lock';
import { environmentSecrets } from '../../../native/shared/process/secrets';
import { writeTrace } from '../../../native/shared/storage/trace-folder';
import { FailureKeeper } from './failure-keeper';
import { FileLog } from './file-log';
import { mayWorkOnFiles } from './file-tally';
import { APP_PID, type Job } from './job';
import { playWithRecords } from './play-records';
import type { Emit, PlayRequest, StepQuestion } from './protocol';
import { RowPictures } from './row-pictures';
import { throttle } from './throttle';

const REFOCUS_MS = 1000;

/** One run of a macro. It supports pausing, single steps, breakpoints and prompts. */
export class PlayJob implements Job<Trace> {
  readonly done: Promise<Trace>;
  breakpoints: ReadonlySet<number>;
  answer?: (values: string[]) => void;
  private stepping: boolean;
  private at = { index: 0, round: 1 };
  /** The id of the window that had the keyboard focus when the run paused. */
  private focusAtPause: Promise<number | undefined> = Promise.resolve(undefined);
  private resuming = false;
  private pausedAt?: number;
  private pausedMs = 0;
  private readonly data?: Table;
  private readonly timeLeft: TimeLeft;
  private readonly stopper = new AbortController();
  private readonly pause = new PauseGate();
  private readonly tracer: Tracer;
  private readonly fileLog?: FileLog;
  private readonly progress = throttle(() => this.report());

  constructor(
    private readonly desktop: Desktop,
    request: PlayRequest,
    private readonly emit: Emit,
    private readonly turn?: Turn,
  ) {
    this.breakpoints = new Set(request.breakpoints);
    this.stepping = request.stepping ?? false;
    this.tracer = new Tracer(request.macro, request.name, APP_PID);
    this.data = request.data && (deserialize(request.data) as Table);
    this.timeLeft = new TimeLeft(request.macro, request);
    this.fileLog = request.macro.onFile || mayWorkOnFiles(request.macro) ? new FileLog(request.macro) : undefined;
    this.done = this.fileLog && request.macro.onFile ? this.runWatched(request, this.fileLog) : this.run(request);
  }

  stop(): void {
    this.stopper.abort(new StoppedError());
  }

  togglePause(): void {
    if (this.pause.paused) void this.resume(false);
    else this.halt();
  }

  /** Plays until the start of the next step. */
  step(): void {
    if (this.pause.paused) void this.resume(true);
    else this.stepping = true;
  }

  private async runWatched(request: PlayRequest, log: FileLog): Promise<Trace> {
    const { id } = request;
    this.emit({ kind: 'watchedRun', id });
    const trace = await this.run(request);
    this.emit({ kind: 'watchedRun', id, end: { outcome: trace.outcome.kind, files: log.report } });
    return trace;
  }

  private async run(request: PlayRequest): Promise<Trace> {
    const { variables, traceFolder, speed, repeat, source, selection, lastStep, allowGaps } = request;
    const { signal } = this.stopper;
    const failures = new FailureKeeper(request.macro, new RowPictures(this.desktop, traceFolder));
    const options: PlayOptions = {
      speed,
      allowGaps,
      repeat,
      source,
      data: this.data,
      selection,
      lastStep,
      signal,
      hotstring: request.hotstring,
      variables: new Map(variables),
      secrets: environmentSecrets(),
      turn: this.turn,
      pause: this.pause,
      captureOutput: true,
      evidence: traceFolder,
      ask: async (question, stop) => (await this.ask({ kind: 'ask', ...question }, stop))[0]!,
      askForm: (question, stop) => this.ask({ kind: 'form', ...question }, stop),
      onStart: (filled, saved) => {
        failures.variables = filled;
        failures.saved = saved;
        if (request.macro.onFile) this.fileLog?.listen(filled);
      },
      onEvent: (event) => this.onRunEvent(event),
    };
    const run = await playWithRecords(request, this.emit, async (keepers) => {
      const desktop = this.fileLog?.watch(this.desktop) ?? this.desktop;
      const played = await this.tracer.play(desktop, { ...options, ...failures.optionsFor(keepers) });
      await failures.noteEnd(played, this.at.round, keepers);
      return played;
    });
    const point = failures.failurePoint();
    if (point) this.emit({ kind: 'failedAt', point });
    this.progress.cancel();
    run.trace.files = this.fileLog?.tally.report(request.macro, run.trace, (text) => failures.variables.hide(text));
    await writeTrace(traceFolder, run).catch((error: unknown) =>
      this.emit({ kind: 'warning', text: messageOf(error) }),
    );
    return run.trace;
  }

  private ask(question: StepQuestion, signal: AbortSignal): Promise<string[]> {
    this.emit({ kind: 'ask', question });
    return abortable(new Promise((resolve) => (this.answer = resolve)), signal);
  }

  /** A clock that stands still while the run is paused. */
  private get playedMs(): number {
    return (this.pausedAt ?? now()) - this.pausedMs;
  }

  private onRunEvent(event: RunEvent): void {
    this.timeLeft.note(event, this.playedMs);
    if (event.kind !== 'step' || event.called) return;
    this.at = event;
    if (!this.pause.paused && (this.stepping || this.breakpoints.has(event.index))) {
      this.halt();
      this.emit({ kind: 'pausedByDebugger' });
    } else this.progress.request();
  }

  private halt(): void {
    this.pause.toggle();
    this.pausedAt = now();
    this.focusAtPause = this.desktop.windows.focused().catch(ignoreError('app'));
    this.report();
  }

  /** Restores the keyboard focus first, because the user may have switched windows to inspect the paused run. */
  private async resume(stepping: boolean): Promise<void> {
    if (this.resuming) return;
    this.resuming = true;
    await this.restoreFocus().catch(ignoreError('app'));
    this.resuming = false;
    this.stepping = stepping;
    this.pausedMs = now() - this.playedMs;
    this.pausedAt = undefined;
    this.pause.toggle();
    this.report();
  }

  private async restoreFocus(): Promise<void> {
    const { windows } = this.desktop;
    const id = await this.focusAtPause;
    if (id === undefined || (await windows.focused()) === id || !(await windows.get(id))?.visible) return;
    await windows.activate(id);
    await new Progress(REFOCUS_MS, this.stopper.signal).until(
      async () => (await windows.focused()) === id || undefined,
    );
  }

  private report(): void {
    const { paused } = this.pause;
    const partialTrace = paused ? this.tracer.traceSoFar({ kind: 'stopped' }) : undefined;
    const { index, round } = this.at;
    this.emit({ kind: 'playing', paused, index, round, partialTrace, ...this.timeLeft.at(this.playedMs) });
  }
}
