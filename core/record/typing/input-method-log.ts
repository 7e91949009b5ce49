import { JobQueue, now, sleep } from '../../base/async';
import { ignoreError } from '../../base/debug';
import { Progress } from '../../base/progress';
import { modifierOf } from '../../model/keys/names';
import type { WindowInfo } from '../../model/window';
import type { Desktop } from '../../ports/desktop';
import type { HookEvent, KeyDownEvent } from '../../ports/hook';
import type { InputMethodSubscription } from '../../ports/input-method';
import { handlingOf, maySwitch, reportsBefore, type KeyHandling, type Press, type TimedReport } from './key-handling';
import { CALL } from '../inspect/snapshot-cache';
import { composedBetween, type Composed, type Stroke } from './composed-text';

/** How long a key may take to reach the input method. The longer timeout applies when a report is expected. */
const OFFER_MS = { usual: 400, expected: 2000 };
const POLL_MS = 20;
/** A report that arrives up to this long after its key is still recognised as a late report for that key. */
const LATE_REPORT_MS = 10_000;
const KEPT_STROKES = 1000;

/** How the input method handled an event. */
export interface Outcome {
  /** Text that was committed with no key, before the event took effect. */
  before: string;
  /** Text that was committed for the event itself. */
  text: string;
  /** Whether the event was meant for the input method, and never reached the program. */
  consumed: boolean;
  unclear: boolean;
  /** Whether a composition goes on after the event. */
  composing?: boolean;
}

const UNTOUCHED: Outcome = { before: '', text: '', consumed: false, unclear: false };

/** Listens to the input method, and pairs its reports with the user's events. */
export class InputMethodLog {
  /** Undefined where no input method can be listened to. */
  readonly subscription: Promise<InputMethodSubscription | undefined>;
  private readonly queue = new JobQueue();
  /** The reports and presses that have not been paired yet. */
  private readonly reports: TimedReport[] = [];
  private readonly presses: Press[] = [];
  /** Recent presses that had no report, and were therefore assumed to have reached the program. */
  private unreported: Press[] = [];
  private readonly strokes: Stroke[] = [];
  private composing = false;
  private inCandidateClick = false;
  private lastSwitch?: number;

  constructor(private readonly desktop: Desktop) {
    const listening = desktop.inputMethod?.listen((report) => this.reports.push({ ...report, time: now() }));
    this.subscription = Promise.resolve(listening).catch(ignoreError('record'));
  }

  /** Call this as each event arrives. Resolves with undefined if there is no input method. */
  outcomeOf(event: HookEvent, happened: number): Promise<Outcome | undefined> {
    if (event.kind === 'keyDown') this.presses.push({ ...event, happened });
    return this.queue.run(async () => {
      const press = event.kind === 'keyDown' ? this.presses[0] : undefined;
      try {
        if (!(await this.subscription)) return undefined;
        if (event.kind === 'keyDown' && press) return await this.ofKey(event, press);
        if (event.kind === 'buttonDown') return await this.ofClick(happened, event.window);
        const endsCandidateClick = event.kind === 'buttonUp' && this.inCandidateClick;
        if (endsCandidateClick) this.inCandidateClick = false;
        // A popup that opens during a composition is the list of candidates.
        return { ...UNTOUCHED, consumed: endsCandidateClick || (event.kind === 'popup' && this.composing) };
      } finally {
        if (press) this.presses.shift();
      }
    });
  }

  /** Returns the text composed between the two times, or undefined until all keys up to `ended` have been paired. */
  composedBetween(started: number, ended: number): Composed | undefined {
    const waiting = this.presses.some(({ happened }) => happened <= ended);
    return waiting ? undefined : composedBetween(started, ended, this.strokes);
  }

  /** Stops listening, and returns what the input method did after the last event. */
  finish(): Promise<Outcome> {
    return this.queue.run(async () => {
      const subscription = await this.subscription;
      await subscription?.flush();
      subscription?.stop();
      return this.take(this.reports.length);
    });
  }

  private async ofKey({ window, text: typed }: KeyDownEvent, press: Press): Promise<Outcome> {
    const handling = (): KeyHandling => handlingOf(press, this.presses.slice(1), this.reports, this.lastSwitch);
    const deadline = press.happened + (this.composing || maySwitch(press) ? OFFER_MS.expected : OFFER_MS.usual);
    while (!handling().certain && now() < deadline) await sleep(POLL_MS);
    if (!handling().certain) await this.waitForReports(window);

    const { earlier, report, consumed } = handling();
    const outcome = { ...this.take(earlier), text: report?.text ?? '', consumed };
    if (report) this.reports.shift();
    else this.unreported = [...this.unreported.filter(({ happened }) => now() - happened < LATE_REPORT_MS), press];
    if (report || !modifierOf(press.key)) this.composing = report?.composing ?? false;
    return this.note(outcome, press.happened, typed);
  }

  /** A click may choose a candidate, or end the composition by moving the cursor. */
  private async ofClick(happened: number, window?: WindowInfo): Promise<Outcome> {
    const count = (): number => reportsBefore(happened, this.reports);
    if (this.composing) {
      while (count() === 0 && now() < happened + OFFER_MS.expected) await sleep(POLL_MS);
      await sleep(Math.max(0, happened + OFFER_MS.usual - now()));
      await this.waitForReports(window);
    }
    const consumed = this.composing && this.reports.slice(0, count()).some(({ kind }) => kind === 'candidateClick');
    const outcome = { ...this.take(count()), consumed };
    this.inCandidateClick = consumed;
    // A candidate may stand for only the first part of what has been typed.
    this.composing = consumed && !outcome.before;
    return this.note(outcome, happened);
  }

  /** Waits for a busy program to pass its keys to the input method, and for the input method to answer. */
  private async waitForReports(window?: WindowInfo): Promise<void> {
    const { windows, lost } = this.desktop;
    if (window)
      await windows.waitForInputIdle(window.id, new Progress(CALL.timeout, lost)).catch(ignoreError('record'));
    await (await this.subscription)?.flush();
  }

  /** Consumes the first `count` reports, which belong to no recorded press. */
  private take(count: number): Outcome {
    const outcome = { ...UNTOUCHED };
    for (const report of this.reports.splice(0, count)) {
      if (report.kind === 'switch') this.lastSwitch = report.time;
      if (report.kind === 'commit') outcome.before += report.text;
      const isLate =
        report.kind === 'key' && report.consumed && this.unreported.some(({ code }) => code === report.code);
      outcome.unclear ||= isLate || report.kind === 'unclear';
    }
    return outcome;
  }

  private note(outcome: Outcome, happened: number, typed?: string): Outcome {
    const { before, text, consumed } = outcome;
    const stroke = { happened, typed, consumed, committed: before + text, composing: this.composing };
    if (this.strokes.push(stroke) > KEPT_STROKES) this.strokes.shift();
    return { ...outcome, composing: this.composing };
  }
}
