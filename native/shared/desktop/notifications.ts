import { sleep } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import type { NotificationsPort, Notice } from '../../../core/ports/notifications';
import type { Indicator, OverlaysPort } from '../../../core/ports/overlays';

const LABEL_DURATION_MS = 3000;
const MAX_LENGTH = { label: 120, title: 200, text: 4000 };

/** Truncates a text. Also removes control characters, because D-Bus drops a connection that sends a NUL. */
function cleanAndTruncate(text: string, maxLength: number): string {
  // A character takes at most two UTF-16 code units. Line breaks and tabs are kept.
  const chars = [...text.slice(0, 2 * maxLength + 1).replace(/[^\P{Cc}\n\t]/gu, '')];
  return chars.length > maxLength ? `${chars.slice(0, maxLength - 1).join('')}…` : chars.join('');
}

/**
 * Shows notices through the desktop's notification service. If there is none, each notice is shown on an overlay
 * label, which replaces the previous label.
 */
export class Notifications implements NotificationsPort {
  private label?: Indicator;
  private labelExpired?: Promise<void>;

  /** `sendToService` returns false if the desktop has no notification service. */
  constructor(
    private readonly overlays: OverlaysPort,
    private readonly sendToService: (notice: Required<Notice>, signal: AbortSignal) => Promise<boolean>,
  ) {}

  async show({ title = '', text }: Notice, signal: AbortSignal): Promise<'service' | 'label'> {
    signal.throwIfAborted();
    const notice = { title: cleanAndTruncate(title, MAX_LENGTH.title), text: cleanAndTruncate(text, MAX_LENGTH.text) };
    if (await this.sendToService(notice, signal)) return 'service';
    signal.throwIfAborted();
    const previousLabel = this.label;
    const label = this.overlays.indicator();
    this.label = label;
    const singleLine = (title ? `${title}: ${text}` : text).replace(/\s+/g, ' ');
    await label.show(cleanAndTruncate(singleLine, MAX_LENGTH.label), 'notice');
    await previousLabel?.close();
    this.labelExpired = sleep(LABEL_DURATION_MS, signal)
      .catch(ignoreError('desktop'))
      .then(() => (this.label === label ? label.close() : undefined));
    return 'label';
  }

  /** Waits until the last label has been shown for its full time, since closing the connection removes it. */
  async close(): Promise<void> {
    await this.labelExpired;
  }
}
