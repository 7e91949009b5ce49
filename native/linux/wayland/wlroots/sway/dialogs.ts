import { now, within } from '../../../../../core/base/async';
import { ignoreError } from '../../../../../core/base/debug';
import type { WindowInfo } from '../../../../../core/model/window';
import type { AccessibilityPort } from '../../../../../core/ports/accessibility';
import type { SwayWindow } from './tree';

/** How long a listing waits for a program to say what its new window is. A later answer shows in later listings. */
const WAIT_MS = 500;
const ANSWER_TIMEOUT_MS = 2000;
/** A new window may not have its element yet. */
const RETRY_MS = 250;
const MAX_ATTEMPTS = 8;

interface Inquiry {
  attempts: number;
  nextAttempt: number;
  answer?: Partial<Pick<WindowInfo, 'type' | 'modal'>>;
}

/** sway does not tell which windows are dialogs, or modal. It floats those, so we ask a floating window's element. */
export class DialogFinder {
  private readonly inquiries = new Map<number, Inquiry>();

  constructor(private readonly accessibility: AccessibilityPort) {}

  /** Corrects the windows' `type` and `modal`. */
  async mark(windows: SwayWindow[]): Promise<void> {
    for (const id of this.inquiries.keys()) if (!windows.some(({ info }) => info.id === id)) this.inquiries.delete(id);
    const unknown = windows.filter(
      ({ info, isFloating }) => isFloating && info.visible && !this.inquiries.has(info.id),
    );
    for (const { info } of unknown) this.inquiries.set(info.id, { attempts: 0, nextAttempt: 0 });
    // Reading an element lists the windows again. That listing finds the inquiry under way, and does not wait for it.
    const asked = Promise.all(windows.map(({ info }) => this.askIfDue(info)));
    if (unknown.length > 0) await within(WAIT_MS, asked);
    for (const { info } of windows) Object.assign(info, this.inquiries.get(info.id)?.answer);
  }

  private async askIfDue(window: WindowInfo): Promise<void> {
    const inquiry = this.inquiries.get(window.id);
    if (!inquiry || inquiry.answer || inquiry.attempts >= MAX_ATTEMPTS || now() < inquiry.nextAttempt) return;
    inquiry.attempts++;
    inquiry.nextAttempt = Infinity;
    inquiry.answer = await this.ask(window).catch(ignoreError('desktop'));
    inquiry.nextAttempt = now() + RETRY_MS;
  }

  private async ask(window: WindowInfo): Promise<Inquiry['answer']> {
    const options = { timeout: ANSWER_TIMEOUT_MS };
    const root = await this.accessibility.rootOf(window, options);
    if (root === undefined) return undefined;
    const { role, states } = await this.accessibility.snapshot(root, { ...options, depth: 0 });
    if (states.includes('modal')) return { type: 'dialog', modal: true };
    return role === 'dialog' || role === 'alert' ? { type: 'dialog' } : {};
  }
}
