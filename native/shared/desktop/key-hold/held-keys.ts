import { JobQueue } from '../../../../core/base/async';
import { parseChord, type Chord } from '../../../../core/model/keys/chord';
import { HOLD_LIMIT_MS, type Interruption, type TypedKey } from '../../../../core/ports/key-hold';
import type { KeyEvent, KeyInterceptor } from './interceptor';

/** After Escape or the pause hotkey, the run gets this long to stop typing before the held keys are replayed. */
const INTERRUPTED_LIMIT_MS = 1000;

/** The queue of the user's keys during a hold. `KeyHoldPort` describes its methods. */
export class HeldKeys<Event extends KeyEvent> {
  private readonly jobs = new JobQueue();
  private queue: Event[] = [];
  private aside: Event[] = [];
  private holding = false;
  private interrupted = false;
  private timer?: NodeJS.Timeout;
  private pauseHotkey?: Chord;
  /** The modifier keys that are physically down. */
  private readonly modifiersDown = new Set<number>();
  /** The keys whose release has already been sent to programs. */
  private readonly released = new Set<number>();

  constructor(
    private readonly interceptor: KeyInterceptor<Event>,
    private readonly onInterrupt: (by: Interruption) => void,
  ) {}

  start(pauseHotkey: string | undefined): Promise<void> {
    return this.jobs.run(async () => {
      const fresh = !this.holding;
      this.pauseHotkey = pauseHotkey === undefined ? undefined : parseChord(pauseHotkey);
      if (fresh) {
        this.holding = true;
        this.interrupted = false;
        this.modifiersDown.clear();
        this.released.clear();
      }
      this.restartTimeout();
      if (fresh) await this.interceptor.intercept((event) => this.hold(event));
      const lifted = await this.interceptor.liftKeys();
      const modifiers = lifted.filter((code) => this.interceptor.modifierAt(code));
      for (const code of lifted) {
        if (!modifiers.includes(code)) this.released.add(code);
        else if (!this.queue.some((event) => event.code === code)) this.modifiersDown.add(code);
      }
      // The keys that follow were typed with these modifiers down.
      this.queue.unshift(...modifiers.flatMap((code) => this.interceptor.pressesOf({ code })));
    });
  }

  putBack(keys: TypedKey[]): Promise<boolean> {
    return this.jobs.run(() => {
      if (!this.holding) return false;
      this.restartTimeout();
      this.queue.unshift(...keys.flatMap((key) => this.eventsOf(key)));
      return true;
    });
  }

  replayNext(): Promise<boolean> {
    return this.jobs.run(async () => {
      const next = this.queue.findIndex(({ code, down }) => down && !this.interceptor.modifierAt(code));
      if (next < 0) {
        await this.end();
        return false;
      }
      this.restartTimeout();
      await this.replay(next + 1);
      return true;
    });
  }

  setAside(): Promise<boolean> {
    return this.jobs.run(async () => {
      if (!this.holding) return false;
      let hasStopped = false;
      while (!hasStopped) hasStopped = await this.interceptor.stopIntercepting();
      clearTimeout(this.timer);
      this.holding = false;
      const events = this.queue.splice(0);
      // A modifier's release may be among the held keys while its press has been replayed, or it may be still to come.
      const modifiers = events.filter(({ code }) => this.interceptor.modifierAt(code));
      const releases = [...new Map(modifiers.map((event) => [event.code, { ...event, down: false }])).values()];
      await this.interceptor.send(releases);
      this.aside = [...events, ...releases];
      return true;
    });
  }

  settleAside(how: 'restore' | 'discard'): Promise<void> {
    return this.jobs.run(async () => {
      const events = this.aside.splice(0);
      if (how === 'discard') return;
      this.queue.unshift(...events);
      if (this.holding) this.restartTimeout();
      else await this.replay(this.queue.length);
    });
  }

  release(): Promise<void> {
    return this.jobs.run(() => this.end());
  }

  private hold(event: Event): void {
    const { code, down } = event;
    if (this.interceptor.modifierAt(code)) this.modifiersDown[down ? 'add' : 'delete'](code);
    if (down && this.isPauseHotkey(code)) return this.interrupt('pause');
    this.queue.push(event);
    if (down && code === this.interceptor.codeOf('Escape')) this.interrupt('escape');
  }

  private isPauseHotkey(code: number): boolean {
    const { interceptor, pauseHotkey } = this;
    if (!pauseHotkey || code !== interceptor.codeOf(pauseHotkey.key)) return false;
    const down = [...this.modifiersDown].map((each) => interceptor.modifierAt(each));
    return pauseHotkey.modifiers.every((modifier) => down.includes(modifier));
  }

  private interrupt(by: Interruption): void {
    // A hotkey that is held down auto-repeats.
    if (this.interrupted && by === 'pause') return;
    if (!this.interrupted) this.endIn(INTERRUPTED_LIMIT_MS);
    this.interrupted = true;
    this.onInterrupt(by);
  }

  private eventsOf(key: TypedKey): Event[] {
    const { interceptor } = this;
    const codes = key.modifiers.flatMap((modifier) => interceptor.codeOf(modifier) ?? []);
    const modifiers = codes.flatMap((code) => interceptor.pressesOf({ code }));
    return [...modifiers, ...interceptor.pressesOf(key), ...modifiers.map((event) => ({ ...event, down: false }))];
  }

  /**
   * Replays the first `count` queued events. Each key other than a modifier is released at once, because it could
   * auto-repeat while waiting for its queued release.
   */
  private replay(count: number): Promise<void> {
    const events = this.queue.splice(0, count).flatMap((event) => {
      if (this.interceptor.modifierAt(event.code)) return [event];
      if (!event.down) return this.released.has(event.code) ? [] : [event];
      this.released.add(event.code);
      return [event, { ...event, down: false }];
    });
    return this.interceptor.send(events);
  }

  private async end(): Promise<void> {
    if (!this.holding) return;
    do await this.replay(this.queue.length);
    while (this.queue.length > 0 || !(await this.interceptor.stopIntercepting()));
    // A key may have been intercepted just as interception stopped.
    await this.replay(this.queue.length);
    clearTimeout(this.timer);
    this.holding = false;
  }

  private restartTimeout(): void {
    if (!this.interrupted) this.endIn(HOLD_LIMIT_MS);
  }

  /** A failure to release is left unhandled on purpose: it ends the process, and the system then frees the keyboard. */
  private endIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      void this.release();
    }, ms);
  }
}
