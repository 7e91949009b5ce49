import { parentChannel } from '../../shared/process/scripts/parent-channel';
import { startHelper } from '../helper/script';

/** The message from a script's input session to its parent: whether a key or button may be down. */
export interface Note {
  holding: boolean;
}

export interface InputWatchdog {
  /** Must be called before any key or button is pressed. */
  arm(): void;
  /** Stops the watchdog, once all keys and buttons have been released. */
  dismiss(): Promise<void>;
}

/** Starts a separate process that releases the player's keys and buttons if the player is killed. */
export function startWatchdog(): InputWatchdog {
  const { emit } = parentChannel;
  const report = (holding: boolean): void => emit?.({ kind: 'input', message: { holding } });
  if (emit) return { arm: () => report(true), dismiss: async () => report(false) };
  // Node kills a process's children when it dies, unless they are detached.
  const child = startHelper('watchdog', { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
  const stdin = child.stdin!;
  child.on('error', () => undefined).unref();
  stdin.on('error', () => undefined);
  let armed = false;
  return {
    arm() {
      if (!armed) stdin.write('armed');
      armed = true;
    },
    async dismiss() {
      child.kill();
      stdin.destroy();
    },
  };
}
