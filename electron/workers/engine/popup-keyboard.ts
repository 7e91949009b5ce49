import type { Desktop } from '../../../core/ports/desktop';
import { KeyboardLoan } from '../../../core/triggers/keyboard-loan';

/** The stages of a small window's use of the keyboard, in their order. `KeyboardLoan` describes them. */
export type PopupStage =
  | { stage: 'opening'; title: string }
  | { stage: 'shown'; focus: boolean }
  | { stage: 'closing' }
  /** Without `giveBack`, the keyboard stays in the window that the user has moved to. */
  | { stage: 'hidden'; giveBack: boolean };

/** Follows the palette or the question window as it takes the keyboard, and gives the keyboard back. */
export class PopupKeyboard {
  /** Resolves once no small window has the keyboard. */
  returned: Promise<void> = Promise.resolve();
  private onReturned?: () => void;
  private loan?: KeyboardLoan;

  constructor(private readonly ownPid: number) {}

  /** Returns the reason if the keyboard could not be given back. */
  async follow(desktop: Desktop, change: PopupStage): Promise<string | undefined> {
    const { loan } = this;
    switch (change.stage) {
      case 'opening':
        this.onReturned?.();
        this.returned = new Promise((resolve) => (this.onReturned = resolve));
        this.loan = undefined;
        this.loan = await KeyboardLoan.begin(
          desktop,
          ({ pid, title }) => pid === this.ownPid && title === change.title,
        );
        return undefined;
      case 'shown':
        await loan?.handOver(change);
        return undefined;
      case 'closing':
        await loan?.holdKeysAgain();
        return undefined;
      case 'hidden':
        this.loan = undefined;
        try {
          if (!loan) return 'Pianola does not know which window had the keyboard';
          return change.giveBack ? await loan.giveBack() : undefined;
        } finally {
          this.onReturned?.();
        }
    }
  }
}
