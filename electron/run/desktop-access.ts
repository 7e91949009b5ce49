import { JobQueue } from '../../core/base/async';
import { ignoreError } from '../../core/base/debug';
import { setUp, setupState } from '../../native/services/setup';
import type { Store } from '../shell/state';
import type { EngineProcess } from '../workers/supervisor';
import type { HotkeySettings } from './hotkeys';

/**
 * Keeps the app's state informed of what the desktop allows. The app asks for no consent when it starts, so it
 * registers its hotkeys and triggers once the user has given consent, by the Allow button or by playing a macro.
 */
export class DesktopAccessTracker {
  private readonly queue = new JobQueue();

  constructor(
    private readonly store: Store,
    private readonly hotkeys: HotkeySettings,
    private readonly readyEngine: () => Promise<EngineProcess>,
  ) {
    store.subscribe(({ activity }) => {
      if (activity?.kind === 'idle') this.refreshQuietly();
    });
  }

  /** Call it for each new engine, before that is given any work. */
  async install(engine: EngineProcess): Promise<void> {
    const access = await engine.call('readAccess');
    this.store.set({ access });
    await this.hotkeys.install(engine, access.capabilities.hotkeys.state === 'ready');
  }

  async readSetup(): Promise<void> {
    this.store.set({ setup: await setupState() });
  }

  /** Installs what this desktop needs, as `pianola setup` does. */
  async setUp(): Promise<void> {
    this.store.set({ setup: await setUp() });
  }

  /** Has the desktop ask the user whether Pianola may play and register hotkeys. */
  async requestConsent(): Promise<void> {
    await (await this.readyEngine()).call('requestConsent');
    await this.refresh();
  }

  /** The user may have given or withdrawn consent outside the app. A lost desktop is reported by the supervisor. */
  refreshQuietly(): void {
    this.refresh().catch(ignoreError('app'));
  }

  private refresh(): Promise<void> {
    return this.queue.run(async () => {
      const engine = await this.readyEngine();
      const before = this.store.state.access;
      const access = await engine.call('readAccess');
      if (JSON.stringify(access) === JSON.stringify(before)) return;
      // The window shows that consent is given only once the hotkeys work.
      const { state } = access.capabilities.hotkeys;
      if (state !== before.capabilities.hotkeys.state) await this.hotkeys.install(engine, state === 'ready');
      this.store.set({ access });
    });
  }
}
