import { LATE, abortable, sleep, within } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import { PianolaError, messageOf } from '../../../../core/base/errors';
import type { Progress } from '../../../../core/base/progress';
import type { InputMethodSubscription, InputMethodSwitch } from '../../../../core/ports/input-method';
import { ibusAddress } from '../../ibus/address';
import type { Engines, UserEngine } from '../../ibus/engines';
import type { AppSync } from '../wm/app-sync';
import type { InputWatchdog } from './watchdog';

/** A program that has sent IBus no key for this long is assumed to have none queued. */
const QUIET_MS = 60;
/** After this many keys in a row that did not reach IBus, the focused field is assumed not to use IBus. */
const MAX_UNOFFERED = 3;

/** Swaps the user's IBus engine for a plain one while a run types, and puts it back. */
export class IBusSwitch implements InputMethodSwitch {
  private connecting?: Promise<Engines | undefined>;
  /** Set while the user's engine is switched off. */
  private userEngine?: UserEngine;
  private listening?: InputMethodSubscription;
  private reports = 0;
  private unoffered = 0;
  /** Resolves once IBus has answered the last key that was sent. */
  private lastKey?: Promise<void>;
  private onOffered?: (code: number) => void;
  private switching: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly watchdog: InputWatchdog,
    private readonly apps: AppSync,
  ) {}

  async active(): Promise<string | undefined> {
    return (await this.connect())?.composing();
  }

  async switchOff(progress: Progress): Promise<void> {
    const engines = await this.connect();
    if (!engines) return;
    const failed = (error: unknown): never => {
      throw new PianolaError(
        `the input method would change the keys, and could not be switched off (${messageOf(error)}). ` +
          'Switch the input method off, and play again.',
      );
    };
    // A desktop with an engine per window switches engines only after the program has handled the focus change.
    if (this.userEngine) await this.apps.waitForFocusedProgram(progress);
    this.unoffered = 0;
    const name = await abortable(engines.composing().catch(failed), progress.signal);
    if (name === undefined) return;
    // Keys that were meant for the engine must reach it first.
    await this.apps.waitForFocusedProgram(progress);
    this.switching = this.replace(name, engines).catch(failed);
    await abortable(this.switching, progress.signal);
  }

  async switchOn(progress: Progress): Promise<void> {
    if (!this.userEngine) return;
    await this.keysPassed(progress);
    await this.restore();
  }

  /** Call it as each key is sent. */
  sent(code: number): void {
    if (!this.userEngine || this.unoffered >= MAX_UNOFFERED) return;
    this.lastKey = new Promise((resolve) => {
      this.onOffered = (reported) => {
        if (reported === code) resolve();
      };
    });
  }

  /** Call it before each key. With XIM, a key that is sent before the last has come back from IBus may overtake it. */
  async lastKeyPassed(progress: Progress): Promise<void> {
    const { lastKey } = this;
    if (!lastKey) return;
    this.lastKey = undefined;
    // A busy program has not read the key yet.
    await this.apps.waitForFocusedProgram(progress);
    if ((await within(QUIET_MS, lastKey)) === LATE) this.unoffered++;
    await this.listening?.flush();
    await this.apps.waitForFocusedProgram(progress);
  }

  /**
   * Waits until the keys sent so far have been through IBus and back. A ping is not enough, because a program that uses
   * XIM answers it while its keys are still with IBus. Returns at once unless the engine is switched off.
   */
  async keysPassed(progress: Progress): Promise<void> {
    if (!this.userEngine) return;
    await this.apps.waitForFocusedProgram(progress);
    await progress.until(async () => {
      const before = this.reports;
      await sleep(QUIET_MS, progress.signal);
      await this.listening?.flush();
      await this.apps.waitForFocusedProgram(progress);
      return this.reports === before || undefined;
    });
  }

  /** Restores the engine, even if the program has not handled its keys before `progress` times out. */
  async close(progress: Progress): Promise<void> {
    await this.switching.catch(ignoreError('desktop'));
    await this.keysPassed(progress).catch(ignoreError('desktop'));
    await this.restore().catch(ignoreError('desktop'));
    this.listening?.stop();
    (await this.connecting)?.close();
  }

  /** Connects on first use, and loads the IBus modules only if IBus is running. */
  private connect(): Promise<Engines | undefined> {
    this.connecting ??= ibusAddress().then(async (address) =>
      address ? new (await import('../../ibus/engines')).Engines(address) : undefined,
    );
    return this.connecting;
  }

  private async replace(name: string, engines: Engines): Promise<void> {
    const { listenToIBus } = await import('../../ibus/listen');
    this.listening ??= await listenToIBus((report) => {
      this.reports++;
      this.unoffered = 0;
      if (report.kind === 'key') this.onOffered?.(report.code);
    });
    this.userEngine = await engines.describe(name);
    this.watchdog.set({ engine: this.userEngine });
    await engines.choosePlain();
  }

  private async restore(): Promise<void> {
    if (!this.userEngine) return;
    await (await this.connecting)?.restore(this.userEngine);
    this.userEngine = undefined;
    this.watchdog.set({ engine: undefined });
  }
}
