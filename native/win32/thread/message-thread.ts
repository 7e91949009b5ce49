import { Worker } from 'node:worker_threads';
import { ignoreError } from '../../../core/base/debug';
import { DesktopError, PianolaError, messageOf } from '../../../core/base/errors';
import { RpcClient, type ServerMessage } from '../../shared/process/rpc';
import { trackHandle } from '../../shared/process/sockets';
import { WM_APP } from '../api/constants';
import { user32 } from '../api/user32';
import { HELPER_SCRIPT } from '../helper/spawn';
import type { ThreadService } from './message-loop';
import { Shared, type ThreadEvent, type Topic, type Topics } from './protocol';

const QUIT_TIMEOUT_MS = 500;

interface Subscriber {
  topic: Topic;
  listener(data: never): void;
  leaving?: true;
}

/**
 * The main thread's handle to a worker that runs a Win32 message loop (message-loop.ts). Calls go in, and events come
 * out by topic. Hooks, hotkeys, WinEvents and windows all need such a thread, which must never delay the user's input.
 * The worker starts on first use.
 */
export class MessageThread {
  private readonly failure = new AbortController();
  /** Aborts if the thread dies. */
  readonly lost = this.failure.signal;
  private readonly shared = new Int32Array(new SharedArrayBuffer(4 * Object.keys(Shared).length));
  private readonly subscribers = new Set<Subscriber>();
  private worker?: Worker;
  private exited?: Promise<unknown>;
  private readonly client = new RpcClient<ThreadService, ThreadEvent>((message) => {
    this.worker ??= this.start();
    this.worker.postMessage(message);
    this.wake();
  });
  readonly call = this.client.call.bind(this.client);

  get closed(): boolean {
    return this.client.ended;
  }

  /**
   * Resolves, once subscribed, with an unsubscribe function. That function resolves after the listener's last event.
   */
  async subscribe<T extends Topic>(topic: T, listener: (data: Topics[T]) => void): Promise<() => Promise<void>> {
    const subscriber: Subscriber = { topic, listener };
    const unsubscribe = async (): Promise<void> => {
      subscriber.leaving = true;
      const wanted = [...this.subscribers].some((other) => other.topic === topic && !other.leaving);
      await (wanted ? this.call('sync') : this.call('stop', topic)).catch(ignoreError('desktop'));
      this.subscribers.delete(subscriber);
    };
    this.subscribers.add(subscriber);
    await this.call('start', topic).catch(async (error: unknown) => {
      await unsubscribe();
      throw error;
    });
    return unsubscribe;
  }

  async close(): Promise<void> {
    this.client.end(new PianolaError('The desktop has been closed'));
    this.worker?.ref();
    this.quit();
    await this.exited;
  }

  private start(): Worker {
    const worker = new Worker(HELPER_SCRIPT, { workerData: this.shared, execArgv: [] });
    const untrack = trackHandle(worker);
    // Node waits for its workers at exit, and cannot interrupt one that is blocked in GetMessage.
    const onExit = (): void => {
      this.quit();
      Atomics.wait(this.shared, Shared.finished, 0, QUIT_TIMEOUT_MS);
    };
    process.once('exit', onExit);
    worker.on('message', (message: ServerMessage<ThreadEvent>) => this.client.receive(message));
    this.client.onEvent(({ topic, data }) => {
      for (const each of this.subscribers) if (each.topic === topic) each.listener(data as never);
    });
    worker.once('error', (cause) => {
      const error = new DesktopError(`Pianola's message thread has failed: ${messageOf(cause)}`, 'Start it again.');
      this.client.end(error);
      this.failure.abort(error);
    });
    this.exited = new Promise((resolve) => worker.once('exit', resolve)).then(() => {
      untrack();
      process.off('exit', onExit);
    });
    return worker;
  }

  private quit(): void {
    Atomics.store(this.shared, Shared.quitting, 1);
    this.wake();
  }

  /** A thread that has no id yet needs no wake-up, because it checks for calls when it starts. */
  private wake(): void {
    const id = Atomics.load(this.shared, Shared.threadId);
    if (id && !Atomics.load(this.shared, Shared.finished)) user32.PostThreadMessageW(id, WM_APP, 0, 0);
  }
}
