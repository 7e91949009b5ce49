// A connection to the Secret Service, which is the D-Bus interface of GNOME Keyring, KWallet and KeePassXC.

import { LATE, abortable, within } from '../../../core/base/async';
import { DesktopError, messageOf } from '../../../core/base/errors';
import { KeyringLockedError, NoKeyringError, type KeyringAccess } from '../../../core/ports/keyring';
import { DAEMON, DBusConnection, DBusError, PROPERTIES } from '../dbus/connection';
import type { Call } from '../dbus/message';
import { connectSessionBus } from '../dbus/session-bus';

const REPLY_TIMEOUT_MS = 5000;
/** How long the user has to answer the keyring's own dialog. */
const PROMPT_TIMEOUT_MS = 120_000;

const DESTINATION = 'org.freedesktop.secrets';
export const SERVICE_PATH = '/org/freedesktop/secrets';
export const INTERFACE = 'org.freedesktop.Secret';
/** The path that stands for no object. */
export const NONE = '/';

/** The errors of the bus itself that mean that no program offers the service. */
const NOT_OFFERED = /\.(ServiceUnknown|NameHasNoOwner|NoReply|TimedOut|Spawn\.\w+)$|^org\.freedesktop\.systemd1\./;
const INSTALL_REMEDY = 'Install and start GNOME Keyring, KWallet or KeePassXC in your desktop session.';

const noKeyring = (why: string): NoKeyringError => new NoKeyringError(`There is no keyring: ${why}.`, INSTALL_REMEDY);
const locked = (lack = 'The keyring is locked.'): KeyringLockedError =>
  new KeyringLockedError(lack, 'Unlock it, for example in Passwords and Keys, and try again.');

function explain(error: unknown): DesktopError {
  if (!(error instanceof DBusError)) return noKeyring(`the session bus cannot be reached (${messageOf(error)})`);
  if (NOT_OFFERED.test(error.code)) return noKeyring('no program on the session bus offers the Secret Service');
  if (error.code.endsWith('.IsLocked')) return locked();
  return new DesktopError(`The keyring refused: ${error.message}`, "Check the keyring's own settings, and try again.");
}

function connect(): DBusConnection {
  const address = process.env.PIANOLA_KEYRING_BUS;
  try {
    return address ? new DBusConnection(address, 'bus') : connectSessionBus();
  } catch (error) {
    throw explain(error);
  }
}

export class SecretService {
  private readonly bus = connect();

  private constructor(private readonly access: KeyringAccess) {}

  /** Closing the connection also ends its sessions, and takes its prompts off the screen. */
  static async use<T>(access: KeyringAccess, work: (service: SecretService) => Promise<T>): Promise<T> {
    const service = new SecretService(access);
    try {
      return await (access.signal ? abortable(work(service), access.signal) : work(service));
    } finally {
      service.bus.close();
    }
  }

  get mayPrompt(): boolean {
    return this.access.mayPrompt ?? false;
  }

  /** `method` is an interface of the service and one of its members, such as `Item.Delete`. */
  call<Reply extends unknown[]>(path: string, method: string, signature?: string, ...body: unknown[]): Promise<Reply> {
    const [owner, member] = method.split('.') as [string, string];
    return this.send({ destination: DESTINATION, path, interface: `${INTERFACE}.${owner}`, member, signature, body });
  }

  async property<Value>(path: string, property: string): Promise<Value> {
    const [owner, name] = property.split('.');
    const get = { destination: DESTINATION, path, interface: PROPERTIES, member: 'Get', signature: 'ss' };
    const [value] = await this.send<[Value]>({ ...get, body: [`${INTERFACE}.${owner}`, name] });
    return value;
  }

  /** Opens the session that values travel in. Only the user's own programs reach this bus, and they may all ask. */
  async openSession(): Promise<string> {
    const input = { signature: 's', value: '' };
    const [, session] = await this.call<[unknown, string]>(SERVICE_PATH, 'Service.OpenSession', 'sv', 'plain', input);
    return session;
  }

  async unlock(paths: string[]): Promise<void> {
    if (paths.length === 0) return;
    const [, prompt] = await this.call<[string[], string]>(SERVICE_PATH, 'Service.Unlock', 'ao', paths);
    await this.complete(prompt);
  }

  /** Shows the dialog that a call has asked for, if any, and returns its result. */
  async complete(prompt: string): Promise<unknown> {
    if (prompt === NONE) return undefined;
    if (!this.mayPrompt) throw locked();
    const completed = new Promise<unknown[]>((resolve) => {
      this.bus.onSignal = ({ path, member, body }) => {
        if (path === prompt && member === 'Completed') resolve(body);
      };
      this.bus.onClose = () => resolve([true]);
    });
    const rule = `type='signal',sender='${DESTINATION}',interface='${INTERFACE}.Prompt',member='Completed'`;
    await this.send({ ...DAEMON, member: 'AddMatch', signature: 's', body: [rule] });
    await this.call(prompt, 'Prompt.Prompt', 's', '');
    const outcome = await within(PROMPT_TIMEOUT_MS, completed);
    const [isDismissed, result] = outcome === LATE ? [true] : outcome;
    if (isDismissed) throw locked('The keyring was not unlocked.');
    return result;
  }

  private async send<Reply extends unknown[]>(call: Call): Promise<Reply> {
    const reply = await within(REPLY_TIMEOUT_MS, this.bus.call(call)).catch((error: unknown) => {
      throw explain(error);
    });
    if (reply === LATE) throw new NoKeyringError('The keyring does not answer.', 'Restart it, or log in again.');
    return reply as Reply;
  }
}
