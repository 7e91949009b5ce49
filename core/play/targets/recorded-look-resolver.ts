import { ignoreError } from '../../base/debug';
import { DesktopError, InputError, TimeoutError } from '../../base/errors';
import { problemOf, withProblem } from '../../base/problem';
import { Progress } from '../../base/progress';
import { quote } from '../../base/text/format';
import { can, checkAvailable } from '../../capabilities/require';
import type { Capability } from '../../model/capabilities';
import type { PlainTarget } from '../../macro/target';
import { positionKindOf } from '../../macro/target-position';
import { parseSelector } from '../../selectors/parse';
import { hasRelations } from '../../selectors/selector';
import type { RecordedLook } from '../../targeting/screen/recorded-look';
import type { Actionability } from '../../targeting/window/activator';
import { ElementWait, type ResolverParts } from './element-wait';
import { changesByNature, needsPicture } from './needed-picture';
import { RecordedLookWait, type Position } from './recorded-look-wait';
import type { PointResolver } from './point-resolver';
import type { ResolvedTarget, ResolveContext } from './resolved-target';
import { ignoreTransientErrors } from './search';
import { wakeOn } from './wake';

/** The timeout for a picture when the point is allowed as a fallback, or after an element has already timed out. */
const BRIEF_MS = 250;

const NEEDS: Capability[] = ['screen.capture', 'windows.geometry'];

/** Runs `wait` with a short timeout, and returns undefined if that expires. The schedule makes up the time later. */
function briefly(
  request: ResolveContext,
  wait: (brief: ResolveContext) => Promise<ResolvedTarget>,
): Promise<ResolvedTarget | undefined> {
  const progress = new Progress(Math.min(BRIEF_MS, request.progress.timeout), request.progress.signal);
  return wait({ ...request, progress }).catch((error: unknown) => {
    if (error instanceof TimeoutError) return undefined;
    throw error;
  });
}

/**
 * Resolves targets that are only a position: a point, an offset in a container, or an `:nth` index. The recorded
 * picture must match at that position, or else in exactly one other place.
 */
export class RecordedLookResolver {
  constructor(
    private readonly parts: ResolverParts,
    private readonly points: PointResolver,
  ) {}

  /**
   * Loads the recorded picture. If the file is missing, returns undefined, unless the step could then act wrongly.
   */
  async read(target: PlainTarget, request: ResolveContext): Promise<RecordedLook | undefined> {
    try {
      return await this.load(target, request);
    } catch (error) {
      if (!(error instanceof InputError) || needsPicture(target, request.fallbackPolicy)) throw error;
      request.note(`${error.message}; using the recorded ${target.element ? 'position' : 'point'}`);
      return undefined;
    }
  }

  async place(
    target: PlainTarget,
    look: RecordedLook,
    actionability: Actionability,
    request: ResolveContext,
  ): Promise<ResolvedTarget> {
    checkAvailable(this.parts.desktop, NEEDS, 'A target that is known by its position and look');
    const { element, x } = target;
    const mayFallBack =
      request.fallbackPolicy === 'point' ||
      (changesByNature(target, look.isOnIcon) && request.fallbackPolicy !== 'none');
    if (!mayFallBack || x === undefined) return this.wait(target, look, actionability, request);

    await this.points.place(target, 'exist', request);
    const waiting = element
      ? this.wait(target, look, actionability, request)
      : briefly(request, (brief) => this.wait(target, look, actionability, brief));
    const found = await waiting.catch((error: unknown) => {
      if (error instanceof TimeoutError || error instanceof DesktopError) return undefined;
      throw error;
    });
    if (found) return found;
    request.note(`the picture ${quote(target.picture!, 200)} was not found; falling back to the recorded point`);
    return this.points.place(target, actionability, request);
  }

  /** Finds an element by its picture, for a program that exposes no elements in this run. The match must be unique. */
  async findByPicture(
    { element, picture, window, context }: PlainTarget,
    actionability: Actionability,
    request: ResolveContext,
  ): Promise<ResolvedTarget | undefined> {
    const [part, ...more] = parseSelector(element!).parts;
    // The picture shows only the element, so it cannot replace a selector that depends on a row or page.
    const isKnownByItself = more.length === 0 && part!.nth === undefined && !hasRelations(part!) && !context;
    if (
      !isKnownByItself ||
      !NEEDS.every((need) => can(this.parts.desktop, need)) ||
      picture === undefined ||
      !window ||
      (actionability !== 'active' && actionability !== 'exposed')
    )
      return undefined;
    const target = { picture, window };
    const look = await this.load(target, request).catch(ignoreError('play'));
    return look && briefly(request, (brief) => this.wait(target, look, actionability, brief));
  }

  private async load(target: PlainTarget, { source }: ResolveContext): Promise<RecordedLook> {
    const { RecordedLook } = await import('../../targeting/screen/recorded-look');
    return new RecordedLook(target, await this.parts.desktop.files.readPicture(target.picture!, source));
  }

  private wait(
    target: PlainTarget,
    look: RecordedLook,
    actionability: Actionability,
    request: ResolveContext,
  ): Promise<ResolvedTarget> {
    const kind = positionKindOf(target);
    // One of several identical buttons must not be used in place of another, unless landmarks tell them apart.
    const mayHaveMoved = kind !== 'count' || target.look !== undefined;
    const lookWait = new RecordedLookWait(this.parts, target, look, actionability, request, mayHaveMoved);
    const elementWait = kind && new ElementWait(this.parts, target, actionability, request);
    const changes = kind ? (['windows', 'screen', 'elements'] as const) : (['windows', 'screen'] as const);
    const waiting = request.progress.watch(wakeOn(this.parts.desktop, changes), async () => {
      const position = await (elementWait
        ? positionOfElement(elementWait, kind)
        : this.positionOfPoint(target, request));
      return position && lookWait.attempt(position);
    });
    return waiting.catch(async (error: unknown) => {
      // OCR takes about a second, which is too slow for a brief wait that has a fallback.
      const seen =
        error instanceof TimeoutError && request.progress.timeout > BRIEF_MS && (await lookWait.describeSeen());
      throw seen ? withProblem(new TimeoutError(error.summary, [...error.seen, seen]), problemOf(error)) : error;
    });
  }

  private async positionOfPoint(target: PlainTarget, request: ResolveContext): Promise<Position | undefined> {
    if (!target.window) return { expected: { point: (await this.points.place(target, 'exist', request)).point! } };
    const window = await this.points.findWindow(target, target.window, request);
    if (!window || target.x === undefined) return window && { window };
    const point = await ignoreTransientErrors(request.progress, () => this.points.screenPointIn(window, target));
    return point && { window, expected: { point } };
  }
}

async function positionOfElement(wait: ElementWait, kind: 'count' | 'offset'): Promise<Position | undefined> {
  const place = await wait.attempt();
  if (place) {
    const expected = { point: place.point!, bounds: kind === 'count' ? place.bounds : undefined };
    return { window: place.window, place, expected, within: kind === 'offset' ? place.bounds : undefined };
  }
  const { window, matches = [], inContext } = wait.last ?? {};
  // If a container has shrunk, the offset may be outside it while the item is still inside, so search by picture.
  return window && inContext && (matches.length === 0 || kind === 'offset') ? { window } : undefined;
}
