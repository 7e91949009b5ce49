import { setMaxListeners } from 'node:events';
import { abortable, linkAbort } from '../../core/base/async';
import { InputError, StepError, TimeoutError } from '../../core/base/errors';
import { Progress } from '../../core/base/progress';
import type { InputActions } from '../../core/elements/path-steps';
import type { Step } from '../../core/macro/steps/registry';
import { DEFAULT_TIMEOUT_MS, type PlayOptions, type StepResult } from '../../core/play/state/options';
import { targetFromElement } from '../../core/play/targets/from-element';
import type { AccessibilityPort, CallOptions } from '../../core/ports/accessibility';
import type { Desktop } from '../../core/ports/desktop';
import { actsOnDesktop } from '../../core/run-lock/steps';
import { testSettings } from '../../native/services/testing/environment';
import { captureCallSite } from './call-site';
import type { WaitOptions } from './options';
import { noteWait } from './script-lock';
import { memory, nextStop } from './script-player';
import { holdSession, type Session } from './session';
import { currentQueues } from './call-queues';
import { isWatching, watchDuring } from './watchers';

/**
 * Bounds on how long a program may take to reply. A call timeout below `most` also shortens the reply timeout, but
 * never below `least`, which a healthy program may need.
 */
const REPLY_TIMEOUT_MS = { least: 1000, most: 2000 };

/** The context of one API call: its session, timeout and abort signal. */
export class Call {
  readonly desktop: Desktop;
  readonly port: AccessibilityPort;
  readonly options: CallOptions;

  constructor(
    readonly session: Session,
    readonly timeout: number,
    readonly signal: AbortSignal,
  ) {
    this.desktop = session.desktop;
    this.port = session.desktop.accessibility;
    this.options = {
      signal,
      timeout: timeout < REPLY_TIMEOUT_MS.most ? Math.max(timeout, REPLY_TIMEOUT_MS.least) : undefined,
    };
  }

  progress(): Progress {
    return new Progress(this.timeout, this.signal);
  }

  /** Runs `work` with exclusive use of the pointer and keyboard. */
  withInput<T>(work: () => Promise<T>): Promise<T> {
    const stop = nextStop();
    return (currentQueues().input ?? this.session.input).run(() => {
      stop.throwIfAborted();
      return work();
    });
  }

  /** Plays one step, and returns its result. Must be called from within `withInput`. */
  async play(step: Step, signal = this.signal, more: PlayOptions = {}): Promise<StepResult> {
    const { player, lock } = this.session;
    const play = (options: PlayOptions): Promise<void> => {
      const playStep = (): Promise<void> => player.play([step], { ...options, ...more });
      return actsOnDesktop(step) ? lock.act(signal, playStep) : playStep();
    };
    return this.resultOf(play, signal).catch((error: unknown) => {
      if (signal.aborted || !(error instanceof TimeoutError)) throw error;
      throw new TimeoutError(`${step.do} ${error.summary}`, error.seen);
    });
  }

  /**
   * Plays one step that sends no keys or clicks, and returns its result. The step does not queue behind the script's
   * input, and Escape does not stop it. A caller that needs the run lock must hold it, as `withAction` does.
   */
  async playWithoutInput(step: Step): Promise<StepResult> {
    const { StepRunner } = await import('../../core/play/step-runner');
    const runner = StepRunner.withoutInput(this.desktop, memory);
    return this.resultOf((options) => runner.play([{ ...step, timeout: this.timeout }], options), this.signal);
  }

  /** Calls `play` with this call's options. A failure is reported by its cause, since a script has no step numbers. */
  private async resultOf(play: (options: PlayOptions) => Promise<void>, signal: AbortSignal): Promise<StepResult> {
    signal.throwIfAborted();
    const result: StepResult = {};
    const onResult = (part: StepResult): unknown => Object.assign(result, part);
    try {
      await play({ timeout: this.timeout, signal, strict: true, onResult, ...testSettings() });
      return result;
    } catch (error) {
      signal.throwIfAborted();
      throw error instanceof StepError ? error.cause : error;
    }
  }

  get inputActions(): InputActions {
    return {
      click: async (node) => {
        await this.play({ do: 'click', target: targetFromElement(node) });
      },
      // Ignore the call's signal, so that open menus are still closed after an abort.
      press: async (keys) => {
        await this.play({ do: 'key', keys }, this.desktop.lost);
      },
    };
  }
}

/** Validates a script's arguments against the schema for macro steps. */
export function checkedStep<Kind extends Step['do']>(step: {
  do: Kind;
  [field: string]: unknown;
}): Promise<Extract<Step, { do: Kind }>>;
export function checkedStep(step: object): Promise<Step>;
export async function checkedStep(step: object): Promise<Step> {
  const { checkStep } = await import('../../core/macro/schema');
  const { data, error } = checkStep(step);
  if (data) return data;
  throw new InputError(error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n'));
}

/** Rejects an object where a step would accept a template, since a script's arguments are always literal text. */
export function checkLiteral(name: string, ...values: unknown[]): void {
  if (values.some((value) => typeof value === 'object')) throw new InputError(`${name}: must be a string`);
}

export function timeoutOf({ timeout = DEFAULT_TIMEOUT_MS }: WaitOptions): number {
  if (typeof timeout === 'number' && timeout >= 0) return timeout;
  throw new InputError('"timeout" must be a number of milliseconds, 0 or more');
}

/** Every call of the API that touches the desktop goes through here. */
export async function withCall<T>(options: WaitOptions = {}, work: (call: Call) => Promise<T>): Promise<T> {
  const rethrowAtCallSite = captureCallSite();
  const timeout = timeoutOf(options);
  options.signal?.throwIfAborted();
  const { session, release } = await holdSession().catch(rethrowAtCallSite);
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const unlink = linkAbort(controller, session.ended, options.signal);
  const endWait = noteWait(timeout === Infinity ? 'openEnded' : 'brief');
  const start = async (): Promise<T> => work(new Call(session, timeout, controller.signal));
  const working = (isWatching() ? watchDuring(start(), session, controller) : start()).finally(() => {
    endWait();
    unlink();
    release();
  });
  return abortable(working, controller.signal).catch((error: unknown) => {
    memory.variables.filter.hideInError(error);
    return rethrowAtCallSite(error);
  });
}

/** Like `withCall`, for a call that acts on the desktop. The timeout starts once the call has the run lock. */
export function withAction<T>(options: WaitOptions | undefined, work: (call: Call) => Promise<T>): Promise<T> {
  return withCall(options, (call) => call.session.lock.act(call.signal, () => work(call)));
}
