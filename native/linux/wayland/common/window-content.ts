import { now, sleep } from '../../../../core/base/async';
import { fallBackTo } from '../../../../core/base/debug';
import { DesktopError } from '../../../../core/base/errors';
import { sameRect, type Rect } from '../../../../core/base/geometry';
import type { ElementNode } from '../../../../core/model/elements/node';
import type { WindowInfo } from '../../../../core/model/window';
import type { AccessibilityPort } from '../../../../core/ports/accessibility';
import type { WindowContentPort } from '../../../../core/ports/window-content';
import { belowGtkTitleBar, insideQtDecoration, liesAtTop } from './title-bar';
import type { WaylandWindows } from './windows';

/** A new window can appear on the screen a moment before it does on the accessibility bus. */
const ROOT_WAIT_MS = 500;
const POLL_MS = 50;
const TITLE_BAR_DEPTH = 6;
const MAX_CACHED = 64;

/** How much each field of a window's bounds differs from that of its content. */
type Difference = Rect;
const NONE: Difference = { x: 0, y: 0, width: 0, height: 0 };

const add = (a: Rect, b: Rect, sign = 1): Rect => ({
  x: a.x + sign * b.x,
  y: a.y + sign * b.y,
  width: a.width + sign * b.width,
  height: a.height + sign * b.height,
});

/** Finds a program's own title bar through its elements. A window without elements is taken to have none. */
export class WindowContent implements WindowContentPort {
  private readonly cache = new Map<string, Promise<Difference>>();
  private readonly withoutElements = new Set<number>();

  constructor(
    private readonly windows: WaylandWindows,
    private readonly accessibility: AccessibilityPort,
  ) {}

  async boundsOf({ id, type, bounds, frame }: WindowInfo): Promise<Rect> {
    if (type === 'popup' || !sameRect(frame, bounds) || this.withoutElements.has(id)) return bounds;
    // Maximising a window, or giving it the full screen, changes its decoration.
    const key = `${id} ${bounds.width} ${bounds.height}`;
    if (this.cache.size > MAX_CACHED) this.cache.clear();
    const difference = this.cache.get(key) ?? this.measure(id);
    this.cache.set(key, difference);
    try {
      return add(bounds, await difference);
    } catch (error) {
      this.cache.delete(key);
      if (!(error instanceof DesktopError)) throw error;
      // There is no accessibility bus, or the desktop has gone, which the caller's next call will report.
      return fallBackTo(bounds, 'accessibility')(error);
    }
  }

  private async measure(id: number): Promise<Difference> {
    const deadline = now() + ROOT_WAIT_MS;
    for (;;) {
      const window = await this.windows.find(id);
      if (!window || window.isXwayland) return NONE;
      const { bounds } = window.info;
      const root = await this.accessibility.rootOf(window.info);
      if (root === undefined) {
        if (now() > deadline) break;
        await sleep(POLL_MS);
        continue;
      }
      const content = await this.contentOf(await this.read(root, 1), bounds);
      // The elements' bounds are on the screen, so they fit only if the window has stayed where it was.
      const after = (await this.windows.find(id))?.info.bounds;
      if (!after || sameRect(after, bounds)) return add(content, bounds, -1);
    }
    this.withoutElements.add(id);
    return NONE;
  }

  private read(ref: string, depth: number): Promise<ElementNode> {
    return this.accessibility.snapshot(ref, { depth, fields: ['bounds'] });
  }

  private async contentOf(top: ElementNode, window: Rect): Promise<Rect> {
    const bar = top.children?.find((child) => liesAtTop(child, window));
    const belowBar = bar && belowGtkTitleBar(await this.read(bar.ref, TITLE_BAR_DEPTH), window);
    return belowBar ?? insideQtDecoration(top, window) ?? window;
  }
}
