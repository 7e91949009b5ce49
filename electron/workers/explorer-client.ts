import { now } from '../../core/base/async';
import { messageOf, PianolaError } from '../../core/base/errors';
import type { Point } from '../../core/base/geometry';
import type { Messages } from '../shell/messages';
import { EXPLORER_FILE } from '../shell/paths';
import type { Store } from '../shell/state';
import type { MainWindow } from '../shell/window';
import type { Emit, ExplorerCalls, ExplorerEvent, Watch } from './explorer/protocol';
import { Utility } from './utility';

/** The process counts as frozen if it does not answer a ping within this time. */
const FROZEN_MS = 5000;
/** While a call is pending, the process is pinged this often. */
const PING_INTERVAL_MS = 1000;
const RESTARTED_MESSAGE = 'The explorer stopped answering, and has been restarted.';

type ExplorerProcess = Utility<ExplorerCalls, ExplorerEvent>;

/**
 * Runs the explorer in its own process, which starts on first use. The process monitors the desktop only while the
 * explorer is visible and nothing is being recorded or played.
 */
export class ExplorerClient {
  private process?: ExplorerProcess;
  private wanted: Watch | null = null;
  /** The last `Watch` that was sent to the process, as JSON. */
  private applied = 'null';
  private applying: Promise<void> = Promise.resolve();
  private checking = false;

  constructor(
    private readonly store: Store,
    private readonly messages: Messages,
    private readonly window: MainWindow,
    private readonly emit: Emit,
  ) {
    store.subscribe((change) => {
      // The process has lost its desktop too. The next one opens it afresh.
      if (change.desktop?.kind === 'unavailable') this.process?.kill();
      if (change.activity ?? change.desktop) void this.apply();
    });
    window.onVisibilityChange(() => {
      void this.apply();
    });
  }

  watch(wanted: Watch | null): Promise<void> {
    this.wanted = wanted;
    return this.apply();
  }

  async call<Name extends keyof ExplorerCalls>(
    name: Name,
    ...args: Parameters<ExplorerCalls[Name]>
  ): Promise<Awaited<ReturnType<ExplorerCalls[Name]>>> {
    const { desktop, activity } = this.store.state;
    if (desktop.kind === 'unavailable') throw new PianolaError(desktop.message);
    if (activity.kind !== 'idle') throw new PianolaError('The explorer waits while Pianola records or plays');
    const process = this.process ?? this.start();
    // A restarted process has not yet received the current `Watch`.
    void this.apply();
    const answer = process.call(name, ...args);
    const pingTimer = setInterval(() => {
      void this.killIfFrozen(process);
    }, PING_INTERVAL_MS);
    return answer.finally(() => clearInterval(pingTimer));
  }

  /** Inspects the element before showing the window, because showing the window closes any open menu. */
  async pick(point: Point): Promise<void> {
    if (this.store.state.activity.kind !== 'idle') return;
    try {
      this.emit({ kind: 'picked', inspection: await this.call('pick', point) });
      this.window.show();
    } catch (error) {
      this.messages.notify('warning', `Nothing was picked. ${messageOf(error)}`);
    }
  }

  close(): void {
    this.wanted = null;
    this.process?.kill();
  }

  private start(): ExplorerProcess {
    const process: ExplorerProcess = new Utility(
      EXPLORER_FILE,
      'Pianola explorer',
      new PianolaError(RESTARTED_MESSAGE),
    );
    process.onEvent(this.emit);
    const startedAt = now();
    void process.exited.then(() => {
      this.process = undefined;
      this.applied = 'null';
      // A process that crashes soon after starting would crash again, so it restarts only on the next request.
      if (now() - startedAt > FROZEN_MS) void this.apply();
    });
    return (this.process = process);
  }

  private apply(): Promise<void> {
    const { desktop, activity } = this.store.state;
    const free = desktop.kind === 'ready' && activity.kind === 'idle' && this.window.isVisibleOnScreen;
    const watch = free ? this.wanted : null;
    if (JSON.stringify(watch) === this.applied) return this.applying;
    this.applied = JSON.stringify(watch);
    return (this.applying = (this.process ?? this.start()).call('watch', watch).then(
      () => this.emit({ kind: 'watchError', message: null }),
      (error: unknown) => this.emit({ kind: 'watchError', message: messageOf(error) }),
    ));
  }

  private async killIfFrozen(process: ExplorerProcess): Promise<void> {
    if (this.checking) return;
    this.checking = true;
    if (!(await process.answersWithin(FROZEN_MS))) process.kill();
    this.checking = false;
  }
}
