import { JobQueue } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import { messageOf } from '../../../core/base/errors';
import type { Desktop } from '../../../core/ports/desktop';
import type { HotkeyRegistration } from '../../../core/ports/hotkeys';
import { userHotkeys } from '../../../core/run-lock/user-hotkeys';
import type { Hotkeys } from '../../../core/settings/settings';
import { ACTIONS, type Action, type HotkeyProblems } from '../../shell/state';
import type { Emit } from './protocol';

/** Registers the app's own hotkeys (record, play, pause, pick and the palette), and reports their presses to the main process. */
export class AppHotkeys {
  current: Partial<Hotkeys> = {};
  private readonly registrations = new Map<Action, HotkeyRegistration>();
  private readonly queue = new JobQueue();

  /** `isForRecorder` says whether the recorder itself handles the press at that time. */
  constructor(
    private readonly emit: Emit,
    private readonly isForRecorder: (time: number) => boolean,
  ) {}

  /** Replaces the hotkeys, and returns an error message for each that could not be registered. */
  set(desktop: Desktop, hotkeys: Partial<Hotkeys>): Promise<HotkeyProblems> {
    this.current = hotkeys;
    return this.queue.run(() => this.register(desktop, hotkeys, ACTIONS));
  }

  /** Runs `work` without the palette's hotkey, so that a macro can record, press or wait for the same keys. */
  async withoutPalette<T>(desktop: Desktop, work: () => Promise<T>): Promise<T> {
    if (!this.registrations.has('palette')) return work();
    await this.queue.run(() => this.register(desktop, {}, ['palette'])).catch(ignoreError('app'));
    try {
      return await work();
    } finally {
      await this.queue.run(() => this.register(desktop, this.current, ['palette'])).catch(ignoreError('app'));
    }
  }

  private async register(
    desktop: Desktop,
    hotkeys: Partial<Hotkeys>,
    actions: readonly Action[],
  ): Promise<HotkeyProblems> {
    const old = actions.flatMap((action) => this.registrations.get(action) ?? []);
    for (const action of actions) this.registrations.delete(action);
    await Promise.all(old.map((registration) => registration.unregister()));
    const problems: HotkeyProblems = {};
    const port = userHotkeys(desktop, (error) => this.emit({ kind: 'triggerError', text: `${messageOf(error)}.` }));
    for (const action of actions) {
      const hotkey = hotkeys[action];
      if (!hotkey) continue;
      try {
        this.registrations.set(action, await port.register(hotkey, (time) => this.onPress(desktop, action, time)));
      } catch (error) {
        problems[action] = messageOf(error);
      }
    }
    return problems;
  }

  private onPress({ windows }: Desktop, action: Action, time: number): void {
    if (action === 'palette') return this.emit({ kind: 'palette' });
    if (action !== 'play' && this.isForRecorder(time)) return;
    if (action !== 'pick') return this.emit({ kind: 'hotkey', action });
    // Read the pointer position here, because the pointer may move while the explorer process starts.
    windows.pointer().then((point) => this.emit({ kind: 'pick', point }), ignoreError('app'));
  }
}
