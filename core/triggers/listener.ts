import { JobQueue, now } from '../base/async';
import { ignoreError } from '../base/debug';
import { messageOf } from '../base/errors';
import type { WindowMatch } from '../macro/target';
import type { Triggered } from '../macro/triggers';
import { resolveKeys } from '../model/keys/chord';
import type { WindowInfo } from '../model/window';
import type { Desktop } from '../ports/desktop';
import { matchWindows } from '../targeting/window/match';
import type { Expander } from './expander';
import { MacroHotkeys } from './macro-hotkeys';

/** A window opened by a run's last step may appear this long after the run, and must not trigger the same macro. */
const AFTER_RUN_MS = 1000;
const MAX_LAUNCHED = 200;
const NO_RELEASE =
  'This desktop does not tell Pianola when a key is released, so choose another way for the hotkey to play';

export interface ListenerOptions {
  /** Windows of this process trigger no macro. */
  ownPid: number;
  /**
   * Called when a hotkey or a window triggers a macro. Hotstrings are reported by the Expander. After a `repeating`
   * hotkey, always call `finishRepeating`.
   */
  onTrigger: (id: string, kind: 'trigger' | 'repeating') => void;
  /** Called once for a trigger that cannot work, such as a window pattern that fails. It stays off until the next `set`. */
  onFault: (macro: Triggered, message: string) => void;
}

/** Listens for the hotkeys, hotstrings and windows that start macros. The listener is paused while a macro plays. */
export class TriggerListener {
  private macros: Triggered[] = [];
  private pauses = 0;
  private readonly queue = new JobQueue();
  readonly hotkeys: MacroHotkeys;
  private stopWatching?: () => void;
  private windows: WindowInfo[] = [];
  private focused?: number;
  /** The pairs of an open window and a macro that have already been handled, as "windowId macroId". */
  private seen = new Set<string>();
  private readonly faulty = new WeakSet<WindowMatch>();
  private scanScheduled = false;
  private last?: { id: string; ended: number };
  private launched: number[] = [];

  constructor(
    private readonly desktop: Desktop,
    private readonly hotstrings: Expander,
    private readonly options: ListenerOptions,
  ) {
    this.hotkeys = new MacroHotkeys(desktop, (hotkey) => {
      this.onHotkey(hotkey).catch(ignoreError('triggers'));
    });
  }

  /**
   * Replaces the triggers. Returns, by macro id, the errors of hotkeys that cannot be registered. Windows that are
   * already open trigger nothing.
   */
  set(given: Triggered[]): Promise<Record<string, string>> {
    // Macros for different windows share one registration, however each of them names the keys.
    const macros = given.map((macro) => (macro.hotkey ? { ...macro, hotkey: resolveKeys(macro.hotkey) } : macro));
    return this.queue.run(async () => {
      await this.close();
      const problems: Record<string, string> = {};
      const isUnfit = ({ hotkeyMode }: Triggered): boolean => hotkeyMode === 'hold' && !this.desktop.input.setAside;
      for (const macro of macros) {
        const { id, hotkey } = macro;
        if (hotkey && isUnfit(macro)) problems[id] = NO_RELEASE;
        else if (hotkey && !this.isPaused)
          await this.hotkeys.register(hotkey).catch((error: unknown) => (problems[id] = messageOf(error)));
      }
      this.macros = macros.map((macro) => (isUnfit(macro) ? { ...macro, hotkey: undefined } : macro));
      await this.open();
      const { problem, wordsProblem } = this.hotstrings;
      for (const macro of macros) {
        const fault = problem ?? (macro.hotstringOptions?.wholeWord ? wordsProblem : undefined);
        if (fault && macro.hotstring) this.options.onFault(macro, fault);
      }
      return problems;
    });
  }

  /** Runs `work` with the triggers paused. `id` is the macro that `work` plays, if any. */
  async during<T>(work: () => Promise<T>, id?: string): Promise<T> {
    const resume = await this.pause();
    try {
      return await work();
    } finally {
      if (id !== undefined) this.last = { id, ended: now() };
      await resume();
    }
  }

  /** Disables all triggers and unregisters the hotkeys until the returned function is called. Pauses may overlap. */
  async pause(): Promise<() => Promise<void>> {
    this.pauses++;
    await this.hotstrings.beforeRun();
    // Stopping the hook is slow, and only the hotkeys must be gone before the pause begins.
    await this.queue.run(() => this.hotkeys.sync([])).catch(ignoreError('triggers'));
    void this.queue.run(() => this.close()).catch(ignoreError('triggers'));
    const resume = async (): Promise<void> => {
      // The pause lasts until the old hook has reported its last event.
      await this.close().finally(() => this.pauses--);
      await this.open();
    };
    return () => this.queue.run(resume).catch(ignoreError('triggers'));
  }

  /** Lets hotkeys start macros again, and unregisters the repeating macro's hotkey unless it is still wanted. */
  async finishRepeating(): Promise<void> {
    this.hotkeys.finishRepeating();
    await this.queue.run(() => (this.isPaused ? this.hotkeys.sync([]) : this.scanWindows(true)));
  }

  /** Records a program that a macro launched. Its windows trigger nothing, however late they open. */
  noteLaunch(pid: number): void {
    this.launched = [...this.launched.slice(-MAX_LAUNCHED), pid];
  }

  private get isPaused(): boolean {
    return this.pauses > 0;
  }

  private async open(): Promise<void> {
    const { desktop, macros } = this;
    if (this.isPaused) return;
    await this.hotstrings.listen(
      macros,
      () => this.isPaused,
      (window) => this.macrosIn(window),
      (chord) => this.hotkeys.has(chord),
    );
    if (macros.some((macro) => macro.hotkeyWindow ?? macro.hotstringWindow ?? macro.onWindow))
      this.stopWatching = await desktop.windows.onChange(() => this.scheduleScan());
    if (macros.length > 0) await this.scanWindows(false);
  }

  private async close(): Promise<void> {
    this.stopWatching?.();
    this.stopWatching = undefined;
    await Promise.all([this.hotkeys.sync([]), this.hotstrings.stopListening()]);
  }

  private scheduleScan(): void {
    if (this.scanScheduled) return;
    this.scanScheduled = true;
    this.queue
      .run(() => {
        this.scanScheduled = false;
        return this.scanWindows(true);
      })
      .catch(ignoreError('triggers'));
  }

  private async scanWindows(firing: boolean): Promise<void> {
    const { macros, options, last, seen } = this;
    if (this.isPaused) return;
    await this.readWindows();
    // A window's hotkey is registered only while that window has the focus, so other programs can use the same keys.
    await this.hotkeys.sync(macros.flatMap((macro) => (macro.hotkey && this.applies(macro) ? [macro.hotkey] : [])));
    const open = new Set(this.windows.map(({ id }) => String(id)));
    this.seen = new Set([...seen].filter((pair) => open.has(pair.split(' ')[0]!)));
    for (const macro of macros) {
      for (const { id, pid = 0 } of macro.onWindow ? this.windowsFor(macro, macro.onWindow) : []) {
        const ours =
          pid === options.ownPid ||
          this.launched.includes(pid) ||
          (last?.id === macro.id && now() - last.ended < AFTER_RUN_MS);
        if (firing && !ours && !this.isPaused && !seen.has(`${id} ${macro.id}`)) options.onTrigger(macro.id, 'trigger');
        this.seen.add(`${id} ${macro.id}`);
      }
    }
  }

  private async readWindows(): Promise<void> {
    const { windows } = this.desktop;
    [this.windows, this.focused] = await Promise.all([windows.list(), windows.focused()]);
  }

  private applies(macro: Triggered): boolean {
    return !macro.hotkeyWindow || this.windowsFor(macro, macro.hotkeyWindow).some(({ id }) => id === this.focused);
  }

  private macrosIn(window = this.focused): Triggered[] {
    const isOwn = (macro: Triggered): boolean =>
      macro.hotstringWindow !== undefined &&
      this.windowsFor(macro, macro.hotstringWindow).some(({ id }) => id === window);
    return [...this.macros.filter(isOwn), ...this.macros.filter((macro) => !macro.hotstringWindow)];
  }

  /** A pattern that times out is disabled, so that it neither slows every scan nor blocks the other macros. */
  private windowsFor(macro: Triggered, match: WindowMatch): WindowInfo[] {
    try {
      return this.faulty.has(match) ? [] : matchWindows(this.windows, match, { focusedId: this.focused });
    } catch (error) {
      this.faulty.add(match);
      this.options.onFault(macro, messageOf(error));
      return [];
    }
  }

  private async onHotkey(hotkey: string): Promise<void> {
    // On X11, hotkeys fire even while the screen is locked.
    if (this.isPaused || (await this.desktop.screenLock.isLocked())) return;
    const candidates = this.macros.filter((macro) => macro.hotkey === hotkey);
    // The focus may have moved since the last window scan.
    if (candidates.some(({ hotkeyWindow }) => hotkeyWindow)) await this.readWindows();
    const owners = candidates.filter((macro) => this.applies(macro));
    const macro = owners.find(({ hotkeyWindow }) => hotkeyWindow) ?? owners[0];
    if (macro && macro.hotkeyMode !== 'hold') await this.hotkeys.waitForButton(hotkey);
    // An earlier press may have begun a repetition during those waits.
    if (this.hotkeys.takesPress(hotkey) || !macro || this.isPaused) return;
    if (macro.hotkeyMode) await this.hotkeys.startRepeating(macro);
    this.options.onTrigger(macro.id, macro.hotkeyMode ? 'repeating' : 'trigger');
  }
}
