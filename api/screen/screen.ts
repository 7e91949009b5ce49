import { sleep } from '../../core/base/async';
import { InputError, PianolaError, TimeoutError } from '../../core/base/errors';
import type { Point, Rect } from '../../core/base/geometry';
import type { Target } from '../../core/macro/target';
import type { ResolveContext } from '../../core/play/targets/resolved-target';
import { colourAt, coloursAlike, findOnScreen, nameOfSought } from '../../core/play/targets/screen-search';
import { wakeOn } from '../../core/play/targets/wake';
import type { Baseline } from '../input/target-spec';
import { checkedStep, withAction, withCall, type Call } from '../runtime/call';
import { playStep } from '../runtime/chain';
import { patternOf, type ClickOptions, type WaitOptions } from '../runtime/options';
import { memory } from '../runtime/script-player';
import { Window } from '../windows/window';
import { Match } from './match';
import { monitors, screenCount, screenDepth, screenSize } from './monitors';

/** Time for a raised window to repaint. A program draws one frame after it receives the request. */
const DRAW_MS = 35;

/** A rectangle of the screen, a match, a window, an element or a locator. */
export type Area = Rect | { bounds(options?: WaitOptions): Promise<Rect | undefined> };

export interface AreaOptions extends WaitOptions {
  /** The whole screen by default. A window is raised first. */
  region?: Area;
}

export interface PictureOptions extends AreaOptions {
  /** The minimum similarity, from 0 to 1. The default is 0.9. */
  threshold?: number;
}

type Gone = { gone?: boolean };
type ClickAt = ClickOptions & { at?: Point };

const resolveContextOf = (call: Call): ResolveContext => ({
  progress: call.progress(),
  fallbackPolicy: 'none',
  note: () => undefined,
});

async function rectOf(area: Area | undefined, call: Call): Promise<Rect | undefined> {
  const { desktop, timeout, signal } = call;
  if (area === undefined) return undefined;
  if (typeof area !== 'object' || !area) throw new InputError('"region" must be a rectangle, a window or an element');
  if (!('bounds' in area)) return { x: area.x, y: area.y, width: area.width, height: area.height };
  if (area instanceof Window) {
    await area.raise({ timeout, signal });
    await desktop.windows.waitForInputIdle(area.id, call.progress());
    await sleep(DRAW_MS, signal);
  }
  const bounds = await area.bounds({ timeout, signal });
  if (!bounds) throw new PianolaError('the element has no place on the screen');
  return bounds;
}

/** Builds a target, and validates it against the schema for macro steps. */
async function targetOf(sought: Target, { region, threshold }: PictureOptions, call: Call): Promise<Target> {
  const target = { ...sought, threshold, region: await rectOf(region, call) };
  await checkedStep({ do: 'waitFor', target });
  return target;
}

function pictureTarget(file: string): Target {
  if (typeof file !== 'string') throw new InputError('a picture is the path of a PNG file');
  return { picture: file };
}

function textTarget(text: string | RegExp): Target {
  if (text instanceof RegExp) return { text: patternOf(text) };
  if (typeof text !== 'string' || !text.trim()) throw new InputError('give the words to look for, or a RegExp');
  return { text };
}

function pollScreen<T>(
  call: Call,
  { progress }: ResolveContext,
  wanted: string,
  check: () => Promise<T | undefined>,
): Promise<T> {
  return progress.watch(wakeOn(call.desktop, ['screen']), check).catch((error: unknown) => {
    throw error instanceof TimeoutError
      ? new TimeoutError(`waiting for ${wanted} ${error.summary}`, error.seen)
      : error;
  });
}

/** Waits until there are matches, or with `gone`, until there are none. */
function awaitMatches(sought: Target, options: PictureOptions & Gone): Promise<Match[]> {
  const { gone = false } = options;
  return withCall(options, async (call) => {
    const target = await targetOf(sought, options, call);
    const request = resolveContextOf(call);
    return pollScreen(call, request, `${nameOfSought(target)}${gone ? ' to go' : ''}`, async () => {
      const found = await findOnScreen(call.desktop, target, request);
      if (found[0]) request.progress.note(`it is at ${found[0].x},${found[0].y}`);
      return (found.length === 0) === gone ? found.map((match) => new Match(match)) : undefined;
    });
  });
}

function matchesNow(sought: Target, options: PictureOptions): Promise<Match[]> {
  return withCall(options, async (call) => {
    const found = await findOnScreen(call.desktop, await targetOf(sought, options, call), resolveContextOf(call));
    return found.map((match) => new Match(match));
  });
}

function clickOn(sought: Target, options: PictureOptions & ClickAt): Promise<void> {
  const { at, button, count, modifiers } = options;
  return withAction(options, async (call) => {
    const target = await targetOf({ ...sought, offset: at }, options, call);
    const step = await checkedStep({ do: 'click', target, button, count, modifiers });
    await call.withInput(() => call.play(step));
  });
}

/** Plays a step that reads the pixels of a region, or else of the whole screen. */
async function playOnRegion(fields: object, { region, ...options }: AreaOptions): Promise<void> {
  await withCall(options, async (call) =>
    call.playWithoutInput(await checkedStep({ ...fields, region: await rectOf(region, call) })),
  );
}

async function pixel(x: number, y: number, call: Call): Promise<string> {
  if (!Number.isFinite(x) || !Number.isFinite(y)) throw new InputError('a point is two numbers, x and y');
  const colour = await colourAt(call.desktop, { x, y }, resolveContextOf(call));
  if (colour === undefined) throw new InputError(`the point ${x},${y} lies off the screen`);
  return colour;
}

/** Reads and searches the screen's pixels. A picture is given as the path of a PNG file. */
export const screen = {
  /** Polls until the screen, or a region of it, matches a baseline picture. */
  expect: (wanted: Baseline, options?: WaitOptions): Promise<void> => playStep({ do: 'expect', ...wanted }, options),

  monitors,
  size: screenSize,
  depth: screenDepth,
  count: screenCount,

  /** The colour of a pixel, such as "#ff8800". */
  color(x: number, y: number, options?: WaitOptions): Promise<string> {
    return withCall(options, (call) => pixel(x, y, call));
  },

  /** Waits until a pixel has a colour, within `tolerance` in each channel. With `gone`, waits until it does not. */
  async waitForColor(
    x: number,
    y: number,
    color: string,
    options: WaitOptions & Gone & { tolerance?: number } = {},
  ): Promise<void> {
    const { tolerance, gone = false } = options;
    await checkedStep({ do: 'waitFor', condition: { pixel: { x, y }, color, tolerance } });
    await withCall(options, (call) => {
      const request = resolveContextOf(call);
      return pollScreen(call, request, `${color} ${gone ? 'to leave' : 'at'} ${x},${y}`, async () => {
        const seen = await pixel(x, y, call);
        request.progress.note(`the pixel is ${seen}`);
        return coloursAlike(seen, color, tolerance) !== gone || undefined;
      });
    });
  },

  /** Saves a screenshot as a PNG file, and creates the folder if necessary. */
  async screenshot(file: string, options: AreaOptions = {}): Promise<void> {
    if (typeof file !== 'string') throw new InputError('give the path of the PNG file to save');
    await playOnRegion({ do: 'screenshot', file }, options);
  },

  /** Waits for a picture, and returns the best match. */
  async find(file: string, options: PictureOptions = {}): Promise<Match> {
    return (await awaitMatches(pictureTarget(file), { ...options, gone: false }))[0]!;
  },

  /** Returns the current matches without waiting, best first. The list may be empty. */
  async findAll(file: string, options: PictureOptions = {}): Promise<Match[]> {
    return matchesNow(pictureTarget(file), options);
  },

  /** Waits until a picture appears, or with `gone`, until it disappears. */
  async waitFor(file: string, options: PictureOptions & Gone = {}): Promise<void> {
    await awaitMatches(pictureTarget(file), options);
  },

  /**
   * Clicks a picture once it has stopped moving, at its centre or at the offset `at` from its top left corner. Rejects
   * if several matches are equally good.
   */
  async click(file: string, options: PictureOptions & ClickAt = {}): Promise<void> {
    return clickOn(pictureTarget(file), options);
  },

  /** Waits until OCR finds the text, and returns the first match. */
  async findText(text: string | RegExp, options: AreaOptions = {}): Promise<Match> {
    return (await awaitMatches(textTarget(text), { ...options, gone: false }))[0]!;
  },

  /** Returns every place where OCR finds the text now. The list may be empty. */
  async findAllText(text: string | RegExp, options: AreaOptions = {}): Promise<Match[]> {
    return matchesNow(textTarget(text), options);
  },

  /** Waits until OCR finds the text, or with `gone`, until it does not. */
  async waitForText(text: string | RegExp, options: AreaOptions & Gone = {}): Promise<void> {
    await awaitMatches(textTarget(text), options);
  },

  /** Waits until OCR finds the text, and clicks it. */
  async clickText(text: string | RegExp, options: AreaOptions & ClickAt = {}): Promise<void> {
    return clickOn(textTarget(text), options);
  },

  /** Returns all the text that OCR can read, line by line. */
  readText(options: AreaOptions = {}): Promise<string> {
    return memory.variables.capture((variable) => playOnRegion({ do: 'read', from: 'screen', variable }, options));
  },
};
