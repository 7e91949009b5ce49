import { DesktopError } from '../../../../../core/base/errors';
import { DBusConnection, DisconnectedError } from '../../../dbus/connection';
import type { Message } from '../../../dbus/message';
import {
  CALLER_INTERFACE,
  OBJECT_PATH,
  type Events,
  type MethodName,
  type Methods,
  type Reply,
  type Result,
} from '../protocol/protocol';

type Listener = (payload: never) => void;

/** One connection to the extension. The extension releases all that the connection holds when it ends. */
export class ShellClient {
  private readonly loss = new AbortController();
  /** Aborts with a DesktopError if the extension ends the connection, as it does when the screen locks. */
  readonly lost = this.loss.signal;
  private readonly connection: DBusConnection;
  private readonly listeners = new Map<string, Set<Listener>>();
  private isClosing = false;

  constructor(address: string) {
    this.connection = new DBusConnection(address, 'peer');
    this.connection.onSignal = (signal) => this.dispatch(signal);
    this.connection.onClose = () => {
      if (!this.isClosing) this.loss.abort(connectionEnded());
    };
    this.on('connection.end', ({ lack, remedy }) => this.loss.abort(new DesktopError(lack, remedy)));
  }

  /** The extension starts calls in the order in which they are made. Rejects with a DesktopError. */
  async call<Name extends MethodName>(name: Name, ...params: Parameters<Methods[Name]>): Promise<Result<Name>> {
    const body = [name, JSON.stringify((params as unknown[])[0] ?? null)];
    const [json] = await this.connection
      .call({ path: OBJECT_PATH, interface: CALLER_INTERFACE, member: 'Call', signature: 'ss', body })
      .catch((error: unknown) => {
        this.lost.throwIfAborted();
        throw error instanceof DisconnectedError ? connectionEnded() : error;
      });
    const { result, problem } = JSON.parse(json as string) as Reply;
    if (problem) throw new DesktopError(problem.lack, problem.remedy);
    return result as Result<Name>;
  }

  /** Returns the function that stops the calls. */
  on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void {
    const listeners = this.listeners.get(name) ?? new Set();
    this.listeners.set(name, listeners.add(listener));
    return () => void listeners.delete(listener);
  }

  close(): void {
    this.isClosing = true;
    this.connection.close();
  }

  private dispatch({ member, body }: Message): void {
    if (member !== 'Event') return;
    const [name, json] = body as [string, string];
    const payload = JSON.parse(json) as never;
    for (const listener of [...(this.listeners.get(name) ?? [])]) listener(payload);
  }
}

function connectionEnded(): DesktopError {
  return new DesktopError(
    "The connection to Pianola's GNOME Shell extension has ended.",
    'Run "pianola doctor" to see whether the extension is active, and try again.',
  );
}
