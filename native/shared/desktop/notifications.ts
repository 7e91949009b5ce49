import { sleep } from '../../../core/base/async';
import { ignoreError } from '../../../core/base/debug';
import type { NotificationsPort, Notice } from '../../../core/ports/notifications';
import type { Indicator, OverlaysPort } from '../../../core/ports/overlays';

const LABEL_MS = 3000;
const MAX_LENGTH = { label: 120, title: 200, text: 4000 };

/** Shortens a text and removes control characters, because D-Bus drops a connection that sends a NUL. */
function fit(text: string, most: number): string {
  const chars = [...text.slice(0, 2 * most + 1).replace(/[^\P{Cc}\n\t]/gu, '')];
  return chars.length > most ? `${chars.slice(0, most - 1).join('')}…` : chars.join('');
}

/** Shows notices through the desktop's notification service, or else on an overlay label that replaces the last. */
export class Notifications implements NotificationsPort {
  private label?: Indicator;
  private shown?: Promise<void>;

  /** `sendToService` returns false if the desktop has no notification service. */
  constructor(
    private readonly overlays: OverlaysPort,
    private readonly sendToService: (notice: Required<Notice>, signal: AbortSignal) => Promise<boolean>,
  ) {}

  async show({ title = '', text }: Notice, signal: AbortSignal): Promise<'service' | 'label'> {
    signal.throwIfAborted();
    if (await this.sendToService({ title: fit(title, MAX_LENGTH.title), text: fit(text, MAX_LENGTH.text) }, signal))
      return 'service';
    signal.throwIfAborted();
    const [old, label] = [this.label, this.overlays.indicator()];
    this.label = label;
    await label.show(fit((title ? `${title}: ${text}` : text).replace(/\s+/g, ' '), MAX_LENGTH.label), 'notice');
    await old?.close();
    this.shown = sleep(LABEL_MS, signal)
      .catch(ignoreError('desktop'))
      .then(() => (this.label === label ? label.close() : undefined));
    return 'label';
  }

  /** Waits until the last label has been shown for its full time, since closing the connection removes it. */
  async close(): Promise<void> {
    await this.shown;
  }
}
