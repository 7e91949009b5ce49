import { DesktopError } from '../../../../core/base/errors';
import { contains, enclosing, type Point } from '../../../../core/base/geometry';
import type { Progress } from '../../../../core/base/progress';
import type { SizeLimits, WindowControlPort } from '../../../../core/ports/window-control';
import type { WindowsPort } from '../../../../core/ports/windows';
import { ProgramIdle } from '../../session/program-idle';
import type { Compositor, CompositorWindow } from './provider';

const NO_LIMITS: SizeLimits = {
  min: { width: 1, height: 1 },
  max: { width: Infinity, height: Infinity },
  base: { width: 0, height: 0 },
  step: { width: 1, height: 1 },
};

/** The window ports, on top of whichever provider has the compositor. */
export class WaylandWindows {
  /** Where a run last put the pointer, for a compositor that does not tell. */
  lastPointer?: Point;
  /** Resolves once the compositor has handled the input of the open sessions. */
  readonly inputFlushes = new Set<() => Promise<void>>();
  private readonly idle = new ProgramIdle(() => this.flushInput());
  private readonly xwaylandIds = new Set<number>();

  constructor(private readonly compositor: () => Compositor) {}

  readonly port: WindowsPort = {
    list: async () => (await this.list()).map(({ info }) => info),
    omitsMenus: () => this.compositor().omitsMenus === true,
    get: async (id) => (await this.find(id))?.info,
    focused: async () => (await this.list()).find(({ state }) => state.focused)?.info.id,
    at: (point) => this.at(point),
    activate: (id) => this.compositor().request(id, { action: 'focus' }),
    waitForInputIdle: (id, progress) => this.waitForInputIdle(id, progress),
    onChange: (listener) => this.compositor().onChange(listener),
    pointer: () => this.pointer(),
    screenBounds: async () => enclosing(await this.compositor().monitors()),
  };

  readonly control: WindowControlPort = {
    details: async (id) => {
      const window = await this.find(id);
      if (!window) return undefined;
      const { info, state, limits = NO_LIMITS, keptBelow = false } = window;
      return { info, state, limits, stretched: state.maximized, keptBelow, arriving: false, forbidden: [] };
    },
    request: (id, request) => this.compositor().request(id, request),
    // The compositor is the window manager, and has handled a request when it answers.
    waitForWindowManager: async () => undefined,
    subWindows: async () => [],
    cursor: async () => '',
  };

  async list(): Promise<CompositorWindow[]> {
    const windows = await this.compositor().list();
    this.xwaylandIds.clear();
    for (const { info, isXwayland } of windows) if (isXwayland) this.xwaylandIds.add(info.id);
    return windows;
  }

  async find(id: number): Promise<CompositorWindow | undefined> {
    return (await this.list()).find(({ info }) => info.id === id);
  }

  /** As of the last list. */
  isXwayland(id: number): boolean {
    return this.xwaylandIds.has(id);
  }

  /** Waits until a program has read its input, quickly enough to call after every word. */
  async waitForInputRead(id: number, progress: Progress): Promise<void> {
    const window = await this.unlessPinged(id, progress);
    if (window) await this.idle.waitUntilAsleep(window.pid, progress, () => window);
  }

  async waitForProcessIdle(id: number, progress: Progress): Promise<void> {
    await this.idle.waitUntilIdle((await this.find(id))?.info.pid, progress);
  }

  async flushInput(): Promise<void> {
    await Promise.all([...this.inputFlushes].map((flush) => flush()));
  }

  private async waitForInputIdle(id: number, progress: Progress): Promise<void> {
    const window = await this.unlessPinged(id, progress);
    if (!window) return;
    await this.idle.waitUntilAsleep(window.pid, progress, () => window);
    await this.idle.waitUntilIdle(window.pid, progress);
  }

  /** Pings a window twice, as GTK answers the first before it handles earlier events. Returns it if that is impossible. */
  private async unlessPinged(id: number, progress: Progress) {
    await this.flushInput();
    const compositor = this.compositor();
    if ((await compositor.ping?.(id, progress)) && (await compositor.ping?.(id, progress))) return undefined;
    return (await this.find(id))?.info;
  }

  private async at(point: Point): Promise<number | undefined> {
    const compositor = this.compositor();
    if (compositor.at) return compositor.at(point);
    return (await this.list()).findLast(({ info }) => info.visible && contains(info.frame, point))?.info.id;
  }

  private async pointer(): Promise<Point> {
    await this.flushInput();
    const point = (await this.compositor().pointer?.()) ?? this.lastPointer;
    if (point) return point;
    throw new DesktopError(
      'This desktop does not tell where the pointer is.',
      'Give the step a target, or move the pointer in an earlier step.',
    );
  }
}
