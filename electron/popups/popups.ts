import type { BrowserWindow } from 'electron';
import { ignoreError } from '../../core/base/debug';
import type { Handlers } from '../ipc/contract';
import type { Messages } from '../shell/messages';
import type { Store } from '../shell/state';
import type { MainWindow } from '../shell/window';
import type { Supervisor } from '../workers/supervisor';
import { PaletteWindow } from './palette-window';
import { PopupPresenter } from './presenter';
import { QuestionWindow } from './question-window';
import { keepLabelUpToDate } from './run-label';

/** The small windows are loaded once the app has been idle for this long, so that they slow neither its start nor a run. */
const PRELOAD_AFTER_MS = 10_000;

interface PopupParts {
  store: Store;
  messages: Messages;
  supervisor: Supervisor;
  window: MainWindow;
  questionHandlers: (browser: BrowserWindow) => Partial<Handlers>;
  play: (id: string) => Promise<void>;
}

/**
 * Sets up what Pianola shows over other programs: the palette, the window for a run's questions, and the label of a run.
 * Returns the function that opens or closes the palette.
 */
export function startPopups({ store, messages, supervisor, window, questionHandlers, play }: PopupParts): () => void {
  const presenter = new PopupPresenter(supervisor, window);
  const palette = new PaletteWindow(presenter, store, play);
  const questions = new QuestionWindow(presenter, store, messages, questionHandlers);
  messages.showRunQuestion = (question, answered) => questions.show(question, answered);
  keepLabelUpToDate(store, supervisor);

  const preload = async (): Promise<void> => {
    await palette.window.load();
    await questions.window.load();
  };
  const timer = setTimeout(() => {
    if (store.state.activity.kind === 'idle') preload().catch(ignoreError('app'));
    else timer.refresh();
  }, PRELOAD_AFTER_MS);

  return () => {
    void messages.report(palette.toggle());
  };
}
