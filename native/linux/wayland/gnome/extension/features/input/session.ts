import type { ExtraKeys, InputAction, KeyTarget, SessionState } from '../../../protocol/input';
import type { Caller } from '../../frame/feature';
import { logFailure, type Scope } from '../../frame/scope';
import { shell } from '../../frame/shell';
import { hasUndrawnMenu } from '../window-list';
import { EngineBypass } from './engine-bypass';
import type { KeyRepeat } from './key-repeat';
import { applicationWindows, checkKeyTarget, readKeyTarget, readTextInput } from './key-target';
import type { Keymap } from './keymap';
import { PlayFailure } from './played-events';
import type { Seat } from './seat';
import { UserPresses, isModifier } from './user-presses';

/** How long a key waits for the user to release a modifier. That is enough for pressing a hotkey. */
const USER_KEY_TIMEOUT_MS = 2000;

export interface SessionParts extends Seat {
  keymap: Keymap;
  repeat: KeyRepeat;
}

/** One run's use of the virtual devices. All that it holds or has changed is put back when its scope is released. */
export class Session {
  readonly scope: Scope;
  readonly bypass: EngineBypass;
  private readonly user: UserPresses;
  /** What has gone wrong since the last `read`. */
  private error?: Error;

  constructor(
    private readonly parts: SessionParts,
    caller: Caller,
  ) {
    this.scope = caller.scope.child();
    this.bypass = new EngineBypass(parts.observer);
    this.user = new UserPresses(parts, this.scope);
    this.scope.add(caller.showActivity('playing'));
    this.scope.add(() => this.restore());
  }

  /** Runs `job` in order with all input, unless the session has failed or ended. `read` reports its error. */
  run(job: () => Promise<void>): Promise<void> {
    return this.parts.devices.run(() => this.attempt(job));
  }

  play(actions: InputAction[]): Promise<void> {
    const { observer, devices, keymap, repeat } = this.parts;
    return devices.run(async () => {
      for (const action of actions) {
        if (action.do === 'key' && !action.down) devices.key(this, action.code, false);
        else if (action.do === 'button' && !action.down) devices.button(this, action.button, false);
        else await this.attempt(() => this.perform(action));
      }
      await observer.settle().catch((error: Error) => (this.error ??= error));
      if (this.holdsRepeatingKey()) return;
      await keymap.switchBack();
      if (actions.some((action) => action.do === 'key')) repeat.resumeSoon();
    });
  }

  loadExtraLayout(keys: ExtraKeys): Promise<void> {
    return this.run(async () => {
      await this.waitForUser();
      await this.parts.keymap.loadExtra(this, keys);
    });
  }

  read(): Promise<SessionState> {
    return this.parts.devices.run(() => {
      const { error, user } = this;
      this.error = undefined;
      if (error && !(error instanceof PlayFailure)) throw error;
      const [x, y] = shell.get_pointer();
      return {
        failure: error?.message,
        target: readKeyTarget(),
        textInput: readTextInput(),
        hasUndrawnMenu: hasUndrawnMenu(),
        windows: applicationWindows(),
        pointer: { x, y },
        user: user.state,
        holdsRecentKey: user.holdsRecentKey,
        keyboard: this.parts.keymap.read(this),
      };
    });
  }

  onInterrupted(): void {
    this.error ??= new PlayFailure('GNOME asked you a question, and released the keys and buttons that the macro held');
  }

  private async attempt(job: () => Promise<void>): Promise<void> {
    if (this.error || this.scope.isReleased) return;
    await job().catch((error: Error) => (this.error = error));
  }

  private async perform(action: InputAction): Promise<void> {
    const { observer, devices, repeat } = this.parts;
    switch (action.do) {
      case 'move':
        return devices.move(action.x, action.y);
      case 'wheel':
        return devices.wheel(action.axis, action.by);
      case 'button':
        return devices.button(this, action.button, true);
      case 'prepareKey':
        return this.prepareKey(action);
      case 'commit':
        return this.commit(action.text, action.target);
      case 'stopRepeat':
        return repeat.stop();
      case 'key':
        // GNOME 43 tells programs of a modifier at once, but of a key only after IBus has answered.
        observer.skipsInputMethod = this.bypass.active === undefined;
        return devices.key(this, action.code, true, action.keysym, action.isChecked);
    }
  }

  private async prepareKey({ version, group, code, target }: InputAction & { do: 'prepareKey' }): Promise<void> {
    const { keymap } = this.parts;
    await this.waitForUser(code);
    await keymap.switchTo(group);
    if (keymap.read(this).version !== version)
      throw new PlayFailure('the keyboard layout, CapsLock or NumLock changed, so the remaining keys were not pressed');
    checkKeyTarget(target);
  }

  private async commit(text: string, target: KeyTarget | undefined): Promise<void> {
    await this.waitForUser();
    checkKeyTarget(target);
    if (readTextInput() !== 'enabled')
      throw new PlayFailure('the field stopped taking text, so the rest was not typed');
    await this.parts.devices.commit(text);
  }

  /** Waits for the events so far, and until the user holds neither a modifier nor the key `code`. */
  private async waitForUser(code = 0): Promise<void> {
    const { observer } = this.parts;
    await observer.settle();
    const isFree = (): boolean => this.scope.isReleased || !(this.user.holdsModifier || observer.userKeys.has(code));
    if (!(await observer.waitFor(isFree, USER_KEY_TIMEOUT_MS))) throw new PlayFailure('someone holds a key down');
    if (this.scope.isReleased) throw new PlayFailure('the run has ended');
  }

  private holdsRepeatingKey(): boolean {
    return [...this.parts.devices.heldKeys.values()].some(({ keysym }) => !isModifier(keysym));
  }

  private restore(): void {
    const { devices, keymap, repeat } = this.parts;
    devices.release(this);
    devices
      .run(async () => {
        if (!this.holdsRepeatingKey()) repeat.resume();
        await Promise.all([keymap.unloadExtra(this), this.bypass.stop()]);
      })
      .catch(logFailure);
  }
}
