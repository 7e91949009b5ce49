import { now } from '../../base/async';
import { ignoreError } from '../../base/debug';
import { distance, inflate, intersect, sameRect, type Point, type Rect } from '../../base/geometry';
import type { Bitmap } from '../../model/bitmap';
import type { WindowInfo } from '../../model/window';
import type { Desktop } from '../../ports/desktop';
import { crop, isPlain } from '../../vision/pictures/bitmap';

const FRAME_MS = 120;
/** Capturing a large window is slow, so the pause between captures is this many times the time that one takes. */
const DUTY = 12;
/** A longer pause could leave a click without a recent screenshot from before it. */
const MAX_REST_MS = 300;
const KEPT_FRAMES = 4;
/** A window needs this long to draw itself, or the effect of a click. */
const PAINT_MS = 60;
/** Capturing stops once the pointer has been idle for this long. */
const IDLE_MS = 3000;
const USABLE_MS = 1000;
const HOVER_RADIUS = 60;
const BLANK_RADIUS = 16;

/** The pixels of a part of the screen. */
export interface Screenshot {
  area: Rect;
  cut(part: Rect): Bitmap;
}

interface Frame extends Screenshot {
  window: WindowInfo;
  pointer?: Point;
  started: number;
  ended: number;
}

const isAwayFrom = ({ pointer }: Frame, point: Point): boolean => !pointer || distance(pointer, point) > HOVER_RADIUS;

function isBlankAround(screenshot: Screenshot, point: Point): boolean {
  const part = intersect(inflate({ ...point, width: 0, height: 0 }, BLANK_RADIUS), screenshot.area);
  return part !== undefined && isPlain(screenshot.cut(part));
}

/**
 * Keeps the last few screenshots of the window that is about to be clicked, because the click changes its appearance.
 */
export class ScreenshotBuffer {
  private frames: Frame[] = [];
  /** The newest of the dropped frames in which the pointer was somewhere else. */
  private lastAway?: Frame;
  private window?: WindowInfo;
  private pointer?: Point;
  private lastActivity = now();
  private timer?: ReturnType<typeof setTimeout>;
  private screen?: Promise<Rect>;
  private busy = false;
  private stopped = false;

  constructor(private readonly desktop: Desktop) {}

  /** The next click is likely to be in `window`. */
  expect(window: WindowInfo | undefined, pointer = this.pointer): void {
    const changed = window?.id !== this.window?.id;
    this.window = window;
    this.pointer = pointer;
    this.lastActivity = now();
    if (changed || (!this.timer && !this.busy)) this.schedule(PAINT_MS);
  }

  /**
   * Returns a screenshot of the window from before `time`. It prefers one taken before the pointer reached `point`,
   * because hovering changes the appearance. Screenshots from before `since` are stale.
   */
  async around(window: WindowInfo, point: Point, time: number, since: number): Promise<Screenshot | undefined> {
    const isUsable = ({ window: { id, frame }, ended }: Frame): boolean =>
      id === window.id && sameRect(frame, window.frame) && ended <= time;
    const frames = this.frames.filter(isUsable);
    const current = frames.filter(({ started }) => started > Math.max(since + PAINT_MS, time - USABLE_MS));
    const unhovered = current.findLast((frame) => isAwayFrom(frame, point));
    if (unhovered) return unhovered;
    const earlier = [...(this.lastAway ? [this.lastAway] : []), ...frames].findLast(
      (frame) => isUsable(frame) && isAwayFrom(frame, point) && frame.started > since + PAINT_MS,
    );
    let hovered: Screenshot | undefined = current.at(-1);
    if (!hovered) {
      const screenshot = await this.capture(window);
      hovered = (await this.desktop.windows.at(point)) === window.id ? screenshot : frames.at(-1);
    }
    // Hovering can fade a pale icon into the background, and the click would then count as one on blank space.
    return earlier && hovered && isBlankAround(hovered, point) ? earlier : hovered;
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
  }

  private schedule(ms: number): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.stopped && now() - this.lastActivity < IDLE_MS)
      this.timer = setTimeout(() => {
        void this.grab();
      }, ms);
  }

  private async capture({ frame }: WindowInfo): Promise<Screenshot | undefined> {
    const area = intersect(frame, await (this.screen ??= this.desktop.windows.screenBounds()));
    const bitmap = area && (await this.desktop.screen.capture(area));
    return bitmap && { area, cut: (part) => crop(bitmap, { ...part, x: part.x - area.x, y: part.y - area.y }) };
  }

  private keep(frame: Frame): void {
    this.frames.push(frame);
    const dropped = this.frames.length > KEPT_FRAMES ? this.frames.shift() : undefined;
    if (dropped && this.pointer && isAwayFrom(dropped, this.pointer)) this.lastAway = dropped;
  }

  private async grab(): Promise<void> {
    const { window, pointer } = this;
    this.timer = undefined;
    if (!window || this.busy) return;
    this.busy = true;
    const started = now();
    // A failed capture is ignored, because a step works without a picture.
    const screenshot = await this.capture(window).catch(ignoreError('record'));
    if (screenshot) this.keep({ ...screenshot, window, pointer, started, ended: now() });
    this.busy = false;
    const took = now() - started;
    const rest = Math.max(FRAME_MS, took, Math.min(DUTY * took, MAX_REST_MS));
    this.schedule(window.id === this.window?.id ? rest : PAINT_MS);
  }
}
