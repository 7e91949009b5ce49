import { now } from '../../base/async';
import { centre, sameRect, type Point } from '../../base/geometry';
import { can, checkAvailable } from '../../capabilities/require';
import type { PlainTarget, WindowMatch } from '../../macro/target';
import type { WindowInfo } from '../../model/window';
import { withContentBounds } from '../../ports/window-content';
import { WindowActivator, describeMissingWindow, type Actionability } from '../../targeting/window/activator';
import { matchWindows } from '../../targeting/window/match';
import type { ResolverParts } from './element-wait';
import type { ResolvedTarget, ResolveContext } from './resolved-target';
import { isInContext, ignoreTransientErrors } from './search';
import { wakeOn } from './wake';

/** Moves that follow each other this closely share one search for their window. */
const REUSE_MS = 100;

function pointIn({ bounds }: WindowInfo, { x, y }: PlainTarget): Point {
  if (x === undefined || y === undefined) return centre(bounds);
  return { x: bounds.x + Math.round(x), y: bounds.y + Math.round(y) };
}

/** Resolves targets that are a window, or a point in a window or on the screen. */
export class PointResolver {
  private recent?: { match: string; window: WindowInfo; at: number };

  constructor(private readonly parts: ResolverParts) {}

  async place(target: PlainTarget, actionability: Actionability, request: ResolveContext): Promise<ResolvedTarget> {
    const { origin = { x: 0, y: 0 } } = request;
    if (target.x !== undefined) checkAvailable(this.parts.desktop, ['windows.geometry'], 'A target that is a point');
    if (!target.window) return { point: { x: origin.x + Math.round(target.x!), y: origin.y + Math.round(target.y!) } };
    const match = JSON.stringify([target.window, target.context]);
    const reusable = actionability === 'exist' && this.recent?.match === match && now() - this.recent.at < REUSE_MS;
    const window = reusable
      ? this.recent!.window
      : await this.awaitWindow(target, target.window, actionability, request);
    if (!reusable) this.recent = actionability === 'exist' ? { match, window, at: now() } : undefined;
    return { point: await this.screenPointIn(window, target), window };
  }

  /** Undefined on a desktop that does not tell where windows are. */
  async screenPointIn(window: WindowInfo, target: PlainTarget): Promise<Point | undefined> {
    const { desktop } = this.parts;
    if (!can(desktop, 'windows.geometry')) return undefined;
    return pointIn(target.x === undefined ? window : await withContentBounds(desktop, window), target);
  }

  /** Searches once for a target's window, which must show the target's page or dialog. */
  async findWindow(target: PlainTarget, match: WindowMatch, request: ResolveContext): Promise<WindowInfo | undefined> {
    const { desktop, usedWindowIds, context } = this.parts;
    const all = await desktop.windows.list();
    const [window] = matchWindows(all, match, usedWindowIds);
    if (!window) request.progress.note(describeMissingWindow(match, all), { kind: 'windowMissing' });
    if (!window?.visible || !target.context) return window;
    const fits = await ignoreTransientErrors(request.progress, () => isInContext(context, target, { window }, request));
    return fits ? window : undefined;
  }

  private awaitWindow(
    target: PlainTarget,
    match: WindowMatch,
    actionability: Actionability,
    request: ResolveContext,
  ): Promise<WindowInfo> {
    const { desktop, input } = this.parts;
    const { progress } = request;
    const activator = new WindowActivator(desktop.windows, input, actionability, progress);
    let previous: WindowInfo | undefined;
    const attempt = async (): Promise<WindowInfo | undefined> => {
      const window = await this.findWindow(target, match, request);
      if (!window) return undefined;
      if (await activator.catchUp(window)) return attempt();
      const moving = progress.waited && !(previous?.id === window.id && sameRect(previous.bounds, window.bounds));
      previous = window;
      const place = await ignoreTransientErrors(progress, async () => ({
        point: await this.screenPointIn(window, target),
      }));
      return place && (await activator.ready(window, place.point)) && !moving ? window : undefined;
    };
    return progress.watch(wakeOn(desktop, target.context ? ['windows', 'elements'] : ['windows']), attempt);
  }
}
