import { messageOf } from '../../core/base/errors';
import type { Notice, Question, RunQuestion, Store } from './state';
import type { MainWindow } from './window';

const MAX_NOTICES = 20;
const RUN_QUESTIONS: Record<RunQuestion['kind'], true> = {
  ask: true,
  form: true,
  variables: true,
  gaps: true,
  keyring: true,
  unfinished: true,
  finishRow: true,
};

export const isRunQuestion = (question: Question | null): question is RunQuestion =>
  question !== null && question.kind in RUN_QUESTIONS;

/** Shows notices and prompts to the user. */
export class Messages {
  /** If set, this function is called and awaited before the window is shown. */
  beforeShowing?: () => Promise<void>;
  /** Shows a run's question until it is answered. Returns the reason if the keyboard is then not back where it was. */
  showRunQuestion?: (question: RunQuestion, answered: Promise<unknown>) => Promise<string | undefined>;
  /** How many questions have been asked so far. */
  questionCount = 0;
  private nextId = 1;
  private resolveQuestion?: (answer: string[] | null) => void;

  constructor(
    private readonly store: Store,
    private readonly window: MainWindow,
  ) {}

  /** Adds a notice. A warning or an error also brings the window to the front. */
  notify(tone: Notice['tone'], text: string, undo?: string): void {
    const others = this.store.state.notices.filter((notice) => notice.text !== text || notice.undo !== undo);
    this.store.set({ notices: [...others, { id: this.nextId++, tone, text, undo }].slice(-MAX_NOTICES) });
    if (tone !== 'info') this.whenAllowed(() => this.window.reveal());
  }

  dismiss(matches: (notice: Notice) => boolean): void {
    this.store.set({ notices: this.store.state.notices.filter((notice) => !matches(notice)) });
  }

  /** Awaits `work`, and shows any error to the user instead of rethrowing it. */
  async report(work: Promise<unknown>): Promise<void> {
    await work.catch((error: unknown) => this.notify('error', messageOf(error)));
  }

  /**
   * Resolves to the values given, or to null if the user declines or another question takes its place. A run's question
   * also counts as declined if the keyboard cannot be given back, unless the run does not need it.
   */
  async ask(question: Question, { needsKeyboardBack = true } = {}): Promise<string[] | null> {
    this.resolveQuestion?.(null);
    this.questionCount++;
    this.store.set({ question });
    const answered = new Promise<string[] | null>((resolve) => (this.resolveQuestion = resolve));
    if (!isRunQuestion(question)) {
      this.whenAllowed(() => this.window.show());
      return answered;
    }
    const problem = await this.showRunQuestion?.(question, answered).catch(messageOf);
    // A question that is still open could not be shown.
    const wasShown = this.store.state.question !== question;
    if (!wasShown) this.answer(null);
    const values = await answered;
    if (problem === undefined || (wasShown && !(values && needsKeyboardBack))) return values;
    const why = wasShown
      ? 'so that it would not type into the wrong window'
      : 'because its question could not be shown';
    this.notify('error', `The macro was stopped ${why}: ${problem}.`);
    return null;
  }

  answer(values: string[] | null): void {
    this.store.set({ question: null });
    this.resolveQuestion?.(values);
    this.resolveQuestion = undefined;
  }

  private whenAllowed(show: () => void): void {
    if (this.beforeShowing) void this.beforeShowing().then(show, show);
    else show();
  }
}
