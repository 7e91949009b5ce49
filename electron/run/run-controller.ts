import { LATE, within } from '../../core/base/async';
import { ignoreError } from '../../core/base/debug';
import type { FailurePoint } from '../../core/play/failure-point';
import type { LockHolder, RunInfo } from '../../core/ports/run-lock';
import { RECORDING, macroRun } from '../../core/run-lock/wait';
import type { Macros } from '../library/macros';
import { scriptPath } from '../library/scripts';
import type { Messages } from '../shell/messages';
import type { Activity, Store, TypedText } from '../shell/state';
import type { MainWindow } from '../shell/window';
import type { EngineEvent, StepQuestion, StopSource } from '../workers/engine/protocol';
import type { FileWorker } from '../workers/file-worker';
import { EngineGoneError, type EngineProcess, type Supervisor } from '../workers/supervisor';
import { withEscapeWatcher } from './frozen-engine';
import { needsWindowHidden, typesIntoActiveWindow } from './hide-window';
import type { LastFailure } from './going-on';
import { explainLetGo, preparePlayback, unattendedCauseOf, type PlayCommand } from './playback';
import type { RunHistory } from './run-history';

/** The engine counts as frozen if it does not answer a ping within this time after Escape or a stop request. */
const PING_MS = 1000;
/** The timeout for stopping a responsive engine. Converting a long recording into steps takes time. */
const STOP_MS = { playing: 5000, other: 30_000 };

export interface RunControllerParts {
  store: Store;
  messages: Messages;
  macros: Macros;
  history: RunHistory;
  fileWorker: FileWorker;
  supervisor: Supervisor;
  window: MainWindow;
}

interface RecordCommand {
  /** The macro that the steps are inserted into. */
  forId?: string;
  /** Lines for the on-screen label, which take the place of the window while it records. */
  guide?: string[];
  /** Whether the user has started it in the window, and so goes on there. */
  fromWindow?: boolean;
}

interface ActiveRun {
  done: Promise<void>;
  stopped: boolean;
  engine?: EngineProcess;
  /** Whether Pianola's window must be minimised during playback. */
  hideWindow?: boolean;
  /** Whether the run must stop if a question cannot give the keyboard back. */
  needsKeyboardBack?: boolean;
  /** Set for a script, whose own process takes the run lock. */
  scripting?: boolean;
  /** Set while a finished recording waits for the user to mark passwords. */
  asking?: boolean;
  /** Set once the app is quitting. */
  quitting?: boolean;
  /** The activity to show. It appears only from the first step on, because Escape is not detected before that. */
  playing?: Extract<Activity, { kind: 'playing' }>;
  failedAt?: FailurePoint;
}

/**
 * Handles record, play, pause and stop commands from buttons, the tray and hotkeys. It runs one activity at a time in
 * the engine process, and publishes the progress and result in the store.
 */
export class RunController {
  private work?: ActiveRun;
  private readonly failures = new Map<string, LastFailure>();
  private readonly acceptedGaps = new Set<string>();
  private readonly warnings: string[] = [];

  constructor(private readonly parts: RunControllerParts) {}

  /** Returns the id of the new macro. That macro is selected, unless it is recorded for insertion into `forId`. */
  async record({ forId, guide, fromWindow }: RecordCommand = {}): Promise<string | undefined> {
    const { store, messages, macros, window } = this.parts;
    let id: string | undefined;
    await this.begin(async (engine, work) => {
      const { options, hotkeys } = store.state;
      if (!(await this.acquireRunLock(engine, work, RECORDING))) return;
      if (forId !== undefined || guide) window.minimizeTemporarily();
      id = (await engine.call('record', { raw: options.raw, hotkeys, ownPids: [process.pid], guide }))?.id;
      if (id) await macros.refresh(forId ?? id);
      else if (!work.quitting) messages.notify('warning', 'Nothing was recorded, so no macro was saved.');
      if (fromWindow && !work.quitting) window.show();
    });
    return id;
  }

  /** Plays a triggered macro, or else the selected one, which is the newest until the user picks another. */
  play(command: PlayCommand = {}): Promise<void> {
    const { store, messages, macros, window } = this.parts;
    return this.begin(async (engine, work) => {
      const { trigger, isStillDue } = command;
      const { questionCount } = messages;
      if (trigger && !isStillDue) {
        const name = macros.find(trigger.id)?.name ?? trigger.id;
        if (!(await engine.call('tryRunLockForTrigger', macroRun(name)))) return;
      }
      if (trigger?.hotstring && !(await engine.call('eraseHotstring'))) return;
      const playback = await preparePlayback(this.parts, command, this.failures, this.acceptedGaps).catch(
        async (error: unknown) => {
          // Nobody may be there to see the notice.
          if (trigger && isStillDue)
            await this.parts.history.noteRefusal(trigger.id, unattendedCauseOf(command)!, error);
          throw error;
        },
      );
      if (!playback || work.stopped) return;
      const { id, request, steps, startedBy, oneRow } = playback;
      const wasAskedWhileHeld = request.macro.hotkeyMode === 'hold' && messages.questionCount > questionCount;
      if (wasAskedWhileHeld && (await engine.call('hasRepetitionEnded', id)))
        return messages.notify('warning', explainLetGo(request));
      if (!(await this.acquireRunLock(engine, work, macroRun(request.name))) || (await isStillDue?.()) === false)
        return;
      // A selection of steps may rely on a window that an earlier step named.
      work.hideWindow = request.selection !== undefined || needsWindowHidden(request.macro.steps);
      work.needsKeyboardBack = typesIntoActiveWindow(request.macro.steps);
      if (work.hideWindow && window.browser.isFocused()) await this.minimizeTemporarily(engine);
      if (work.stopped) return;

      const { speed, repeat, macro, variables } = request;
      work.playing = { kind: 'playing', paused: false, id, index: 0, round: 1, steps, speed, repeat };
      work.playing.endsByHotkey = trigger?.repeats;
      store.set({ lastRun: null });
      // The user may try some mended steps, and then go on from the failure.
      const isTrial = request.selection?.onward === false;
      if (!isTrial) this.failures.delete(id);
      const trace = await this.parts.history.during(request, startedBy, async () =>
        work.stopped ? undefined : this.withEscapeWatcher(engine, () => engine.call('play', request)),
      );
      if (!trace) return;
      const point = isTrial ? undefined : work.failedAt;
      if (point) this.failures.set(id, { point, repeat, oneRow, macro, variables, time: Date.now() });
      store.set({ lastRun: { id, folder: request.traceFolder, trace, canGoOn: point !== undefined } });
      if (trace.outcome.kind !== 'failed') return;
      if (trigger?.hotstring) await engine.call('releaseKeys');
      macros.select(id);
      window.reveal();
    });
  }

  runScript(id: string): Promise<void> {
    const { store, macros, window } = this.parts;
    return this.begin(async (engine, work) => {
      await macros.unsaved.waitUntilSaved();
      if (window.browser.isFocused()) await this.minimizeTemporarily(engine);
      if (work.stopped) return;
      work.scripting = true;
      store.set({ scriptRun: { id, output: '' }, activity: { kind: 'scripting' } });
      store.set({
        scriptRun: { id, ...(await this.withEscapeWatcher(engine, () => engine.call('runScript', scriptPath(id)))) },
      });
    });
  }

  /** Resolves when the current activity, if any, has ended. */
  async idle(): Promise<void> {
    await this.work?.done;
  }

  togglePause(): Promise<void> {
    return this.controlPlayback('togglePause');
  }

  /** Plays one step of a paused run, or starts a run that pauses before its first step. */
  step(): Promise<void> {
    return this.work ? this.controlPlayback('step') : this.play({ stepping: true });
  }

  setBreakpoints(breakpoints: { id: string; steps: number[] }): void {
    this.parts.store.set({ breakpoints });
    if (this.work?.playing?.id === breakpoints.id)
      this.work.engine?.call('setBreakpoints', breakpoints.steps).catch(ignoreError('app'));
  }

  /** Resolves once the activity has ended and any recording is saved. Kills an engine that does not stop in time. */
  async stop(source?: StopSource): Promise<void> {
    const { messages, supervisor } = this.parts;
    const { work } = this;
    if (!work) return;
    // A second press of the stop button must not dismiss the password prompt.
    if (work.asking && source) return this.parts.window.show();
    work.stopped = true;
    work.quitting = source === undefined;
    messages.answer(null);
    const { engine } = work;
    if (!engine) return;
    const playing = work.playing !== undefined || work.scripting;
    void messages.report(engine.call('stop', source).catch(ignoreEngineCrash));
    if (playing) void this.killIfFrozen(engine);
    if (
      (await within(playing ? STOP_MS.playing : STOP_MS.other, work.done)) === LATE &&
      (!work.asking || work.quitting)
    )
      supervisor.killFrozen(engine);
    await work.done;
  }

  onEvent(event: EngineEvent): void {
    const { store, messages, window } = this.parts;
    const { scriptRun } = store.state;
    if (event.kind === 'hotkey') void messages.report(this.onHotkey(event.action));
    else if (event.kind === 'trigger') void this.play({ trigger: event });
    else if (event.kind === 'hotstring') void messages.report(this.playHotstring(event.id).catch(ignoreEngineCrash));
    else if (event.kind === 'repeating') void messages.report(this.playRepeating(event.id).catch(ignoreEngineCrash));
    else if (!this.work) return;
    else if (event.kind === 'waiting') this.showWait(event.holder);
    else if (event.kind === 'pausedByDebugger') window.reveal();
    else if (event.kind === 'ask') void messages.report(this.ask(event.question, this.work));
    else if (event.kind === 'typedTexts') void messages.report(this.askAboutPasswords(event.texts, this.work));
    else if (event.kind === 'output' && scriptRun) store.set({ scriptRun: { ...scriptRun, output: event.output } });
    else if (event.kind === 'failedAt') this.work.failedAt = event.point;
    else if (event.kind === 'warning') this.warnings.push(event.text);
    else if (event.kind === 'recording' || event.kind === 'saving') store.set({ activity: event });
    else if (event.kind === 'playing' && this.work.playing) store.set({ activity: { ...this.work.playing, ...event } });
  }

  /**
   * Plays a hotstring's macro. The engine buffers the user's keystrokes meanwhile. They are meant for another program,
   * so they are released before Pianola's window is shown.
   */
  private async playHotstring(id: string): Promise<void> {
    const { messages, supervisor } = this.parts;
    const engine = await supervisor.ready();
    messages.beforeShowing = () => engine.call('releaseKeys');
    await this.play({ trigger: { id, hotstring: true } });
    messages.beforeShowing = undefined;
    await engine.call('finishHotstring');
  }

  private async playRepeating(id: string): Promise<void> {
    const engine = await this.parts.supervisor.ready();
    await this.play({ trigger: { id, repeats: true } });
    await engine.call('finishRepeating');
  }

  /** Waits until no other process plays or records. Returns false if the user stopped the activity meanwhile. */
  private async acquireRunLock(engine: EngineProcess, work: ActiveRun, run: RunInfo): Promise<boolean> {
    const { store } = this.parts;
    const taken = await engine.call('acquireRunLock', run);
    if (store.state.activity.kind === 'waiting') store.set({ activity: { kind: 'starting' } });
    return taken && !work.stopped;
  }

  private showWait(holder: LockHolder | null): void {
    this.parts.store.set({ activity: holder ? { kind: 'waiting', holder } : { kind: 'scripting' } });
  }

  private async controlPlayback(how: 'togglePause' | 'step'): Promise<void> {
    const { store, window } = this.parts;
    const { activity } = store.state;
    const { engine, hideWindow } = this.work ?? {};
    if (!engine) return;
    // Clicking Pianola's button has raised its window, where the macro could type or click.
    if (activity.kind === 'playing' && activity.paused && hideWindow && window.browser.isFocused())
      await this.minimizeTemporarily(engine);
    await engine.call(how).catch(ignoreEngineCrash);
  }

  private async ask(question: StepQuestion, { engine, needsKeyboardBack }: ActiveRun): Promise<void> {
    const answers = await this.parts.messages.ask(question, { needsKeyboardBack });
    if (!answers?.length) return engine!.call('stop').catch(ignoreEngineCrash);
    await engine!.call('answer', answers).catch(ignoreEngineCrash);
  }

  private async askAboutPasswords(texts: TypedText[], work: ActiveRun): Promise<void> {
    work.asking = true;
    const answer = await this.parts.messages.ask({ kind: 'passwords', texts });
    work.asking = false;
    if (!work.quitting) await work.engine!.call('markPasswords', answer?.map(Number) ?? null).catch(ignoreEngineCrash);
  }

  private async onHotkey(action: 'record' | 'play' | 'pause'): Promise<void> {
    if (this.work?.asking) return this.parts.window.show();
    // The user sees a stopped recording as finished, so a hotkey pressed during the save waits for the save.
    if (this.parts.store.state.activity.kind === 'saving') await this.work?.done;
    await (action === 'pause' ? this.togglePause() : this[action]());
  }

  private begin(activity: (engine: EngineProcess, work: ActiveRun) => Promise<void>): Promise<void> {
    const { store, messages, supervisor, window } = this.parts;
    if (this.work) return Promise.resolve();
    store.set({ activity: { kind: 'starting' } });
    const started = supervisor.ready().then((engine) => {
      work.engine = engine;
      return work.stopped ? undefined : activity(engine, work).finally(() => engine.call('releaseRunLock'));
    });
    const done = messages.report(started.catch(ignoreEngineCrash)).finally(() => {
      this.work = undefined;
      if (['ask', 'form', 'passwords'].includes(store.state.question?.kind ?? '')) messages.answer(null);
      // Warnings are delayed until now because they raise the window, which would disturb a recording.
      for (const text of this.warnings.splice(0)) messages.notify('warning', text);
      store.set({ activity: { kind: 'idle' } });
      window.restoreIfMinimized();
    });
    const work: ActiveRun = (this.work = { done, stopped: false });
    return done;
  }

  private async minimizeTemporarily(engine: EngineProcess): Promise<void> {
    this.parts.window.minimizeTemporarily();
    await engine.call('waitUntilHidden', process.pid);
  }

  private withEscapeWatcher<T>(engine: EngineProcess, play: () => Promise<T>): Promise<T> {
    const warn = (text: string): void => this.parts.messages.notify('info', text);
    return withEscapeWatcher(play(), () => void this.killIfFrozen(engine), warn);
  }

  private async killIfFrozen(engine: EngineProcess): Promise<void> {
    if (!(await engine.answersWithin(PING_MS))) this.parts.supervisor.killFrozen(engine);
  }
}

/** Ignores an engine crash, which the supervisor already reports to the user. */
function ignoreEngineCrash(error: unknown): void {
  if (!(error instanceof EngineGoneError)) throw error;
}
