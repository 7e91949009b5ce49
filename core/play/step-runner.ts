import { linkAbort } from '../base/async';
import { ignoreError } from '../base/debug';
import { StepError, StoppedError } from '../base/errors';
import type { Point } from '../base/geometry';
import { Progress } from '../base/progress';
import { sessionWithoutDevices } from '../capabilities/no-display';
import { openRunInput, type RunInput } from '../capabilities/run-input';
import type { Step } from '../macro/steps/registry';
import type { WindowInfo } from '../model/window';
import type { ConsentOptions } from '../ports/capabilities';
import type { Desktop } from '../ports/desktop';
import type { InputSession } from '../ports/input';
import type { ScriptHost } from '../ports/scripts';
import { untilExit } from './handlers/logic-actions';
import { waitForNewPage } from './handlers/new-page';
import { restoreSeenSentences } from './handlers/read-sentence';
import { ProgramStarter } from './programs/starter';
import { eachRow } from './rows';
import { playSteps } from './sequence';
import type { RowCells, SavedPlaces } from './state/checkpoint';
import { ClickSpacing } from './state/click-spacing';
import { FileWaiter } from './state/file-waiter';
import { InputHistory } from './state/input-history';
import { DEFAULT_TIMEOUT_MS, type PlayOptions, type RunEvent } from './state/options';
import { Schedule } from './state/schedule';
import { StepSelection } from './state/step-selection';
import { Watchers } from './state/watchers';
import { TargetResolver } from './targets/resolver';
import { Variables } from './variables/variables';

/** State that can outlive a StepRunner and be passed to the next one. */
export interface PersistentState extends SavedPlaces {
  variables: Variables;
}

function masked(event: RunEvent, variables: Variables): RunEvent {
  return 'text' in event ? { ...event, text: variables.hide(event.text) } : event;
}

/**
 * Plays steps for both macros and scripts. Held keys, variables and saved positions persist from one `play` call to the
 * next, until `close`.
 */
export class StepRunner {
  readonly input: InputSession;
  /** Aborts when the user stops the run. Nothing plays after that. */
  readonly stopped: AbortSignal;
  readonly variables: Variables;
  /** The keys and buttons that steps hold down. */
  readonly held = new Set<string>();
  readonly pointers: Map<string, Point>;
  readonly savedWindows: Map<string, WindowInfo>;
  private scripts?: Promise<ScriptHost>;
  private readonly targets: TargetResolver;
  private readonly history = new InputHistory();
  private readonly fileWaiter = new FileWaiter();

  static async open(desktop: Desktop, memory?: PersistentState, consent?: ConsentOptions): Promise<StepRunner> {
    return new StepRunner(desktop, await openRunInput(desktop, consent), memory);
  }

  /**
   * Creates a runner for steps that send no keys or clicks, such as `run` and `notify`. It opens no input session, so
   * Escape keeps its usual meaning, and it need not be closed.
   */
  static withoutInput(desktop: Desktop, memory?: PersistentState): StepRunner {
    const input = sessionWithoutDevices(() => new Error('This runner plays only steps that send no input'));
    return new StepRunner(
      desktop,
      { input, stopped: new AbortController().signal, close: () => input.close() },
      memory,
    );
  }

  private constructor(
    private readonly desktop: Desktop,
    private readonly runInput: RunInput,
    memory: PersistentState = { variables: new Variables(), pointers: new Map(), savedWindows: new Map() },
  ) {
    this.input = runInput.input;
    this.stopped = runInput.stopped;
    this.variables = memory.variables;
    this.pointers = memory.pointers;
    this.savedWindows = memory.savedWindows;
    this.targets = new TargetResolver(desktop, this.input);
  }

  /** Rejects with a StoppedError if the user stops it, and with a StepError if a step fails. */
  async play(steps: Step[], given: PlayOptions = {}, watchers = new Watchers()): Promise<void> {
    const { desktop, input, targets, history, variables, held, pointers } = this;
    const { onEvent } = given;
    const options: PlayOptions = { ...given, onEvent: onEvent && ((event) => onEvent(masked(event, variables))) };
    const { speed = 1, repeat = 1, data, source, programs, startPrograms, inputMethod } = options;
    for (const [name, value] of options.stored ?? []) if (!variables.values.has(name)) variables.set(name, value);
    for (const [name, value] of options.variables ?? []) variables.set(name, value);
    const checkpoint = options.selection?.checkpoint;
    if (checkpoint) {
      for (const { name, value, isSecret } of checkpoint.valuesBetweenRows) variables.set(name, value, isSecret);
      restoreSeenSentences(variables, checkpoint.sentences);
      for (const [name, point] of checkpoint.pointers) pointers.set(name, point);
      for (const [name, window] of checkpoint.savedWindows) this.savedWindows.set(name, window);
    }
    const controller = new AbortController();
    const { signal } = controller;
    const unlink = linkAbort(controller, desktop.lost, this.stopped, options.signal);
    const schedule = new Schedule(
      speed,
      signal,
      () => input.flush(),
      options.pause,
      () => history.handOver(),
    );
    // A script may have done anything since its last action.
    history.handOver();
    const print = (text: string): void => options.onEvent?.({ kind: 'output', text });
    const selection = options.selection && new StepSelection(options.selection);
    const run = {
      desktop,
      input,
      schedule,
      targets,
      clicks: new ClickSpacing(schedule),
      history,
      fileWaiter: this.fileWaiter,
      starter: new ProgramStarter(),
      variables,
      held,
      pointers,
      savedWindows: this.savedWindows,
      scripts: () => (this.scripts ??= desktop.scripts.open(input, options.captureOutput ? print : undefined)),
      told: {},
      options,
    };

    const playRound = async (round: number): Promise<void> => {
      await schedule.pass(0);
      const scope = { source, callers: [], watchers, round, selection, programs, startPrograms, inputMethod };
      await playSteps(steps, run, scope, signal);
    };
    const deactivate = variables.filter.activate();
    try {
      await untilExit('run', async () => {
        for (let round = 1; round <= repeat; round++) {
          if (!data) await playRound(round);
          else {
            const fromRow = (round === 1 && options.fromRow) || 1;
            const onRow = (row: number, cells: RowCells): unknown =>
              options.loopPlaces?.set('data', { round: row, cells });
            const loop = { fromRow, round, keeper: options.rowKeepers?.get('data'), onRow, signal };
            await eachRow(data, run, loop, () => playRound(round));
            await schedule.pass(0);
          }
        }
      });
      await waitForNewPage(run);
      // Switching the input method back on waits for the last keys to arrive. A macro has succeeded only if they do.
      if (inputMethod) await input.inputMethod?.switchOn(new Progress(options.timeout ?? DEFAULT_TIMEOUT_MS, signal));
    } catch (error) {
      // A step's error was masked before its number was added.
      if (!(error instanceof StepError)) variables.filter.hideInError(error);
      throw options.signal?.aborted && error === options.signal.reason ? new StoppedError() : error;
    } finally {
      deactivate();
      unlink();
    }
  }

  async close(): Promise<void> {
    if (this.scripts) await this.scripts.then((host) => host.close()).catch(ignoreError('play'));
    await this.runInput.close();
  }
}
