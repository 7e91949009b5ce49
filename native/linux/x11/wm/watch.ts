import { ignoreError } from '../../../../core/base/debug';
import type { XConnection } from '../protocol/connection';
import { EventCode, EventMask, eventCode } from '../protocol/wire';
import type { WindowList } from './window-list';

const PROPERTIES = [
  '_NET_CLIENT_LIST',
  '_NET_CLIENT_LIST_STACKING',
  '_NET_ACTIVE_WINDOW',
  '_NET_CURRENT_DESKTOP',
  '_NET_WM_NAME',
  'WM_NAME',
  'WM_CLASS',
  '_NET_WM_STATE',
  '_NET_FRAME_EXTENTS',
];
export const WINDOW_CHANGES: number[] = [
  EventCode.FocusIn,
  EventCode.DestroyNotify,
  EventCode.UnmapNotify,
  EventCode.MapNotify,
  EventCode.ConfigureNotify,
];

const watchers = new WeakMap<XConnection, Map<number, number>>();

/**
 * One listener's subscriptions to window events. They are reference counted, since a connection has one mask per
 * window.
 */
export class WatchedWindows {
  private readonly ids = new Set<number>();
  private readonly counts: Map<number, number>;

  constructor(private readonly x: XConnection) {
    this.counts = watchers.get(x) ?? new Map<number, number>();
    watchers.set(x, this.counts);
  }

  has(id: number): boolean {
    return this.ids.has(id);
  }

  /** Always selects the events again, since a new window may reuse the id of a destroyed one. */
  add(id: number): void {
    if (!this.ids.has(id)) this.counts.set(id, (this.counts.get(id) ?? 0) + 1);
    this.ids.add(id);
    this.x.selectEvents(id, EventMask.PropertyChange | EventMask.FocusChange);
  }

  keepOnly(kept: readonly number[]): void {
    for (const id of this.ids) {
      if (kept.includes(id)) continue;
      this.ids.delete(id);
      const others = this.counts.get(id)! - 1;
      if (others > 0) this.counts.set(id, others);
      else {
        this.counts.delete(id);
        this.x.selectEvents(id, 0);
      }
    }
  }
}

export async function onWindowChange(x: XConnection, windows: WindowList, listener: () => void): Promise<() => void> {
  const properties = await Promise.all(PROPERTIES.map((name) => x.atom(name)));
  const watched = new WatchedWindows(x);
  let stopped = false;
  const follow = async (): Promise<void> => {
    const ids = await windows.clients();
    if (stopped) return;
    watched.keepOnly(ids);
    for (const id of ids) watched.add(id);
    await x.sync();
  };
  const notify = (): void => {
    if (!stopped) listener();
  };
  const stopListening = x.onEvent((event) => {
    const code = eventCode(event);
    const property = code === EventCode.PropertyNotify ? event.readUInt32LE(8) : -1;
    if (WINDOW_CHANGES.includes(code) || properties.includes(property)) notify();
    // A new window may be renamed before we watch it, so call the listener again once we do.
    if (code === EventCode.MapNotify || property === properties[0]) follow().then(notify, ignoreError('desktop'));
  });
  const stop = (): void => {
    stopped = true;
    stopListening();
    watched.keepOnly([]);
  };
  x.watchRoot();
  try {
    await follow();
  } catch (error) {
    stop();
    throw error;
  }
  return stop;
}
