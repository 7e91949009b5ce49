import { now } from '../base/async';
import { fallBackTo, ignoreError } from '../base/debug';
import { Progress } from '../base/progress';
import { can } from '../capabilities/require';
import type { WindowInfo } from '../model/window';
import type { Desktop } from '../ports/desktop';
import { nameOfWindow } from '../targeting/window/activator';

const FOCUS_TIMEOUT_MS = 2000;
/** A window manager may ignore a request that comes while it is busy with a window, so the request is repeated. */
const ACTIVATE_AGAIN_MS = 250;

/**
 * The time for which one of Pianola's small windows has the keyboard. It notes the window that had the keyboard, and
 * gives it back. Keys that are held after a hotstring were meant for that window, so they are set aside meanwhile.
 */
export class KeyboardLoan {
  private hasKeysAside = false;

  /** Call it before the small window is shown. `borrower` finds that window. */
  static async begin(desktop: Desktop, borrower: (window: WindowInfo) => boolean): Promise<KeyboardLoan> {
    const owner = can(desktop, 'windows.list') ? await focusedWindow(desktop) : undefined;
    const isProgram = owner?.type === 'normal' || owner?.type === 'dialog';
    return new KeyboardLoan(desktop, borrower, isProgram && !borrower(owner) ? owner : undefined);
  }

  private constructor(
    private readonly desktop: Desktop,
    private readonly borrower: (window: WindowInfo) => boolean,
    private readonly owner: WindowInfo | undefined,
  ) {}

  /** Lets the user type in the small window. A window manager may not focus a program that is in the background. */
  async handOver({ focus }: { focus: boolean }): Promise<void> {
    const { desktop } = this;
    const find = async (): Promise<WindowInfo | undefined> => (await desktop.windows.list()).find(this.borrower);
    if (focus && can(desktop, 'windows.list')) await this.focus(find);
    this.hasKeysAside = await desktop.keyHold.setAside();
  }

  /** Call it before the small window is hidden, so that the user's next keys wait for the hotstring's macro too. */
  async holdKeysAgain(): Promise<void> {
    if (this.hasKeysAside) await this.desktop.keyHold.resume();
  }

  /** Call it once the small window is hidden. Returns the reason if the keyboard is not back where it was. */
  async giveBack(): Promise<string | undefined> {
    const problem = await this.focusOwner();
    if (!this.hasKeysAside) return problem;
    await this.desktop.keyHold.settleAside(problem ? 'discard' : 'restore');
    return problem;
  }

  private async focusOwner(): Promise<string | undefined> {
    const { desktop, owner } = this;
    if (!can(desktop, 'windows.list')) return undefined;
    if (!owner) {
      const hasLeft = await this.wait(async () => {
        const focused = await focusedWindow(desktop);
        return !focused || !this.borrower(focused);
      });
      return hasLeft ? undefined : "Pianola's own window kept the keyboard";
    }
    // The system may give a closed window's id to another program's window.
    const find = (): Promise<WindowInfo | undefined> =>
      desktop.windows.get(owner.id).then((window) => (window?.pid === owner.pid ? window : undefined));
    if (!(await find())) return `${nameOfWindow(owner)} has closed`;
    return (await this.focus(find)) ? undefined : `${nameOfWindow(owner)} did not take the keyboard back`;
  }

  private focus(find: () => Promise<WindowInfo | undefined>): Promise<boolean> {
    const { windows } = this.desktop;
    let askedAt = -Infinity;
    return this.wait(async () => {
      const window = await find();
      if (!window) return false;
      if ((await windows.focused()) === window.id) return true;
      if (now() - askedAt < ACTIVATE_AGAIN_MS) return false;
      askedAt = now();
      // Where the desktop refuses, it may still move the focus by itself.
      await windows.activate(window.id).catch(ignoreError('play'));
      return false;
    });
  }

  private wait(isDone: () => Promise<boolean>): Promise<boolean> {
    const progress = new Progress(FOCUS_TIMEOUT_MS, this.desktop.lost);
    return progress.until(async () => (await isDone()) || undefined).catch(fallBackTo(false, 'play'));
  }
}

async function focusedWindow({ windows }: Desktop): Promise<WindowInfo | undefined> {
  const id = await windows.focused();
  return id === undefined ? undefined : windows.get(id);
}
