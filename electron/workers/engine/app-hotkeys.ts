import { JobQueue } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import { messageOf } from '../../../core/base/errors';
import type { Desktop } from '../../../core/ports/desktop';
import type { HotkeyRegistration } from '../../../core/ports/hotkeys';
import { userHotkeys } from '../../../core/run-lock/user-hotkeys';
import type { Hotkeys } from '../../../core/settings/settings';
import { ACTIONS, type Action, type HotkeyProblems } from '../../shell/state';
import type { Emit } from './protocol';

/** Registers the app's own hotkeys (record, play, pause and pick), and reports their presses to the main process. */
export class AppHotkeys {
  current: Partial<Hotkeys> = {};
  private readonly registrations: HotkeyRegistration[] = [];
  private readonly queue = new JobQueue();

  /** `isForRecorder` says whether the recorder itself handles the press at that time. */
  constructor(
    private readonly emit: Emit,
    private readonly isForRecorder: (time: number) => boolean,
  ) {}

  /** Replaces the hotkeys, and returns an error message for each that could not be registered. */
  set(desktop: Desktop, hotkeys: Partial<Hotkeys>): Promise<HotkeyProblems> {
    this.current = hotkeys;
    return this.queue.run(() => this.register(desktop, hotkeys));
  }

  private async register(desktop: Desktop, hotkeys: Partial<Hotkeys>): Promise<HotkeyProblems> {
    await Promise.all(this.registrations.splice(0).map((registration) => registration.unregister()));
    const problems: HotkeyProblems = {};
    const port = userHotkeys(desktop, (error) => this.emit({ kind: 'triggerError', text: `${messageOf(error)}.` }));
    for (const action of ACTIONS) {
      const hotkey = hotkeys[action];
      if (!hotkey) continue;
      try {
        this.registrations.push(await port.register(hotkey, (time) => this.onPress(desktop, action, time)));
      } catch (error) {
        problems[action] = messageOf(error);
      }
    }
    return problems;
  }

  private onPress({ windows }: Desktop, action: Action, time: number): void {
    if (action !== 'play' && this.isForRecorder(time)) return;
    if (action !== 'pick') return this.emit({ kind: 'hotkey', action });
    // Read the pointer position here, because the pointer may move while the explorer process starts.
    windows.pointer().then((point) => this.emit({ kind: 'pick', point }), ignoreError('app'));
  }
}
