import { JobQueue } from '../../../../../core/base/async';
import { ignoreError } from '../../../../../core/base/debug';
import type { ConsentOptions } from '../../../../../core/ports/capabilities';
import { includes, type Permission } from '../protocol/consent';
import type { ShellClient } from './client';
import { readToken, saveToken } from './token-file';

/** Electron gives each of the app's processes a type. A script that it runs as Node has none. */
const isAppProcess = (): boolean => 'type' in process;

/** What the user has allowed one connection. */
export class ShellConsent {
  private permission?: Permission;
  private readonly queue = new JobQueue();

  constructor(private readonly shell: ShellClient) {
    shell.on('consent.change', ({ permission }) => (this.permission = permission));
  }

  has(permission: Permission): boolean {
    return includes(this.permission, permission);
  }

  /** Takes up an earlier permission to play, if there is one. It never asks the user. */
  async resume(): Promise<{ isLocked: boolean }> {
    return this.shell.call('consent.resume', { token: await readToken() });
  }

  /** Throws a DesktopError if the user refuses. */
  request(permission: Permission, options: ConsentOptions): Promise<void> {
    return this.queue.run(async () => {
      await this.resume();
      if (!this.has(permission)) await this.ask(permission, options);
    });
  }

  private async ask(permission: Permission, { signal, onPrompt }: ConsentOptions): Promise<void> {
    const { shell } = this;
    const token = (await import('node:crypto')).randomBytes(32).toString('hex');
    signal?.throwIfAborted();
    const withdraw = (): void => void shell.call('consent.withdraw').catch(ignoreError('desktop'));
    signal?.addEventListener('abort', withdraw);
    const unlisten = shell.on('consent.prompt', () =>
      onPrompt?.(`GNOME is asking whether Pianola may ${permission} macros. Press Allow to continue.`),
    );
    try {
      const { isRemembered } = await shell.call('consent.request', { permission, token, isForApp: isAppProcess() });
      if (isRemembered) await saveToken(token);
    } catch (error) {
      signal?.throwIfAborted();
      throw error;
    } finally {
      unlisten();
      signal?.removeEventListener('abort', withdraw);
    }
  }
}
