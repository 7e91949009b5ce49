import { readFile } from 'node:fs/promises';
import { LATE, abortable, sleep, within } from '../../../../core/base/async';
import { fallBackTo } from '../../../../core/base/debug';
import type { Progress } from '../../../../core/base/progress';
import { ProgramIdle, QUIET_SAMPLES, QUIET_SAMPLE_MS, noteNotResponding } from '../../session/program-idle';
import { unlessGone, type XConnection } from '../protocol/connection';
import { readNumbers, sendMessage } from '../protocol/properties';
import { EventCode, eventCode } from '../protocol/wire';
import { readAttributes, readPid, readWindow } from './read-window';
import type { WindowList } from './window-list';

const PONG_POLL_MS = 25;
/** The most samples to wait for a program that stays busy, and for one whose state cannot be read. */
const BUSY_SAMPLES = 60;
const UNSEEN_SAMPLES = 20;

/** Detects when a program has read the input that we sent it, by _NET_WM_PING or by its state in /proc. */
export class AppSync {
  /** A ping carries a timestamp that comes back unchanged. Ours differ from those of other processes. */
  private stamp = (process.pid << 16) >>> 0;
  private readonly idle = new ProgramIdle(() => this.x.sync());

  constructor(
    private readonly x: XConnection,
    private readonly windows: WindowList,
  ) {}

  /**
   * Pings a window twice. GTK answers a ping on reading it, before it handles earlier events, so only the second reply
   * proves that they were handled. Returns false if the window does not support pings.
   */
  async pingTwice(window: number, progress: Progress): Promise<boolean> {
    return (await this.ping(window, progress)) && this.ping(window, progress);
  }

  /** Waits until a program and its child processes are idle. This is for windows without ping support. */
  async waitUntilIdle(window: number, progress: Progress): Promise<void> {
    await this.idle.waitUntilIdle(await unlessGone(readPid(this.x, window)), progress);
  }

  /** Waits until a program has read its input, quickly enough to call after every word. */
  async inputHandled(window: number, progress: Progress): Promise<void> {
    if (await this.pingTwice(window, progress)) return;
    const pid = await unlessGone(readPid(this.x, window));
    await this.idle.waitUntilAsleep(pid, progress, () => unlessGone(readWindow(this.x, window)));
  }

  /** Waits until the focused program has looked up every key sent so far, so that the keymap may change. */
  async waitForFocusedProgram(progress: Progress): Promise<void> {
    const window = await this.windows.focused();
    if (window === undefined || !(await this.pingTwice(window, progress))) await this.waitUntilAsleep(window, progress);
    progress.waited = true;
  }

  private async ping(window: number, progress: Progress): Promise<boolean> {
    const { x } = this;
    const [protocols, ping] = await Promise.all([
      unlessGone(readNumbers(x, window, 'WM_PROTOCOLS')),
      x.atom('_NET_WM_PING'),
    ]);
    if (!protocols?.includes(ping)) return false;

    const stamp = (this.stamp = (this.stamp + 1) >>> 0);
    let stopListening!: () => void;
    const pong = new Promise<void>((resolve) => {
      stopListening = x.onEvent((event) => {
        const isMessage = eventCode(event) === EventCode.ClientMessage;
        if (isMessage && event.readUInt32LE(12) === ping && event.readUInt32LE(16) === stamp) resolve();
      });
    });
    x.watchRoot();
    const sent = sendMessage(x, 'owner', window, 'WM_PROTOCOLS', [ping, stamp, window]);
    const answered = async (): Promise<true | undefined> => {
      if ((await within(PONG_POLL_MS, pong)) !== LATE) return true;
      if (!(await unlessGone(readAttributes(x, window)))?.shown) return true;
      await this.noteHung(window, progress);
      return undefined;
    };
    return sent.then(() => progress.until(answered, pong)).finally(stopListening);
  }

  private async waitUntilAsleep(window: number | undefined, progress: Progress): Promise<void> {
    const pid = window === undefined ? undefined : await unlessGone(readPid(this.x, window));
    let previous = '';
    let quiet = 0;
    for (let sample = 0; quiet < QUIET_SAMPLES && sample < BUSY_SAMPLES; sample++) {
      await abortable(this.x.sync(), progress.signal);
      await sleep(QUIET_SAMPLE_MS, progress.signal);
      const status = await progress.until(async () => {
        const status = await readFile(`/proc/${pid}/status`, 'utf8').catch(fallBackTo('', 'desktop'));
        if (!/^State:\s+[TtD]/m.test(status)) return status;
        await this.noteHung(window!, progress);
        return undefined;
      });
      if (!status && sample >= UNSEEN_SAMPLES) return;
      const switches = /^State:\s+S[^]*^voluntary_ctxt_switches:\s+(\d+)/m.exec(status)?.[1] ?? '';
      quiet = switches && switches === previous ? quiet + 1 : 0;
      previous = switches;
    }
  }

  private async noteHung(window: number, progress: Progress): Promise<void> {
    noteNotResponding(await unlessGone(readWindow(this.x, window)), progress);
  }
}
