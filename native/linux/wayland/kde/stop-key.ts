// Escape is a global shortcut while a macro plays. All of Pianola's processes share that one shortcut, so that any of
// them can switch it off for the moment in which it plays an Escape of its own.

import { JobQueue } from '../../../../core/base/async';
import { ignoreError } from '../../../../core/base/debug';
import { DesktopError } from '../../../../core/base/errors';
import type { StopWatch } from '../../../../core/ports/stop';
import { DAEMON } from '../../dbus/connection';
import { askBus, type KWinBus } from './kwin-bus';
import { withAnyModifiers } from './qt-keys';
import { UNSAVED, type GlobalShortcuts, type Shortcut } from './shortcuts';

const STOP: Shortcut = {
  action: `${UNSAVED}stop`,
  // Each process that watches stands in the queue for this bus name, which tells the last one that it is the last.
  holder: 'app.pianola.Pianola.StopKey',
  label: 'Stop the macro',
  // The macro may be holding modifiers when the user presses Escape.
  keys: withAnyModifiers('Escape'),
};

export class StopKey {
  private readonly queue = new JobQueue();
  private readonly watchers = new Set<() => void>();

  constructor(
    private readonly bus: KWinBus,
    private readonly shortcuts: GlobalShortcuts,
  ) {
    shortcuts.listeners.add((action, down) => {
      if (down && action === STOP.action) this.watchers.forEach((watcher) => watcher());
    });
  }

  async watch(onStop: () => void): Promise<StopWatch> {
    const watcher = (): void => onStop();
    const close = (): Promise<void> => this.queue.run(() => this.remove([watcher]));
    this.watchers.add(watcher);
    try {
      await this.queue.run(() => this.register());
    } catch (error) {
      await close();
      throw error;
    }
    return { close };
  }

  /** Runs `press` while Escape reaches programs. */
  async pass(press: () => Promise<void>): Promise<void> {
    await this.shortcuts.deactivate(STOP);
    try {
      await press();
    } finally {
      await this.shortcuts.activate(STOP);
    }
  }

  close(): Promise<void> {
    return this.queue.run(() => this.remove([...this.watchers]));
  }

  private async register(): Promise<void> {
    await this.bus.connection.call({ ...DAEMON, member: 'RequestName', signature: 'su', body: [STOP.holder, 0] });
    if ((await this.shortcuts.register(STOP)).includes(STOP.keys[0]!)) return;
    throw new DesktopError(
      'Escape is a global shortcut of another program, so you could not stop the macro, and nothing is played.',
      'Remove that shortcut in System Settings, under Keyboard and Shortcuts.',
    );
  }

  private async remove(watchers: (() => void)[]): Promise<void> {
    if (watchers.length === 0) return;
    await this.shortcuts.waitForPresses().catch(ignoreError('desktop'));
    for (const watcher of watchers) this.watchers.delete(watcher);
    if (this.watchers.size === 0) await this.release().catch(ignoreError('desktop'));
  }

  private async release(): Promise<void> {
    const isNeeded = (): Promise<boolean> => askBus(this.bus.connection, 'NameHasOwner', STOP.holder);
    await askBus(this.bus.connection, 'ReleaseName', STOP.holder);
    if (await isNeeded()) return;
    await this.shortcuts.unregister(STOP);
    // Another process may have begun to watch between those two calls.
    if (await isNeeded()) await this.shortcuts.register(STOP);
  }
}
