import path from 'node:path';
import { LATE, abortable, within } from '../../../../../../core/base/async';
import type { Progress } from '../../../../../../core/base/progress';
import type { InputMethodSubscription, InputMethodSwitch } from '../../../../../../core/ports/input-method';
import { displaySocket } from '../../../common/runtime-folder';
import type { SessionChannel } from './channel';

/** A key that has not reached IBus this long after its program has read it is assumed not to go there. */
const OFFER_TIMEOUT_MS = 1000;
/** After this many such keys in a row, the focused field is assumed not to use IBus. */
const MAX_UNOFFERED = 2;

/** Keeps the user's IBus engine from composing a run's keys. The extension puts it back if this process dies. */
export class EngineSwitch implements InputMethodSwitch {
  /** Keys skip the engine where the Shell would pass them to it. For other programs, a plain engine replaces it. */
  private state: 'on' | 'skipped' | 'replaced' = 'on';
  private listening?: InputMethodSubscription;
  private unoffered = 0;
  /** Resolves once IBus has answered the last key that was sent. */
  private lastKey?: Promise<void>;
  private onOffered?: (code: number) => void;

  constructor(
    private readonly channel: SessionChannel,
    private readonly waitForProgram: (progress: Progress) => Promise<void>,
  ) {}

  active(): Promise<string | undefined> {
    return this.channel.shell.call('input.activeEngine', { session: this.channel.session });
  }

  async switchOff(progress: Progress): Promise<void> {
    const isActive = (await this.active()) !== undefined;
    this.unoffered = 0;
    // Keys that were meant for the engine must reach it first.
    if (isActive) await this.waitForProgram(progress);
    if (isActive || this.state === 'skipped') await this.setBypass(true);
    if (this.state !== 'replaced' || this.listening) return;
    const { listenToIBus } = await import('../../../../ibus/listen');
    this.listening = await listenToIBus((report) => {
      if (report.kind === 'key') this.onOffered?.(report.code);
    }, path.basename(displaySocket()));
  }

  async switchOn(progress: Progress): Promise<void> {
    await this.lastKeyPassed(progress);
    if (this.state !== 'on') await this.setBypass(false);
  }

  /** Call it as each key is sent. */
  sent(code: number): void {
    if (this.state !== 'replaced' || this.unoffered >= MAX_UNOFFERED) return;
    this.lastKey = new Promise((resolve) => {
      this.onOffered = (reported) => {
        if (reported === code) resolve();
      };
    });
  }

  /** Call it before each key. With XIM, a key that is sent before the last has come back from IBus may overtake it. */
  async lastKeyPassed(progress: Progress): Promise<void> {
    const { lastKey } = this;
    if (!lastKey) return;
    this.lastKey = undefined;
    await this.waitForProgram(progress);
    const isOffered = (await abortable(within(OFFER_TIMEOUT_MS, lastKey), progress.signal)) !== LATE;
    this.unoffered = isOffered ? 0 : this.unoffered + 1;
    await this.listening?.flush();
    await this.waitForProgram(progress);
  }

  close(): void {
    this.listening?.stop();
  }

  private async setBypass(bypass: boolean): Promise<void> {
    const { channel } = this;
    channel.send();
    const isReplaced = await channel.shell.call('input.bypassEngine', { session: channel.session, bypass });
    if (isReplaced) this.state = 'replaced';
    else this.state = bypass ? 'skipped' : 'on';
    await channel.read();
  }
}
