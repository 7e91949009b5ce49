import { PianolaError } from '../../core/base/errors';
import { quote } from '../../core/base/text/format';
import type { Store } from '../shell/state';
import { PopupWindow } from './popup-window';
import type { PopupPresenter } from './presenter';

const WIDTH = 520;

interface Choice {
  id?: string;
  giveBack: boolean;
}

/** The small window that finds a macro by name, over any program. */
export class PaletteWindow {
  readonly window = new PopupWindow({
    page: 'palette.html',
    title: 'Find and play a macro - Pianola',
    width: WIDTH,
    handlers: () => ({ closePalette: (id) => this.choose?.({ id: id ?? undefined, giveBack: true }) }),
    onDismiss: () => this.choose?.({ giveBack: true }),
    onFocus: () => (this.hasKeyboard = this.choose !== undefined),
    onBlur: () => this.hasKeyboard && this.choose?.({ giveBack: false }),
  });
  /** Set while the palette is open. */
  private choose?: (choice: Choice) => void;
  private hasKeyboard = false;

  constructor(
    private readonly presenter: PopupPresenter,
    private readonly store: Store,
    private readonly play: (id: string) => Promise<void>,
  ) {
    // A schedule or a file may start a run while the palette is open.
    store.subscribe(({ activity }) => {
      if (activity && activity.kind !== 'idle') this.choose?.({ giveBack: true });
    });
  }

  /** Opens the palette and plays the macro that the user chooses, or closes the palette if it is open. */
  async toggle(): Promise<void> {
    if (this.choose) return this.choose({ giveBack: true });
    const { activity, desktop, entries } = this.store.state;
    if (activity.kind !== 'idle' || desktop.kind !== 'ready') return;
    const playable = entries.filter(({ error }) => error === undefined);
    const closed = new Promise<Choice>((resolve) => (this.choose = resolve));
    const problem = await this.presenter
      .present({
        window: this.window,
        content: { entries: playable },
        empty: { entries: undefined },
        focus: true,
        closed,
      })
      .finally(() => {
        this.choose = undefined;
        this.hasKeyboard = false;
      });
    const { id } = await closed;
    const entry = playable.find((each) => each.id === id);
    if (!entry) return;
    if (problem) throw new PianolaError(`${quote(entry.name)} was not played, because ${problem}.`);
    await this.play(entry.id);
  }
}
