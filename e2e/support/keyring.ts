import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { DAEMON, DBusConnection } from '../../native/linux/dbus/connection';
import type { Desktop } from './desktop';
import type { Running } from './process';
import { until } from './until';
import { User } from './user';
import { AppWindow } from './windows';

const PASSWORD = 'keyring-password';
const SERVICE = 'org.freedesktop.secrets';
const PROMPTER = 'org.gnome.keyring.SystemPrompter';

/** A real GNOME Keyring on a test desktop's own bus, with its files in that desktop's folder. */
export class Keyring {
  private readonly bus: DBusConnection;
  private daemon?: Running;
  private prompter?: Running;

  private constructor(private readonly desktop: Desktop) {
    this.bus = new DBusConnection(desktop.env.DBUS_SESSION_BUS_ADDRESS!, 'bus');
  }

  /** Starts it empty and unlocked, as a first login does. */
  static async start(desktop: Desktop): Promise<Keyring> {
    const keyring = new Keyring(desktop);
    await keyring.restart({ locked: false });
    return keyring;
  }

  /** The new daemon knows only what the last one wrote to disk. */
  async restart({ locked }: { locked: boolean }): Promise<void> {
    await this.end(this.daemon, SERVICE);
    const args = ['--foreground', '--components=secrets', ...(locked ? [] : ['--unlock'])];
    this.daemon = this.desktop.start('gnome-keyring-daemon', args);
    this.daemon.child.stdin!.end(locked ? '' : PASSWORD);
    await this.daemon.until('the keyring is on the bus', () => this.isOnBus(SERVICE));
  }

  /** Starts the program that shows the keyring's dialogs, which a real desktop's bus starts on demand. */
  async startPrompter(): Promise<void> {
    this.prompter = this.desktop.start('/usr/libexec/gcr-prompter', [], { env: { GCR_PERSIST: '1' } });
    await this.prompter.until('the prompter is on the bus', () => this.isOnBus(PROMPTER));
  }

  /** Answers the dialog that asks for the keyring's password. */
  async answerPrompt(how: 'unlock' | 'cancel'): Promise<void> {
    const dialog = await AppWindow.find(this.desktop, 'Unlock Login Keyring');
    await dialog.activate();
    const user = new User(this.desktop);
    if (how === 'unlock') await user.types(PASSWORD);
    await user.presses(how === 'unlock' ? 'Return' : 'Escape');
    await dialog.gone();
  }

  /** Ends it, and deletes what it holds. */
  async stop(): Promise<void> {
    await this.end(this.daemon, SERVICE);
    await this.end(this.prompter, PROMPTER);
    this.bus.close();
    rmSync(join(this.desktop.env.XDG_DATA_HOME!, 'keyrings'), { recursive: true, force: true });
  }

  private async end(program: Running | undefined, name: string): Promise<void> {
    await program?.stop();
    await until(`${name} to leave the bus`, async () => !(await this.isOnBus(name)));
  }

  private async isOnBus(name: string): Promise<boolean> {
    const [isOwned] = await this.bus.call({ ...DAEMON, member: 'NameHasOwner', signature: 's', body: [name] });
    return isOwned === true;
  }
}
