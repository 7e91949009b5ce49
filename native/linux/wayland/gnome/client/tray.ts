import { ignoreError } from '../../../../../core/base/debug';
import { PROTOCOL_VERSION } from '../protocol/protocol';
import type { TrayItem } from '../protocol/tray';
import { ShellClient } from './client';
import { ShellConsent } from './consent';
import { discoverExtension } from './discover';

const RETRY_MS = 2000;

export interface TrayListener {
  onCommand(command: string): void;
  /** Called when the menu appears in the top bar, and when it goes. It is there only while the app may play. */
  onShown?(isShown: boolean): void;
  /** Called when the extension serves again, after the screen was locked, access was revoked, or it was not running. */
  onShellBack?(): void;
}

/** The app's menu in the extension's indicator. It never asks for consent, and it connects again by itself. */
export class ShellTray {
  private items: TrayItem[] = [];
  private connection?: { shell: ShellClient; consent: ShellConsent };
  private timer?: NodeJS.Timeout;
  private isShown = false;
  private isClosed = false;

  constructor(private readonly listener: TrayListener) {
    this.attempt(false);
  }

  set(items: TrayItem[]): void {
    this.items = items;
    if (!this.connection?.consent.has('play')) return;
    this.connection.shell.call('tray.set', { items }).then(() => this.setShown(true), ignoreError('app'));
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    this.connection?.shell.close();
  }

  private attempt(isRetry: boolean): void {
    void this.connect()
      .catch(ignoreError('app'))
      .then((isConnected) => {
        if (!isConnected) this.retry();
        else if (isRetry) this.listener.onShellBack?.();
      });
  }

  private retry(): void {
    this.connection = undefined;
    this.setShown(false);
    if (!this.isClosed) this.timer = setTimeout(() => this.attempt(true), RETRY_MS).unref();
  }

  private async connect(): Promise<boolean> {
    const found = await discoverExtension();
    if (found.kind !== 'extension' || found.version !== PROTOCOL_VERSION) return false;
    const shell = new ShellClient(found.address);
    const consent = new ShellConsent(shell);
    const state = await consent.resume().catch(ignoreError('app'));
    if (!state || state.isLocked || this.isClosed || shell.lost.aborted) {
      shell.close();
      return false;
    }
    this.connection = { shell, consent };
    shell.on('tray.command', ({ command }) => this.listener.onCommand(command));
    shell.on('consent.change', () => this.set(this.items));
    shell.lost.addEventListener('abort', () => this.retry());
    this.set(this.items);
    return true;
  }

  private setShown(isShown: boolean): void {
    if (isShown !== this.isShown) this.listener.onShown?.(isShown);
    this.isShown = isShown;
  }
}
