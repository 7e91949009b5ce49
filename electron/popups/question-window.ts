import type { BrowserWindow } from 'electron';
import type { Handlers } from '../ipc/contract';
import { isRunQuestion, type Messages } from '../shell/messages';
import { playingEntry, type RunQuestion, type Store } from '../shell/state';
import { PopupWindow } from './popup-window';
import type { PopupPresenter } from './presenter';

const WIDTH = 460;

/** The small window in which a run asks its questions. */
export class QuestionWindow {
  readonly window: PopupWindow;

  /** `handlers` are the requests that the questions' controls need. */
  constructor(
    private readonly presenter: PopupPresenter,
    private readonly store: Store,
    messages: Messages,
    handlers: (browser: BrowserWindow) => Partial<Handlers>,
  ) {
    // This page must not be able to answer the editor's questions, such as whether to trust a macro.
    const answer = (values: string[] | null): void => {
      if (isRunQuestion(store.state.question)) messages.answer(values);
    };
    this.window = new PopupWindow({
      page: 'question.html',
      title: 'Question - Pianola',
      width: WIDTH,
      handlers: (browser) => ({ ...handlers(browser), answer }),
      onDismiss: () => answer(null),
    });
  }

  /** Shows the question until it is answered. Returns the reason if the keyboard is then not back where it was. */
  show(question: RunQuestion, answered: Promise<unknown>): Promise<string | undefined> {
    // The window has no frame, and may appear over any program, so it says which macro is asking.
    const isFromStep = question.kind === 'ask' || question.kind === 'form';
    const named = isFromStep ? { ...question, name: playingEntry(this.store.state)?.name } : question;
    return this.presenter.present({
      window: this.window,
      content: { question: named },
      empty: { question: null },
      // The keyring's own dialog needs the keyboard.
      focus: question.kind !== 'keyring',
      closed: answered.then(() => ({ giveBack: true })),
    });
  }
}
