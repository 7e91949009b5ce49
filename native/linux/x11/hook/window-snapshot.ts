import { handledElsewhere } from '../../../../core/base/debug';
import { contains, type Point } from '../../../../core/base/geometry';
import type { WindowInfo } from '../../../../core/model/window';
import { popupsOf } from '../../../../core/targeting/window/match';
import type { XConnection } from '../protocol/connection';
import { EventCode, eventCode } from '../protocol/wire';
import { WINDOW_CHANGES, WatchedWindows } from '../wm/watch';
import type { WindowList } from '../wm/window-list';

const WATCHED_PROPERTIES = ['_NET_WM_NAME', 'WM_NAME', '_NET_ACTIVE_WINDOW', '_NET_CLIENT_LIST', '_NET_FRAME_EXTENTS'];

/** A snapshot of the window list and the focus. */
export class WindowSnapshot {
  constructor(
    readonly windows: WindowInfo[],
    readonly focused: WindowInfo | undefined,
  ) {}

  at(point: Point): { window?: WindowInfo; popup?: number } {
    const window = this.windows.findLast(({ visible, frame }) => visible && contains(frame, point));
    if (window?.type !== 'popup') return window ? { window } : {};
    return { window, popup: popupsOf(this.windows, window.class).indexOf(window) + 1 };
  }

  /** The menus that `earlier` did not have. */
  newPopups(earlier: WindowSnapshot): WindowInfo[] {
    return this.windows.filter(({ id, type }) => type === 'popup' && !earlier.windows.some((old) => old.id === id));
  }
}

/**
 * Takes a snapshot whenever the windows change. An input event is matched against the last snapshot before it, because
 * a click has often closed its window by the time that we could query the server.
 */
export class SnapshotWatcher {
  private readonly watched: WatchedWindows;
  private latest: Promise<unknown> = Promise.resolve();
  private next?: Promise<WindowSnapshot>;

  static async start(x: XConnection, windows: WindowList): Promise<SnapshotWatcher> {
    x.watchRoot();
    return new SnapshotWatcher(x, windows, await Promise.all(WATCHED_PROPERTIES.map((name) => x.atom(name))));
  }

  private constructor(
    x: XConnection,
    private readonly windows: WindowList,
    private readonly properties: number[],
  ) {
    this.watched = new WatchedWindows(x);
  }

  isChange(event: Buffer): boolean {
    const code = eventCode(event);
    return (
      WINDOW_CHANGES.includes(code) ||
      (code === EventCode.PropertyNotify && this.properties.includes(event.readUInt32LE(8)))
    );
  }

  /** Returns a snapshot taken no earlier than now. Calls made while one is in progress share the next one. */
  fresh(): Promise<WindowSnapshot> {
    this.next ??= this.latest.then(() => {
      this.next = undefined;
      return this.take();
    });
    this.latest = this.next.catch(handledElsewhere);
    return this.next;
  }

  stop(): void {
    this.watched.keepOnly([]);
  }

  private async take(): Promise<WindowSnapshot> {
    const [windows, focus] = await Promise.all([this.windows.list(), this.windows.focused()]);
    const unwatched = windows.filter(({ id, type }) => type !== 'popup' && !this.watched.has(id));
    for (const { id } of unwatched) this.watched.add(id);
    // A new window may have changed before we began to watch it.
    if (unwatched.length > 0) return this.take();
    return new WindowSnapshot(
      windows,
      windows.find(({ id }) => id === focus),
    );
  }
}
