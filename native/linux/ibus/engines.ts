import { ignoreError } from '../../../core/base/debug';
import { DBusError, DisconnectedError, PROPERTIES } from '../dbus/connection';
import { ibusAddress } from './address';
import { IBusConnection } from './bus';
import { readInputMode, restoreInputMode, type InputMode } from './input-mode';

const IBUS = { destination: 'org.freedesktop.IBus', path: '/org/freedesktop/IBus', interface: 'org.freedesktop.IBus' };
/**
 * This engine passes on the symbols of whatever layout X has. The daemon never changes the layout: the panel and the
 * `ibus engine` command do that themselves, when they are the ones that switch.
 */
const PLAIN_ENGINE = 'xkb:us::eng';

/** The user's own engine, saved so that it can be restored. */
export interface UserEngine {
  name: string;
  mode?: InputMode;
}

/** Reads and changes the engine that IBus gives to all programs. */
export class Engines {
  private readonly bus: IBusConnection;

  constructor(address: string) {
    this.bus = new IBusConnection(address);
  }

  /** The name of the active engine, unless it is only a keyboard layout. */
  async composing(): Promise<string | undefined> {
    const name = await this.active();
    return name?.startsWith('xkb:') ? undefined : name;
  }

  async describe(name: string): Promise<UserEngine> {
    return { name, mode: await readInputMode(this.bus).catch(ignoreError('desktop')) };
  }

  async choosePlain(): Promise<void> {
    await this.choose(PLAIN_ENGINE);
  }

  /** Restores the user's engine, unless the user has chosen another one in the meantime. */
  async restore({ name, mode }: UserEngine): Promise<void> {
    if ((await this.active()) !== PLAIN_ENGINE) return;
    await this.choose(name);
    if (mode) await restoreInputMode(this.bus, mode);
  }

  close(): void {
    this.bus.close();
  }

  private async active(): Promise<string | undefined> {
    const get = { interface: PROPERTIES, member: 'Get', signature: 'ss', body: [IBUS.interface, 'GlobalEngine'] };
    try {
      // An IBusEngineDesc holds its type's name, attachments, and then the engine's name.
      const [description] = (await this.bus.call({ ...IBUS, ...get })) as [[string, unknown, string]];
      return description[2];
    } catch (error) {
      // IBus answers with an error while it has no engine, and a daemon that has ended composes nothing.
      if (error instanceof DBusError || error instanceof DisconnectedError) return undefined;
      throw error;
    }
  }

  private choose(name: string): Promise<unknown> {
    return this.bus.call({ ...IBUS, member: 'SetGlobalEngine', signature: 's', body: [name] });
  }
}

/** Restores the engine after a player has exited without doing so. */
export async function restoreEngine(engine: UserEngine): Promise<void> {
  const address = await ibusAddress();
  if (!address) return;
  const engines = new Engines(address);
  await engines.restore(engine).finally(() => engines.close());
}
