import { LATE, within } from '../../base/async';
import { ignoreError } from '../../base/debug';
import { messageOf } from '../../base/errors';
import { sameRect } from '../../base/geometry';
import type { Field } from '../../model/elements/node';
import type { WindowInfo } from '../../model/window';
import type { AccessibilityEvent, AccessibilitySubscription } from '../../ports/accessibility';
import type { Desktop } from '../../ports/desktop';
import { isAnotherPage, pageIn, type Page } from '../../targeting/context/read';
import { SnapshotCache } from './snapshot-cache';

const NEXT_FOCUS_MS = 1000;
const SHOWN_STATES = ['visible', 'showing', 'expanded'];

export interface WindowTrackerOptions {
  fields: Field[];
  ownPids: readonly number[];
  onWarning?: (text: string) => void;
}

/** Keeps snapshots of the windows that the user may act on next: the focused one, open menus, and the hovered one. */
export class WindowTracker {
  /** Returns the window's snapshot cache, or undefined if the desktop has no accessibility. */
  readonly subscription: Promise<AccessibilitySubscription | undefined>;
  onEvent?: (event: AccessibilityEvent) => void;
  /** Called whenever a window is found to show a different web page. */
  onPage?: (window: WindowInfo, page: Page) => void;
  private readonly pages = new Map<number, Page>();
  private caches = new Map<number, SnapshotCache>();
  private focused?: number;
  private hovered?: number;
  private readonly awaitingFocus: ((cache: SnapshotCache | undefined) => void)[] = [];
  private closedMenu?: SnapshotCache;
  private off = false;

  constructor(
    private readonly desktop: Desktop,
    private readonly options: WindowTrackerOptions,
  ) {
    this.subscription = desktop.accessibility
      .listen((event) => this.handleEvent(event))
      .catch((error: unknown) => {
        this.stopWatching();
        options.onWarning?.(
          `Steps will hold points only, and passwords cannot be told from other text.\n${messageOf(error)}`,
        );
        return undefined;
      });
    void this.subscription.then(async (subscription) => {
      if ((await subscription?.lost) && !this.off)
        options.onWarning?.(
          'The accessibility bus went away during the recording. Later steps may hold points only, and a password ' +
            'may have been recorded as text.',
        );
    });
  }

  /** Undefined where the desktop has no accessibility. */
  of(window: WindowInfo): SnapshotCache | undefined {
    if (this.off) return undefined;
    let cache = this.caches.get(window.id);
    if (!cache) this.caches.set(window.id, (cache = this.createCache(window)));
    return cache;
  }

  private createCache(window: WindowInfo): SnapshotCache {
    const isMenuOfSameProgram = (other: SnapshotCache): boolean =>
      other.window.type === 'popup' && other.window.pid === window.pid;
    const parent = window.type === 'popup' ? [...this.caches.values()].find(isMenuOfSameProgram) : undefined;
    // In GTK 4, a click on an item whose submenu is open closes and reopens the submenu, so its cache is reused.
    const { closedMenu: closed } = this;
    const again = closed?.window.id === window.id && sameRect(closed.window.bounds, window.bounds);
    if (!again || closed.menus !== parent?.menus) {
      const cache = new SnapshotCache(this.desktop.accessibility, window, this.options.fields, parent?.menus);
      if (window.type !== 'popup') cache.onSnapshot = ({ tree }) => this.notePage(cache.window, pageIn(tree));
      return cache;
    }
    closed.invalidate(false);
    return closed;
  }

  private notePage(window: WindowInfo, page: Page | undefined): void {
    const known = this.pages.get(window.id);
    if (page) this.pages.set(window.id, page);
    if (page && (!known || isAnotherPage(known, page))) this.onPage?.(window, page);
  }

  /** The page that a window was last seen to show. */
  pageOf(window: WindowInfo): Page | undefined {
    return this.pages.get(window.id);
  }

  /** Resolves once the windows that show web pages have been read as they are now. */
  async rereadPages(): Promise<void> {
    await Promise.all([...this.pages.keys()].map(async (id) => this.caches.get(id)?.current()));
  }

  /** The window that receives keys sent to `window`: its modal dialog if it has one, even before that has the focus. */
  receiver(window: WindowInfo): WindowInfo {
    return (
      [...this.caches.values()].find((cache) => cache.window.modal && cache.window.parent === window.id)?.window ??
      window
    );
  }

  /**
   * Waits briefly for the next window to get the focus. Keys can reach a new window before the window manager lists it.
   */
  async nextFocus(): Promise<SnapshotCache | undefined> {
    const cache = await within(
      NEXT_FOCUS_MS,
      new Promise<SnapshotCache | undefined>((resolve) => this.awaitingFocus.push(resolve)),
    );
    return cache === LATE ? undefined : cache;
  }

  /** Resolves once the focused window has its first snapshot. */
  async settled(): Promise<void> {
    await this.subscription;
    await this.caches.get(this.focused ?? 0)?.all();
  }

  windowsChanged(windows: WindowInfo[], focused?: WindowInfo): void {
    const earlier = this.caches;
    this.caches = new Map();
    for (const window of windows.filter(({ visible, pid }) => visible && !this.options.ownPids.includes(pid ?? -1))) {
      const known = earlier.get(window.id);
      earlier.delete(window.id);
      if (known) this.caches.set(window.id, known);
      const moved = known && !sameRect(known.window.bounds, window.bounds);
      const cache = this.of(window);
      if (cache) cache.window = window;
      if (moved) known.invalidate(false);
    }
    for (const gone of earlier.values()) {
      gone.watch(false);
      if (gone.window.type === 'popup') this.closedMenu = gone;
    }
    this.focused = focused?.id;
    if (focused) for (const resolve of this.awaitingFocus.splice(0)) resolve(this.of(focused));
    this.updateWatched();
  }

  hover(window: WindowInfo | undefined): void {
    if (window?.id === this.hovered) return;
    this.hovered = window?.id;
    this.updateWatched();
  }

  async stop(): Promise<void> {
    this.stopWatching();
    await (await this.subscription)?.stop().catch(ignoreError('record'));
  }

  private stopWatching(): void {
    this.off = true;
    for (const cache of this.caches.values()) cache.watch(false);
  }

  private updateWatched(): void {
    const pointerMatters = this.options.fields.includes('bounds');
    const withMenu = new Set(
      [...this.caches.values()].flatMap(({ window }) => (window.type === 'popup' ? [window.pid] : [])),
    );
    for (const [id, cache] of this.caches) {
      // While a menu is open, stop reading the program's other windows, so that it can answer queries about the menu.
      const behindMenu = cache.window.type !== 'popup' && cache.latest !== undefined && withMenu.has(cache.window.pid);
      const nearPointer = pointerMatters && (id === this.hovered || cache.window.type === 'popup');
      if (behindMenu) cache.abortBackgroundRead();
      cache.watch(!this.off && !behindMenu && (id === this.focused || nearPointer));
    }
  }

  private handleEvent(event: AccessibilityEvent): void {
    const { kind, detail, pid } = event;
    if (this.options.ownPids.includes(pid ?? -1)) return;
    this.onEvent?.(event);
    const structural = kind === 'children' || (kind === 'state' && SHOWN_STATES.includes(detail ?? ''));
    const scrolled = kind === 'value' && event.element?.role === 'scrollbar';
    if (!structural && !scrolled && kind !== 'name' && kind !== 'bounds' && kind !== 'windowOpen') return;
    const all = [...this.caches.values()];
    // A sandboxed program has another process id on the bus than on the display.
    const own = all.filter(({ window }) => window.pid === pid);
    for (const cache of own.length > 0 ? own : all.filter(({ watched }) => watched))
      cache.invalidate(structural && own.length > 0);
  }
}
