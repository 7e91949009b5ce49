import { now, within } from '../../core/base/async';
import { ignoreError } from '../../core/base/debug';
import { messageOf, PianolaError } from '../../core/base/errors';
import { secretsForChild } from '../../native/shared/process/secrets';
import type { Messages } from '../shell/messages';
import { ENGINE_FILE } from '../shell/paths';
import type { Store } from '../shell/state';
import type { Emit, EngineCalls, EngineEvent } from './engine/protocol';
import { Utility } from './utility';

/** An engine that crashes this often is not restarted again. */
const CRASH_LIMIT = { count: 5, withinMs: 30_000 };
const CLOSE_MS = 1000;

/** One instance of the engine process. A restart creates a new instance. */
export type EngineProcess = Utility<EngineCalls, EngineEvent>;

export class EngineGoneError extends PianolaError {
  override readonly name = 'EngineGoneError';

  constructor() {
    super("Pianola's engine ended unexpectedly");
  }
}

export interface EngineHooks {
  onEvent: Emit;
  /** Runs each time that an engine has opened the desktop, before it is given any work. */
  onOpen(engine: EngineProcess): Promise<void>;
  /** Runs after each engine crash. */
  onCrash(): Promise<void>;
}

/** Starts the engine before it is needed, and restarts it if it crashes or freezes. */
export class Supervisor {
  private current?: EngineProcess;
  private opening: Promise<void> = Promise.resolve();
  private crashes: number[] = [];
  private frozen?: EngineProcess;
  private closing = false;

  constructor(
    private readonly store: Store,
    private readonly messages: Messages,
    private readonly hooks: EngineHooks,
  ) {}

  /** Resolves when the desktop is open, or is known to be unavailable. */
  start(): Promise<void> {
    this.store.set({ desktop: { kind: 'opening' } });
    // The engine passes the secrets on to scripts.
    const engine: EngineProcess = new Utility(ENGINE_FILE, 'Pianola engine', new EngineGoneError(), secretsForChild());
    this.current = engine;
    engine.onEvent((event) => {
      if (engine !== this.current) return;
      if (event.kind === 'desktopLost') this.unavailable(event.message);
      else this.hooks.onEvent(event);
    });
    void engine.exited.then(() => this.onExit(engine));
    this.opening = this.open(engine);
    return this.opening;
  }

  /** Resolves to the engine once it is ready. Rejects with the reason if the desktop is unavailable. */
  async ready(): Promise<EngineProcess> {
    await this.opening;
    const { desktop } = this.store.state;
    if (desktop.kind === 'unavailable') throw new PianolaError(desktop.message);
    return this.current!;
  }

  /** Replaces the engine by one that opens the desktop afresh. */
  restart(): Promise<void> {
    if (this.closing) return Promise.resolve();
    const replaced = this.current;
    const opening = this.start();
    replaced?.kill();
    return opening;
  }

  killFrozen(engine: EngineProcess): void {
    this.frozen = engine;
    engine.kill();
  }

  async close(): Promise<void> {
    this.closing = true;
    if (!this.current) return;
    const closed = this.current.call('close').catch(ignoreError('app'));
    await within(CLOSE_MS, closed);
    this.current.kill();
  }

  private async open(engine: EngineProcess): Promise<void> {
    try {
      await engine.call('open');
      await this.hooks.onOpen(engine);
      this.store.set({ desktop: { kind: 'ready' } });
    } catch (error) {
      if (error instanceof EngineGoneError) return this.current === engine ? undefined : this.opening;
      this.unavailable(messageOf(error));
    }
  }

  private unavailable(message: string): void {
    this.store.set({ desktop: { kind: 'unavailable', message } });
  }

  private onExit(engine: EngineProcess): void {
    if (this.closing || engine !== this.current) return;
    const what = `Pianola's engine ${engine === this.frozen ? 'stopped answering' : 'ended unexpectedly'}`;
    this.crashes = [...this.crashes.filter((time) => now() - time < CRASH_LIMIT.withinMs), now()];
    if (this.crashes.length < CRASH_LIMIT.count) {
      void this.start();
      this.messages.notify('error', `${what}, and has been restarted.`);
    } else {
      this.unavailable("Pianola's engine keeps failing.\nRun `pianola doctor` to find out why, then restart Pianola.");
      this.messages.notify('error', `${what} again, and has not been restarted.`);
    }
    void this.messages.report(this.hooks.onCrash());
  }
}
