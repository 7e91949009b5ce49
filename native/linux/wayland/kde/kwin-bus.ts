import { DesktopError } from '../../../../core/base/errors';
import { DAEMON, type DBusConnection } from '../../dbus/connection';
import type { Message } from '../../dbus/message';
import { KWIN } from './protocol';

/** Calls a method of the bus itself that takes one string. */
export async function askBus<Result>(bus: DBusConnection, member: string, argument: string): Promise<Result> {
  const [result] = await bus.call({ ...DAEMON, member, signature: 's', body: [argument] });
  return result as Result;
}

/** A session bus connection that passes on only the calls and signals that KWin itself has sent. */
export class KWinBus {
  onCall?: (call: Message) => void;
  readonly signalListeners = new Set<(signal: Message) => void>();
  private readonly loss = new AbortController();
  readonly lost = this.loss.signal;

  /** `kwinName` is KWin's unique name, which no other program can take. */
  private constructor(
    readonly connection: DBusConnection,
    readonly kwinName: string,
  ) {
    connection.onClose = () => this.lose();
    connection.onSignal = (signal) => {
      if (signal.sender === kwinName) this.signalListeners.forEach((listener) => listener(signal));
      else if (signal.sender === DAEMON.destination && signal.member === 'NameOwnerChanged') this.lose();
    };
    connection.onCall = (call) => {
      if (call.sender === kwinName && this.onCall) this.onCall(call);
      else connection.refuse(call);
    };
  }

  /** Undefined if KWin is not running. */
  static async find(connection: DBusConnection): Promise<KWinBus | undefined> {
    if (!(await askBus<boolean>(connection, 'NameHasOwner', KWIN))) return undefined;
    await askBus(connection, 'AddMatch', `sender='${DAEMON.destination}',member='NameOwnerChanged',arg0='${KWIN}'`);
    return new KWinBus(connection, await askBus<string>(connection, 'GetNameOwner', KWIN));
  }

  close(): void {
    this.connection.onClose = undefined;
    this.connection.close();
  }

  private lose(): void {
    this.loss.abort(new DesktopError('The connection to KWin was lost.', 'Start Pianola again.'));
  }
}
