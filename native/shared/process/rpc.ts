// Typed calls and events between two processes or threads. The owner of a channel passes in the function that sends a
// message, and hands each message that arrives to `receive`. Arguments, results and events must be plain data.
import { abortable } from '../../../core/base/async';
import { decodeError, encodeError, type EncodedError } from './rpc-errors';

/** An object whose members are all functions. */
export type Service<S> = Record<keyof S, (...args: never[]) => unknown>;

type Call = { type: 'call'; id: number; method: string; args: unknown[]; cancellable: boolean };
export type ClientMessage = Call | { type: 'cancel'; id: number };
export type ServerMessage<Event> =
  { type: 'reply'; id: number; result?: unknown; error?: EncodedError } | { type: 'event'; event: Event };

/** The side that makes calls and receives events. */
export class RpcClient<S extends Service<S>, Event = never> {
  private readonly pending = new Map<number, { resolve(result: unknown): void; reject(error: unknown): void }>();
  private readonly listeners = new Set<(event: Event) => void>();
  private lastId = 0;
  private endReason?: Error;

  constructor(private readonly send: (message: ClientMessage) => void) {}

  get ended(): boolean {
    return this.endReason !== undefined;
  }

  /**
   * The last argument may be an AbortSignal. When it aborts, the call rejects at once with its reason, and the signal
   * that the method received in its place aborts too.
   */
  call<M extends keyof S & string>(method: M, ...args: Parameters<S[M]>): Promise<Awaited<ReturnType<S[M]>>> {
    return this.request(method, args) as Promise<Awaited<ReturnType<S[M]>>>;
  }

  /** Resolves once the other side is answering calls. */
  async ping(): Promise<void> {
    await this.request('ping', []);
  }

  /** Returns the function that removes the listener. */
  onEvent(listener: (event: Event) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Ignores a message of any other shape, since a user's script can write to its channel. */
  receive(message: ServerMessage<Event> | null): void {
    if (message?.type === 'event') for (const listener of this.listeners) listener(message.event);
    if (message?.type !== 'reply') return;
    const call = this.pending.get(message.id);
    if (message.error) call?.reject(decodeError(message.error));
    else call?.resolve(message.result);
  }

  /** Call it when the other side has ended. Pending calls and all later calls reject with the first `reason`. */
  end(reason: Error): void {
    this.endReason ??= reason;
    for (const call of this.pending.values()) call.reject(this.endReason);
  }

  private async request(method: string, args: unknown[]): Promise<unknown> {
    const last = args.at(-1);
    const signal = last instanceof AbortSignal ? last : undefined;
    signal?.throwIfAborted();
    if (this.endReason) throw this.endReason;
    const id = ++this.lastId;
    const reply = new Promise((resolve, reject) => this.pending.set(id, { resolve, reject }));
    try {
      this.send({ type: 'call', id, method, args: signal ? args.slice(0, -1) : args, cancellable: !!signal });
      return await (signal ? abortable(reply, signal) : reply);
    } finally {
      this.pending.delete(id);
      if (signal?.aborted && !this.ended) this.send({ type: 'cancel', id });
    }
  }
}

/** The side that answers calls and emits events. */
export class RpcServer<Event = never> {
  private readonly cancellers = new Map<number, AbortController>();

  constructor(private readonly send: (message: ServerMessage<Event>) => void) {}

  readonly emit = (event: Event): void => this.send({ type: 'event', event });

  /** A method that returns no promise is answered before this returns, so a thread needs no event loop to serve. */
  receive<S extends Service<S>>(service: S, message: ClientMessage): void {
    const { id } = message;
    if (message.type === 'cancel') return this.cancellers.get(id)?.abort();
    const succeed = (result: unknown): void => this.send({ type: 'reply', id, result });
    const fail = (error: unknown): void => this.send({ type: 'reply', id, error: encodeError(error) });
    try {
      const result = message.method === 'ping' ? undefined : this.invoke(service, message);
      if (result instanceof Promise) result.then(succeed).catch(fail);
      else succeed(result);
    } catch (error) {
      fail(error);
    }
  }

  private invoke<S extends Service<S>>(service: S, { id, method, args, cancellable }: Call): unknown {
    const run = (...all: unknown[]): unknown => service[method as keyof S](...(all as never[]));
    if (!cancellable) return run(...args);
    const canceller = new AbortController();
    const result = run(...args, canceller.signal);
    this.cancellers.set(id, canceller);
    return Promise.resolve(result).finally(() => this.cancellers.delete(id));
  }
}
