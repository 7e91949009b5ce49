import type { WindowChange } from '../../core/targeting/window/window-change';
import type { WaitOptions } from '../runtime/options';
import type { Window } from './window';

/** The actions on a window. Each call resolves once the change is confirmed, and calls can be chained. */
export abstract class WindowChanges {
  /** @internal */
  protected abstract change(change: WindowChange, options?: WaitOptions): PendingWindow;

  /** Shows the window, brings it to the front and focuses it. */
  activate(options?: WaitOptions): PendingWindow {
    return this.change({ action: 'activate' }, options);
  }

  /** Focuses the window without changing the stacking order. */
  focus(options?: WaitOptions): PendingWindow {
    return this.change({ action: 'focus' }, options);
  }

  /** Brings the window in front of the others. */
  raise(options?: WaitOptions): PendingWindow {
    return this.change({ action: 'raise' }, options);
  }

  /** Puts the window behind the others. */
  lower(options?: WaitOptions): PendingWindow {
    return this.change({ action: 'lower' }, options);
  }

  minimize(options?: WaitOptions): PendingWindow {
    return this.change({ action: 'minimize' }, options);
  }

  maximize(options?: WaitOptions): PendingWindow {
    return this.change({ action: 'maximize' }, options);
  }

  /** Restores the window from the minimised, maximised or full-screen state. */
  restore(options?: WaitOptions): PendingWindow {
    return this.change({ action: 'restore' }, options);
  }

  /** Moves the top left corner of the window's frame to a screen point. */
  move(x: number, y: number, options?: WaitOptions): PendingWindow {
    return this.change({ action: 'move', x, y }, options);
  }

  /** Sets the size of the window's contents, or with `outer`, of its frame. */
  resize(width: number, height: number, options?: WaitOptions & { outer?: boolean }): PendingWindow {
    return this.change({ action: 'resize', width, height, outer: options?.outer }, options);
  }

  /** Sets the window's title. */
  rename(title: string, options?: WaitOptions): PendingWindow {
    return this.change({ action: 'rename', title }, options);
  }

  /** Keeps the window in front of the others, or with false, stops doing so. */
  keepOnTop(on = true, options?: WaitOptions): PendingWindow {
    return this.change({ action: on ? 'keepOnTop' : 'stopKeepingOnTop' }, options);
  }

  /** Asks the window to close, as its close button would, and waits until it has closed. */
  close(options?: WaitOptions): PendingWindow {
    return this.change({ action: 'close' }, options);
  }
}

/** A promise of a window, on which more changes can be queued. */
export class PendingWindow extends WindowChanges implements Promise<Window> {
  readonly [Symbol.toStringTag] = 'PendingWindow';
  readonly then: Promise<Window>['then'];
  readonly catch: Promise<Window>['catch'];
  readonly finally: Promise<Window>['finally'];

  /** @internal */
  constructor(window: Promise<Window>) {
    super();
    this.then = window.then.bind(window);
    this.catch = window.catch.bind(window);
    this.finally = window.finally.bind(window);
  }

  /** @internal */
  protected change(change: WindowChange, options?: WaitOptions): PendingWindow {
    return new PendingWindow(this.then((window) => window.change(change, options)));
  }
}
