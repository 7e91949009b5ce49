import { readFile } from 'node:fs/promises';
import { LATE, abortable, now, sleep, within } from '../../../../core/base/async';
import { fallBackTo } from '../../../../core/base/debug';
import type { Progress } from '../../../../core/base/progress';
import { quote } from '../../../../core/base/text/format';
import { unlessGone, type XConnection } from '../protocol/connection';
import { readNumbers, sendMessage } from '../protocol/properties';
import { EventCode, eventCode } from '../protocol/wire';
import { activityOf, isBusy } from './program-work';
import { readAttributes, readPid, readWindow } from './read-window';
import type { WindowList } from './window-list';

const PONG_POLL_MS = 25;
/** A program that cannot be pinged counts as idle after sleeping through this many samples. */
const QUIET_SAMPLES = 3;
const QUIET_SAMPLE_MS = 5;
/** The most samples to wait for a program that stays busy, and for one whose state cannot be read. */
const BUSY_SAMPLES = 60;
const UNSEEN_SAMPLES = 20;
/** How long a step waits for a program without ping support to become idle. */
const IDLE_TIMEOUT_MS = 2000;
/** A longer wait restarts the playback schedule. After a shorter one, playback makes up the time. */
const NOTICEABLE_MS = 100;

/** Detects when a program has read the input that we sent it, by _NET_WM_PING or by its state in /proc. */
export class AppSync {
  /** A ping carries a timestamp that comes back unchanged. Ours differ from those of other processes. */
  private stamp = (process.pid << 16) >>> 0;
  /** The programs that stayed busy past the timeout, and have not been seen idle since. */
  private readonly alwaysBusy = new Set<number>();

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

  /**
   * Waits until a program and its child processes are idle. This is for windows without ping support, as in Tk and
   * Swing, which may ignore a key while still busy with a click. A program that is never idle is waited for only once.
   */
  async waitUntilIdle(window: number, progress: Progress): Promise<void> {
    const pid = await unlessGone(readPid(this.x, window));
    if (pid === undefined || pid === process.pid) return;
    const start = now();
    const deadline = start + Math.min(IDLE_TIMEOUT_MS, progress.timeout / 2);
    for (let quiet = 0; quiet < QUIET_SAMPLES;) {
      await abortable(this.x.sync(), progress.signal);
      await sleep(QUIET_SAMPLE_MS, progress.signal);
      quiet = isBusy(pid) ? 0 : quiet + 1;
      if (quiet > 0) continue;
      if (now() - start > NOTICEABLE_MS) progress.waited = true;
      if (now() > deadline) this.alwaysBusy.add(pid);
      if (this.alwaysBusy.has(pid)) return;
    }
    this.alwaysBusy.delete(pid);
  }

  /**
   * Waits until a program has read its input, quickly enough to call after every word. Without ping support, the
   * program has read its input once its threads sleep, since the input woke one of them.
   */
  async inputHandled(window: number, progress: Progress): Promise<void> {
    if (await this.pingTwice(window, progress)) return;
    const pid = await unlessGone(readPid(this.x, window));
    if (pid === undefined || pid === process.pid) return;
    const deadline = now() + (this.alwaysBusy.has(pid) ? 0 : Math.min(IDLE_TIMEOUT_MS, progress.timeout / 2));
    await progress.until(async () => {
      const activity = activityOf(pid);
      if (activity === 'suspended') {
        await this.noteHung(window, progress);
        return undefined;
      }
      if (activity === 'asleep') return true;
      if (now() < deadline) return undefined;
      this.alwaysBusy.add(pid);
      return true;
    });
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
    const info = await unlessGone(readWindow(this.x, window));
    if (info) progress.note(`${info.class || 'the program'} (window ${quote(info.title)}) is not responding`);
  }
}
