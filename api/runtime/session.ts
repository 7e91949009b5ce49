// Manages the script's connection to the desktop. `holdSession` connects on demand and returns a `Session`, which all
// concurrent calls share. An idle connection closes itself so that the script can exit.

import { setMaxListeners } from 'node:events';
import { JobQueue } from '../../core/base/async';
import { ignoreError } from '../../core/base/debug';
import { StoppedError } from '../../core/base/errors';
import { USED_IN_PLAYING, obtainConsent } from '../../core/capabilities/require';
import type { Desktop } from '../../core/ports/desktop';
import { openDesktop } from '../../native/platform/desktop';
import { keepRunning } from '../../native/shared/process/sockets';
import { ScriptLock } from './script-lock';
import { ScriptPlayer, stopQueuedCalls } from './script-player';

/** An open connection keeps Node running, so it is closed after being unused for this long. */
const IDLE_MS = 250;

/** @internal */
export interface Session {
  desktop: Desktop;
  /** Aborts when the script calls `close`, or the connection to the desktop is lost. */
  ended: AbortSignal;
  /** Serialises all use of the pointer and keyboard, which cannot serve two actions at once. */
  input: JobQueue;
  player: ScriptPlayer;
  lock: ScriptLock;
  /** Registers a clean-up to run before the desktop closes. Returns a function that unregisters it. */
  onClose(release: () => Promise<void>): () => void;
}

/** Consent is settled here, so that the timeout of the script's first call does not run while the user decides. */
async function openWithConsent(): Promise<Desktop> {
  const desktop = await openDesktop();
  try {
    await obtainConsent(desktop, USED_IN_PLAYING, { onPrompt: (text) => console.error(text) });
    return desktop;
  } catch (error) {
    await desktop.close();
    throw error;
  }
}

class Connection {
  readonly session: Promise<Session>;
  holders = 0;
  idleTimer?: NodeJS.Timeout;
  private player?: ScriptPlayer;
  lock?: ScriptLock;
  private readonly end = new AbortController();
  private readonly releases = new Set<() => Promise<void>>();

  constructor() {
    this.session = openWithConsent().then((desktop) => {
      desktop.lost.addEventListener('abort', () => {
        void this.close(desktop.lost.reason).catch(ignoreError('api'));
      });
      const onClose = (release: () => Promise<void>) => {
        this.releases.add(release);
        return () => {
          this.releases.delete(release);
        };
      };
      const player = (this.player = new ScriptPlayer(desktop));
      const onIdle = (): void => {
        if (this.holders === 0 && current === this) this.closeIfUnused();
      };
      const lock = (this.lock = new ScriptLock(desktop, player, onIdle));
      return { desktop, ended: this.end.signal, input: new JobQueue(), player, lock, onClose };
    });
    setMaxListeners(0, this.end.signal);
  }

  /**
   * Closes the idle connection. While a key, a button or the run lock is held, the connection stays open instead, but
   * no longer keeps Node running.
   */
  closeIfUnused(): void {
    if (!this.player?.holding && !this.lock?.held) return this.closeQuietly();
    keepRunning(false);
    process.off('beforeExit', this.closeQuietly).once('beforeExit', this.closeQuietly);
  }

  keepOpen(): void {
    clearTimeout(this.idleTimer);
    process.off('beforeExit', this.closeQuietly);
    keepRunning(true);
  }

  private readonly closeQuietly = (): void => {
    void this.close().catch(ignoreError('api'));
  };

  async close(reason: unknown = new StoppedError('Stopped by close()')): Promise<void> {
    if (current === this) current = undefined;
    this.keepOpen();
    if (this.end.signal.aborted) return;
    this.end.abort(reason);
    const session = await this.session.catch(ignoreError('api'));
    // Wait for any interrupted action to release its keys and buttons.
    await session?.input.run(() => undefined);
    await session?.player.release();
    await session?.lock.release();
    await Promise.allSettled([...this.releases].map((release) => release()));
    await session?.desktop.close();
  }
}

let current: Connection | undefined;

/** @internal Connects if necessary, and keeps the connection open until `release` is called. */
export async function holdSession(): Promise<{ session: Session; release: () => void }> {
  const connection = (current ??= new Connection());
  connection.keepOpen();
  connection.holders++;
  let held = true;
  const release = (): void => {
    if (!held) return;
    held = false;
    if (--connection.holders > 0 || current !== connection) return;
    connection.idleTimer = setTimeout(() => connection.closeIfUnused(), IDLE_MS);
  };
  try {
    return { session: await connection.session, release };
  } catch (error) {
    await connection.close(error);
    throw error;
  }
}

/** @internal */
export async function releaseRunLock(): Promise<void> {
  await current?.lock?.release();
}

/** Cancels all pending calls, closes all event cursors, and disconnects. A later call connects again. */
export async function close(): Promise<void> {
  stopQueuedCalls();
  await current?.close();
}
