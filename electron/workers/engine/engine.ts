import { ignoreError } from '../../../core/base/debug';
import { messageOf, PianolaError, TimeoutError } from '../../../core/base/errors';
import { Progress } from '../../../core/base/progress';
import { quote } from '../../../core/base/text/format';
import { USED_IN_PLAYING, obtainConsent } from '../../../core/capabilities/require';
import type { LibraryEntry } from '../../../core/macro/library';
import { newMacro } from '../../../core/macro/schema';
import type { Hotkeys } from '../../../core/settings/settings';
import type { Triggered } from '../../../core/macro/triggers';
import type { LabelContent } from '../../../core/play/label/label-text';
import { RunLabel } from '../../../core/play/label/run-label';
import { play } from '../../../core/play/player';
import type { Trace } from '../../../core/play/trace/trace';
import type { Desktop } from '../../../core/ports/desktop';
import type { RunInfo } from '../../../core/ports/run-lock';
import { createExpander } from '../../../core/triggers/desktop-expander';
import type { Expander } from '../../../core/triggers/expander';
import { TriggerListener } from '../../../core/triggers/listener';
import { releasingKeysWhenNeeded } from '../../../core/triggers/released-keys';
import { openDesktop } from '../../../native/platform/desktop';
import type { DesktopAccess, HotkeyProblems } from '../../shell/state';
import { AppHotkeys } from './app-hotkeys';
import { captureJob } from './capture-job';
import { APP_PID, type Job } from './job';
import { PlayJob } from './play-job';
import { PopupKeyboard, type PopupStage } from './popup-keyboard';
import type { Emit, EngineCalls, PlayRequest, RecordRequest, StopSource } from './protocol';
import { recordJob, type RecordJob } from './record-job';
import { SaveRetrier } from './save-retrier';
import { scriptJob } from './script-job';
import { AppRunLock } from './app-run-lock';

const MINIMIZE_TIMEOUT_MS = 3000;
/** Loading the label's fonts blocks this thread, so it is done after the start, at a time when nothing plays. */
const WARM_UP_LABEL_MS = 3000;

/**
 * The service in the engine process. It owns the desktop connection and runs one job at a time. `EngineCalls` come in
 * from the main process, and `EngineEvent`s go back.
 */
export class Engine implements EngineCalls {
  private opened?: Desktop;
  private job?: Job<unknown>;
  private busy = false;
  /** A stop request that arrived while the job was still starting. */
  private pendingStop?: { source?: StopSource };
  private triggers!: TriggerListener;
  private hotstrings!: Expander;
  private runLock!: AppRunLock;
  private label?: RunLabel;
  private readonly popupKeyboard = new PopupKeyboard(APP_PID);
  private lastRecording?: RecordJob;
  private readonly hotkeys = new AppHotkeys(
    (event) => this.emit(event),
    (time) => this.lastRecording?.ownsPress(time) ?? false,
  );
  private readonly retrier = new SaveRetrier(
    () => this.busy,
    (entry) => this.emit({ kind: 'saved', entry }),
  );

  constructor(private readonly emit: Emit) {}

  async open(): Promise<void> {
    const desktop = await openDesktop();
    const { lost, processes } = desktop;
    this.runLock = new AppRunLock(desktop, this.emit);
    const onTrigger = (id: string, kind: 'trigger' | 'hotstring' | 'repeating'): void => {
      this.runLock.noteTrigger();
      this.emit({ kind, id });
    };
    const onFault = ({ name }: Triggered, cause: string): void =>
      this.emit({ kind: 'triggerError', text: `A trigger of ${quote(name)} is off: ${cause}.` });
    this.hotstrings = createExpander(desktop, {
      ownPid: APP_PID,
      pauseHotkey: () => this.hotkeys.current.pause,
      onHotstring: ({ id }) => onTrigger(id, 'hotstring'),
      onInterrupt: (by) => (by === 'escape' ? this.playing?.stop() : this.playing?.togglePause()),
      // Use a desktop notification, because Pianola's window would take the focus while the user is typing.
      onSkip: ({ name }, reason) => {
        void desktop.notifications
          .show({ title: `${quote(name)} was not played`, text: reason }, lost)
          .catch(ignoreError('app'));
      },
    });
    this.triggers = new TriggerListener(desktop, this.hotstrings, { ownPid: APP_PID, onTrigger, onFault });
    await this.runLock.pauseDuringOtherRuns(this.triggers);
    const launch: typeof processes.launch = async (program) => {
      const pid = await processes.launch(program);
      this.triggers.noteLaunch(pid);
      return pid;
    };
    this.opened = { ...desktop, processes: { ...processes, launch } };
    lost.addEventListener('abort', () => this.emit({ kind: 'desktopLost', message: messageOf(lost.reason) }));
    this.warmUpInput();
    const timer = setTimeout(() => (this.busy ? timer.refresh() : desktop.overlays.warmUp?.()), WARM_UP_LABEL_MS);
  }

  readAccess(): DesktopAccess {
    const { capabilities, stop, input } = this.desktop;
    return {
      capabilities: { ...capabilities.current() },
      stopName: stop.name,
      seesRelease: input.setAside !== undefined,
    };
  }

  requestConsent(): Promise<void> {
    return obtainConsent(this.desktop, [...USED_IN_PLAYING, 'hotkeys']);
  }

  setHotkeys(hotkeys: Partial<Hotkeys>): Promise<HotkeyProblems> {
    return this.hotkeys.set(this.desktop, hotkeys);
  }

  captureChord(): Promise<string | undefined> {
    return this.run(() => captureJob(this.desktop, this.emit));
  }

  acquireRunLock(run: RunInfo): Promise<boolean> {
    return this.runLock.acquire(run);
  }

  tryRunLockForTrigger(run: RunInfo): Promise<boolean> {
    return this.runLock.tryForTrigger(run);
  }

  releaseRunLock(): Promise<void> {
    return this.runLock.release();
  }

  isScreenLocked(): Promise<boolean> {
    return this.desktop.screenLock.isLocked();
  }

  record(request: RecordRequest): Promise<LibraryEntry | undefined> {
    const emit: Emit = (event) => {
      // Other runs need not wait for the user's answer about passwords.
      if (event.kind === 'saving') void this.runLock.release();
      this.emit(event);
    };
    return this.run(() => (this.lastRecording = recordJob(this.desktop, request, emit, this.retrier)));
  }

  markPasswords(passwords: number[] | null): void {
    this.lastRecording?.markPasswords(passwords);
  }

  play(request: PlayRequest): Promise<Trace> {
    const emit: Emit = (event) => {
      if (event.kind === 'playing' && event.paused) void this.releaseKeys();
      this.emit(event);
    };
    const label = (this.label = new RunLabel(this.desktop));
    return this.run(() => {
      const hotstring = this.hotstrings.erased;
      const job = new PlayJob(
        releasingKeysWhenNeeded(label.desktop),
        { ...request, hotstring },
        emit,
        this.runLock.current,
      );
      if (this.hotstrings.pendingInterruption === 'escape') job.stop();
      if (this.hotstrings.pendingInterruption === 'pause') job.togglePause();
      const end = this.triggers.hotkeys.endOf(request.id);
      if (end?.aborted) job.stop();
      end?.addEventListener('abort', () => job.stop());
      return job;
    }, request.id).finally(() => label.close());
  }

  setLabel(content: LabelContent | null): void {
    this.label?.set(content);
  }

  followPopup(stage: PopupStage): Promise<string | undefined> {
    // The palette starts its macro as a trigger does.
    if (stage.stage === 'opening') this.runLock.noteTrigger();
    return this.popupKeyboard.follow(this.desktop, stage);
  }

  step(): void {
    this.playing?.step();
  }

  setBreakpoints(steps: number[]): void {
    if (this.playing) this.playing.breakpoints = new Set(steps);
  }

  answer(values: string[]): void {
    this.playing?.answer?.(values);
  }

  runScript(file: string): Promise<{ code: number; output: string }> {
    return this.run(() => scriptJob(this.desktop, file, this.emit));
  }

  setTriggers(macros: Triggered[]): Promise<Record<string, string>> {
    return this.triggers.set(macros);
  }

  eraseHotstring(): Promise<boolean> {
    return this.hotstrings.erase((count) => play(newMacro([{ do: 'key', keys: 'Backspace', count }]), this.desktop));
  }

  releaseKeys(): Promise<void> {
    return this.desktop.keyHold.release();
  }

  async finishHotstring(): Promise<void> {
    // A run that is stopped during a question ends before the keyboard is back.
    await this.popupKeyboard.returned;
    return this.hotstrings.finish();
  }

  hasRepetitionEnded(id: string): boolean {
    return this.triggers.hotkeys.endOf(id)?.aborted ?? false;
  }

  finishRepeating(): Promise<void> {
    return this.triggers.finishRepeating();
  }

  async waitUntilHidden(pid: number): Promise<void> {
    const { windows, lost } = this.desktop;
    try {
      await new Progress(MINIMIZE_TIMEOUT_MS, lost).until(async () => {
        const [all, focused] = await Promise.all([windows.list(), windows.focused()]);
        return all.some((window) => window.pid === pid && (window.visible || window.id === focused)) ? undefined : true;
      });
    } catch (error) {
      if (!(error instanceof TimeoutError)) throw error;
      throw new PianolaError(
        "Pianola's window could not be minimised, so the macro would have typed into it.\n" +
          'Click in the other program, and use the hotkey there.',
      );
    }
  }

  togglePause(): void {
    this.job?.togglePause?.();
  }

  stop(source?: StopSource): void {
    if (this.busy) this.pendingStop = { source };
    this.runLock?.stopWaiting();
    this.job?.stop(source);
  }

  async close(): Promise<void> {
    await this.opened?.close();
  }

  private get desktop(): Desktop {
    if (!this.opened) throw new PianolaError('The desktop is not open');
    return this.opened;
  }

  private get playing(): PlayJob | undefined {
    return this.job instanceof PlayJob ? this.job : undefined;
  }

  private async run<Result>(start: () => Job<Result>, macroId?: string): Promise<Result> {
    if (this.busy) throw new PianolaError('Pianola is busy; stop what it is doing first');
    this.busy = true;
    const work = (): Promise<Result> => {
      const job = (this.job = start());
      if (this.pendingStop) job.stop(this.pendingStop.source);
      return job.done.finally(() => (this.job = undefined));
    };
    try {
      return await this.hotkeys.withoutPalette(this.desktop, () => this.triggers.during(work, macroId));
    } finally {
      this.busy = false;
      this.pendingStop = undefined;
      this.warmUpInput();
    }
  }

  /** Prepares input for the next run. Errors are ignored, because that run retries and reports them. */
  private warmUpInput(): void {
    setImmediate(() => {
      this.opened?.stop.warmUp?.().catch(ignoreError('app'));
      this.opened?.input.warmUp?.().catch(ignoreError('app'));
    });
  }
}
