import { JobQueue } from '../../core/base/async';
import { fallBackTo } from '../../core/base/debug';
import { withoutClashes } from '../../core/macro/triggers';
import type { Messages } from '../shell/messages';
import type { Store } from '../shell/state';
import type { Supervisor } from '../workers/supervisor';
import type { FolderWatcher } from './folder-watcher';
import type { Scheduler } from './scheduler';

/** Keeps the engine's triggers, the schedules and the watched folders in sync with the library. */
export class TriggerManager {
  private applied = '';
  private readonly queue = new JobQueue();

  constructor(
    private readonly store: Store,
    messages: Messages,
    private readonly supervisor: Supervisor,
    private readonly scheduler: Scheduler,
    private readonly folderWatcher: FolderWatcher,
  ) {
    store.subscribe((change) => {
      // A restarted engine has no triggers registered, and neither has one that lacked the user's consent.
      if (change.desktop ?? change.access) this.applied = '';
      const setting = change.entries ?? change.hotkeys ?? change.preferences ?? change.typedTriggers;
      if (setting !== undefined || (change.desktop ?? change.access ?? change.activity?.kind === 'idle'))
        void messages.report(this.queue.run(() => this.apply()));
    });
  }

  private async apply(): Promise<void> {
    const { entries, hotkeys, preferences, desktop, activity, typedTriggers } = this.store.state;
    const all = entries.flatMap(({ id, name, triggers: stored }) => {
      const triggers = typedTriggers?.id === id ? typedTriggers.before : stored;
      return triggers ? [{ id, name, ...triggers }] : [];
    });
    const key = JSON.stringify([all.sort((a, b) => a.id.localeCompare(b.id)), hotkeys, preferences.triggers]);
    if (key === this.applied || desktop.kind !== 'ready' || activity.kind !== 'idle') return;
    this.applied = key;
    const { usable, problems } = withoutClashes(all, hotkeys);
    const active = preferences.triggers ? usable : [];
    this.scheduler.set(active);
    this.folderWatcher.set(active);
    const engine = await this.supervisor.ready();
    // The supervisor reports an engine crash to the user.
    const taken = await engine.call('setTriggers', active).catch(fallBackTo({}, 'app'));
    for (const [id, hotkey] of Object.entries(taken)) problems[id] = { ...problems[id], hotkey };
    this.store.set({ triggerProblems: problems, activeTriggers: active.map(({ id }) => id) });
  }
}
