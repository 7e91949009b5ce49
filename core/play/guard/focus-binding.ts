import type { WindowInfo } from '../../model/window';
import type { InputState } from '../../ports/input-monitor';
import type { WindowsPort } from '../../ports/windows';
import { nameOfWindow } from '../../targeting/window/activator';
import type { FocusRange } from '../state/key-effects';
import { DialogCheck, nameOfOtherWindow } from './dialogs';

/** The reason why keys would not reach their target window. */
export interface FocusLoss {
  /** `pending` means that the macro's own keys caused a focus change that has not finished yet. */
  kind: 'closed' | 'dialog' | 'stolen' | 'pending';
  cause: string;
  /** A modal dialog that does not have the focus yet. */
  dialog?: WindowInfo;
}

/** Tracks the window that a step's keys must go to. */
export class FocusBinding {
  /** The id that should have the focus: the window's own, or that of one of its menus. */
  private focus?: number;
  private dialogs: DialogCheck;

  constructor(
    private readonly windows: WindowsPort,
    public window?: WindowInfo,
  ) {
    this.focus = window?.id;
    this.dialogs = new DialogCheck(windows);
  }

  /** True if the focus is unchanged and no unchecked window has opened, so that `follow` can be skipped. */
  isHarmless(state: InputState): boolean {
    return state.focus === this.focus && (!this.window || this.dialogs.isHarmless(state, this.window));
  }

  /** Rebinds to the newly focused window if `reach` allows that. Otherwise returns the reason for the loss. */
  async follow(state: InputState, reach: FocusRange): Promise<FocusLoss | undefined> {
    const loss = state.focus === this.focus ? undefined : await this.followFocus(state.focus, reach);
    if (loss || !this.window) return loss;
    const dialog = await this.dialogs.find(state, this.window);
    if (!dialog) return undefined;
    return { kind: reach === 'window' ? 'dialog' : 'pending', cause: `${nameOfOtherWindow(dialog)} opened`, dialog };
  }

  private async followFocus(id: number | undefined, reach: FocusRange): Promise<FocusLoss | undefined> {
    const { window, windows } = this;
    const other = id === undefined ? undefined : await windows.get(id);
    if (!window || reach === 'anywhere') return this.bind(id, other);
    const isSameProgram = other !== undefined && other.pid === window.pid;
    if (id === window.id || (isSameProgram && other.type === 'popup')) {
      this.focus = id;
      return undefined;
    }
    if (isSameProgram && reach === 'program') return this.bind(id, other);

    if (!(await windows.get(window.id))?.visible) {
      // If a dialog closes during typing, the remaining keys may go to another window of its program.
      if (isSameProgram && window.type === 'dialog') return this.bind(id, other);
      if (reach === 'program' && window.type === 'dialog') return this.bind(id, other);
      return { kind: 'closed', cause: `${nameOfWindow(window)} closed` };
    }
    if (!other) return { kind: reach === 'program' ? 'pending' : 'stolen', cause: 'no window has the keyboard' };
    return isSameProgram
      ? { kind: 'dialog', cause: `${nameOfOtherWindow(other)} opened` }
      : { kind: 'stolen', cause: `${nameOfOtherWindow(other)} took the keyboard` };
  }

  private bind(id: number | undefined, window: WindowInfo | undefined): undefined {
    this.focus = id;
    // When there is no window to focus, a window manager focuses a hidden window of its own.
    this.window = window && window.bounds.width > 1 ? window : undefined;
    this.dialogs = new DialogCheck(this.windows);
  }
}
