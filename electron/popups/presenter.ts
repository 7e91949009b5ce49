import { once } from 'node:events';
import { JobQueue } from '../../core/base/async';
import { ignoreError } from '../../core/base/debug';
import { messageOf } from '../../core/base/errors';
import type { AppState } from '../shell/state';
import type { MainWindow } from '../shell/window';
import type { PopupStage } from '../workers/engine/popup-keyboard';
import type { Supervisor } from '../workers/supervisor';
import type { PopupWindow } from './popup-window';

const EDITOR_FOCUS_MS = 1000;

export interface Showing {
  window: PopupWindow;
  /** What the page is given while it is shown, and afterwards. */
  content: Partial<AppState>;
  empty: Partial<AppState>;
  focus: boolean;
  /** Closes the window. Without `giveBack`, the keyboard stays where the user has put it. */
  closed: Promise<{ giveBack: boolean }>;
}

/** Shows one small window at a time, and has the engine give the keyboard back to the window that had it. */
export class PopupPresenter {
  private readonly queue = new JobQueue();

  constructor(
    private readonly supervisor: Supervisor,
    private readonly editor: MainWindow,
  ) {}

  /** Resolves once the window is hidden again, with the reason if the keyboard is not back where it was. */
  present(showing: Showing): Promise<string | undefined> {
    return this.queue.run(() => this.run(showing));
  }

  private async run(showing: Showing): Promise<string | undefined> {
    const { window, content, empty, focus, closed } = showing;
    const wasInEditor = this.editor.browser.isFocused();
    const engine = await this.supervisor.ready();
    const tell = (stage: PopupStage): Promise<string | undefined> => engine.call('followPopup', stage);
    let giveBack = true;
    let problem: string | undefined;
    try {
      const filled = window.fill(content).then(() => true);
      const [isWanted] = await Promise.all([
        Promise.race([closed.then(() => false), filled]),
        tell({ stage: 'opening', title: window.options.title }),
      ]);
      if (isWanted) {
        window.show({ focus });
        await tell({ stage: 'shown', focus });
      }
      ({ giveBack } = await closed);
      await tell({ stage: 'closing' });
    } finally {
      window.hide(empty);
      problem = await tell({ stage: 'hidden', giveBack }).catch(messageOf);
    }
    if (giveBack && wasInEditor) await this.waitForEditor();
    return problem;
  }

  /** Electron hears of the focus after the engine does, and a run must know whether to minimise the editor. */
  private async waitForEditor(): Promise<void> {
    const { browser, isVisibleOnScreen } = this.editor;
    if (!isVisibleOnScreen || browser.isFocused()) return;
    const signal = AbortSignal.timeout(EDITOR_FOCUS_MS);
    await once(browser, 'focus', { signal }).catch(ignoreError('app'));
  }
}
