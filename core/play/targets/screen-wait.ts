import { sleep } from '../../base/async';
import { centre, distance, type Point } from '../../base/geometry';
import { checkAvailable } from '../../capabilities/require';
import { pointAtOffset } from '../../elements/bounds';
import type { Target } from '../../macro/target';
import type { WindowInfo } from '../../model/window';
import { WindowActivator, type Actionability } from '../../targeting/window/activator';
import type { ResolverParts } from './element-wait';
import type { ResolvedTarget, ResolveContext } from './resolved-target';
import type { ScreenMatch } from './screen-finder';
import { finderFor, nameOfSought, matchesIn, windowFor } from './screen-search';
import { wakeOn } from './wake';

/** Something has stopped moving when it is in the same place two frames later. */
const STILL_MS = 35;
/** Matches whose scores are this close to the best are as good as it. */
const EQUAL_SCORE = 0.015;
const MAX_LISTED = 8;

function pointOn(match: ScreenMatch, { offset }: Target): Point {
  return offset ? pointAtOffset(match, offset, match.scale ?? 1) : centre(match);
}

function recordedPoint(
  { x, y }: Target,
  window: WindowInfo | undefined,
  { origin }: ResolveContext,
): Point | undefined {
  const from = window?.bounds ?? origin ?? { x: 0, y: 0 };
  return x === undefined || y === undefined ? undefined : { x: from.x + Math.round(x), y: from.y + Math.round(y) };
}

/** Waits until a picture or text is visible, unambiguous and no longer moving. */
export class ScreenWait {
  private readonly activator: WindowActivator;
  private raised?: number;

  constructor(
    private readonly parts: ResolverParts,
    private readonly target: Target,
    private readonly actionability: Actionability,
    private readonly request: ResolveContext,
  ) {
    this.activator = new WindowActivator(parts.desktop.windows, parts.input, actionability, request.progress);
  }

  async place(): Promise<ResolvedTarget> {
    const { parts, target, request } = this;
    checkAvailable(parts.desktop, ['screen.capture', 'windows.geometry'], 'A target that is a picture or text');
    if (target.picture) await finderFor(parts.desktop, target, request).picture();
    return request.progress.watch(wakeOn(parts.desktop, ['windows', 'screen']), () => this.attempt());
  }

  async attempt(): Promise<ResolvedTarget | undefined> {
    const { parts, target, actionability, request, activator } = this;
    const { desktop } = parts;
    const window = target.window && (await windowFor(desktop, target, request, parts.usedWindowIds));
    if (target.window && !window) return undefined;
    if (window && (await activator.catchUp(window))) return this.attempt();
    if (window && !(await activator.ready(window))) return undefined;

    const matches = await matchesIn(desktop, target, window, request);
    if (matches.length === 0) {
      await this.raise(window);
      return undefined;
    }
    const recorded = recordedPoint(target, window, request);
    const match = this.choose(matches, recorded);
    if (!match) return undefined;

    const point = pointOn(match, target);
    if (actionability !== 'exist') {
      await sleep(STILL_MS, request.progress.signal);
      const still = await finderFor(desktop, target, request).stillThere(match);
      if (!still) {
        request.progress.note(`${nameOfSought(target)} is there, but still moving`, { kind: 'moving' });
        return undefined;
      }
      if (window && !(await activator.ready(window, point))) return undefined;
    }
    const { x, y, width, height, scale } = match;
    const shift = recorded && { x: point.x - recorded.x, y: point.y - recorded.y };
    return { point, window: window ?? (await this.windowAt(point)), bounds: { x, y, width, height }, scale, shift };
  }

  private async windowAt(point: Point): Promise<WindowInfo | undefined> {
    const { windows } = this.parts.desktop;
    const id = await windows.at(point);
    return id === undefined ? undefined : windows.get(id);
  }

  /**
   * Raises the window once, as the picture may be covered. With a recorded point, the window has been raised already.
   */
  private async raise(window?: WindowInfo): Promise<void> {
    if (!window || window.type === 'popup' || this.raised === window.id) return;
    if (this.target.x !== undefined && this.actionability !== 'active') return;
    this.raised = window.id;
    await this.parts.desktop.windows.activate(window.id);
  }

  private choose(matches: ScreenMatch[], recorded?: Point): ScreenMatch | undefined {
    const { target, request } = this;
    const equal = matches.filter(({ score }) => score >= matches[0]!.score - EQUAL_SCORE);
    if (equal.length === 1) return equal[0];
    if (recorded) {
      const away = (match: ScreenMatch): number => distance(pointOn(match, target), recorded);
      return equal.reduce((a, b) => (away(b) < away(a) ? b : a));
    }
    const listed = equal.slice(0, MAX_LISTED).map(({ x, y, width, height }) => `at ${x},${y} ${width}x${height}`);
    const advice = 'give a "window" or "region" that holds only one, or an "x" and "y" near it';
    const head = `${nameOfSought(target)} is in several places (${equal.length}), and it must be one:`;
    request.progress.note([head, ...listed, advice].join('\n    '), { kind: 'several', count: equal.length });
    return undefined;
  }
}
