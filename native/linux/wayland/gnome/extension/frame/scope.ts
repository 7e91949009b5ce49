import GLib from 'gi://GLib';
import type GObject from 'gi://GObject';

/** Logs an error to the Shell's journal. The message is left out, because it can quote typed text. */
export function logFailure(error: unknown): void {
  const { name, stack } = error instanceof Error ? error : { name: typeof error, stack: '' };
  console.warn(`Pianola's extension caught an error (${name}):\n${stack}`);
}

/** Wraps a callback that the Shell will call, so that an error in it is logged and goes no further. */
export function guarded<Args extends unknown[], Value>(
  callback: (...args: Args) => Value,
): (...args: Args) => Value | undefined {
  return (...args) => {
    try {
      return callback(...args);
    } catch (error) {
      logFailure(error);
      return undefined;
    }
  };
}

/** Holds what must be released together. Register each thing as soon as it is acquired. */
export class Scope {
  private readonly releases = new Set<() => void>();
  isReleased = false;

  /** Returns a function that runs `release` early. It runs only once, and at once if the scope is already released. */
  add(release: () => void): () => void {
    const once = (): void => {
      if (this.releases.delete(once)) guarded(release)();
    };
    this.releases.add(once);
    if (this.isReleased) once();
    return once;
  }

  /** A scope that is released with this one, or earlier. */
  child(): Scope {
    const child = new Scope();
    child.add(this.add(() => child.release()));
    return child;
  }

  /** Connects a guarded handler to a signal. The handler gets the signal's arguments without the emitter. */
  connect<Args extends unknown[]>(
    emitter: GObject.Emitter,
    signal: string,
    handler: (...args: Args) => unknown,
  ): () => void {
    const id = emitter.connect(
      signal,
      guarded((_emitter: unknown, ...args: unknown[]) => handler(...(args as Args))),
    );
    return this.add(() => emitter.disconnect(id));
  }

  /** Calls a guarded `callback` once, after `ms`. Returns the function that cancels it. */
  timeout(ms: number, callback: () => void): () => void {
    let hasFired = false;
    const id = GLib.timeout_add(GLib.PRIORITY_DEFAULT, ms, () => {
      hasFired = true;
      cancel();
      guarded(callback)();
      return GLib.SOURCE_REMOVE;
    });
    const cancel = this.add(() => hasFired || GLib.source_remove(id));
    return cancel;
  }

  /** Releases everything, the newest first. */
  release(): void {
    this.isReleased = true;
    for (const release of [...this.releases].reverse()) release();
  }
}
