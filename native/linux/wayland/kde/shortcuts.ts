// Global shortcuts, through KDE's service kglobalaccel, which runs inside KWin.

import type { Message } from '../../dbus/message';
import { askBus, type KWinBus } from './kwin-bus';
import { COMPONENT, SHORTCUTS, type ShortcutLease } from './protocol';
import type { ScriptHost } from './script-host';

/** KDE does not save a shortcut whose name begins with this. */
export const UNSAVED = '_k_session:';
const SET_PRESENT = 2;
const NO_AUTOLOADING = 4;
const SIGNALS = `type='signal',interface='org.kde.kglobalaccel.Component',arg0='${COMPONENT}'`;

export interface Shortcut extends ShortcutLease {
  /** What KDE's settings show. */
  label: string;
  keys: number[];
}

export class GlobalShortcuts {
  /** KWin repeats the press while the keys are held. */
  readonly listeners = new Set<(action: string, down: boolean) => void>();
  private readonly leases = new Map<string, ShortcutLease>();
  private subscription?: Promise<unknown>;

  constructor(
    private readonly bus: KWinBus,
    private readonly script: ScriptHost,
  ) {
    bus.signalListeners.add((signal) => this.receive(signal));
  }

  /** A shortcut that belongs to this connection alone. */
  own(name: string, label: string, keys: number[]): Shortcut {
    const holder = this.bus.connection.uniqueName;
    return { action: `${UNSAVED}${name} ${holder}`, holder, label, keys };
  }

  /** Returns the keys that it got, without those that other shortcuts have. The script removes it after a crash. */
  async register(shortcut: Shortcut): Promise<number[]> {
    const { action, holder, keys } = shortcut;
    await (this.subscription ??= askBus(this.bus.connection, 'AddMatch', SIGNALS));
    this.leases.set(action, { action, holder });
    await this.script.send('setLeases', [...this.leases.values()]);
    await this.removeAbandoned(keys[0]!);
    await this.call('doRegister', 'as', idOf(shortcut));
    return this.activate(shortcut);
  }

  /** Does nothing, and returns no keys, for a shortcut that is not registered. */
  async activate(shortcut: Shortcut): Promise<number[]> {
    const [keys] = await this.call('setShortcut', 'asaiu', idOf(shortcut), shortcut.keys, SET_PRESENT | NO_AUTOLOADING);
    return keys as number[];
  }

  /** Lets its keys reach programs until it is activated again. */
  async deactivate(shortcut: Shortcut): Promise<void> {
    await this.call('setInactive', 'as', idOf(shortcut));
  }

  async unregister({ action }: ShortcutLease): Promise<void> {
    this.leases.delete(action);
    await this.call('unregister', 'ss', COMPONENT, action);
  }

  /** Resolves once the presses that KWin has seen so far have been reported. */
  async waitForPresses(): Promise<void> {
    await this.call('action', 'i', 0);
  }

  /** A process that has just crashed keeps its shortcuts until its script has noticed. */
  private async removeAbandoned(key: number): Promise<void> {
    const [[component, action = '']] = (await this.call('action', 'i', key)) as [string[]];
    const holder = component === COMPONENT ? / (:[\d.]+)$/.exec(action)?.[1] : undefined;
    if (holder && !(await askBus<boolean>(this.bus.connection, 'NameHasOwner', holder))) {
      await this.unregister({ action, holder });
    }
  }

  private call(member: string, signature: string, ...body: unknown[]): Promise<unknown[]> {
    return this.bus.connection.call({ ...SHORTCUTS, member, signature, body });
  }

  private receive({ member, body: [component, action] }: Message): void {
    const down = member === 'globalShortcutPressed';
    if (component !== COMPONENT || (!down && member !== 'globalShortcutReleased')) return;
    for (const listener of this.listeners) listener(action as string, down);
  }
}

function idOf({ action, label }: Shortcut): string[] {
  return [COMPONENT, action, 'Pianola', label];
}
