import { enclosing, sameRect, type Rect } from '../../../../core/base/geometry';
import type { WindowInfo } from '../../../../core/model/window';
import { topsOf } from '../tree/children';
import type { RequestCache, Native } from '../client/request-cache';
import { Bit, has } from '../bus/states';
import { fitInWindow, hasSize } from './window-fit';

// AT-SPI does not say which window an element belongs to, so each top-level element is paired with the most similar
// window. These are the costs of each mismatch. One pixel of difference in size or position costs 1.
const Cost = { title: 3000, kind: 3000, misfit: 10, focus: 2, order: 0.01 };
const MAX_COST_OF_PLACE = 1000;
/** The difference in size, in the toolkit's pixels, up to which a window of another process can be the element's. */
const FOREIGN_SLACK = 24;
const SCALE_STEP = 0.05;

export interface Pairing {
  top: Native;
  box: Rect;
  window: WindowInfo;
  /** The screen rectangle that corresponds to `box`. */
  area: Rect;
  scale: number;
  /** Whether the program's coordinates are those of the screen, as they are only under X11. */
  knowsScreenPosition: boolean;
  /** Why the element's position cannot be told: its size is not the window's, or another window is as likely. */
  doubt?: 'size' | 'twin';
}

export const isOnX11 = (cache: RequestCache): boolean => cache.session.system.windowSource() === 'x11';

export const bufferOf = (cache: RequestCache, window: WindowInfo): Promise<Rect> =>
  cache.once(`buffer${window.id}`, () => cache.session.system.bufferOf(window));

/** GTK 3 counts the window manager's frame, and GTK 4 leaves out its shadow. The rest give the whole buffer. */
async function areaOf(cache: RequestCache, window: WindowInfo): Promise<Rect> {
  if (!isOnX11(cache)) return bufferOf(cache, window);
  if (cache.toolkit === 'gtk4') return window.bounds;
  if (cache.toolkit === 'gtk3' && !sameRect(window.frame, window.bounds)) return window.frame;
  return bufferOf(cache, window);
}

function scaleBetween(cache: RequestCache, box: Rect, area: Rect): number {
  const across = area.width / box.width;
  const down = area.height / box.height;
  if (cache.toolkit === 'gtk3' || cache.toolkit === 'gtk4') {
    if (Math.round(across) === Math.round(down) && across > 0.5) return Math.round(across);
  } else if (Math.abs(across - down) < SCALE_STEP) {
    const snapped = Math.round(across / SCALE_STEP) / (1 / SCALE_STEP);
    return Math.abs(snapped - across) * box.width <= 2 ? snapped : across;
  }
  // The window is being resized, and its program still reports the old size.
  return cache.program.memory.scale ?? 1;
}

function pair(cache: RequestCache, top: Native, box: Rect, window: WindowInfo, area: Rect): Pairing {
  if (isOnX11(cache))
    return { top, box, window, area, scale: scaleBetween(cache, box, area), knowsScreenPosition: true };
  const misfit = { area, scale: cache.program.memory.scale ?? 1, doubt: 'size' as const };
  return { top, box, window, knowsScreenPosition: false, ...(fitInWindow(cache.toolkit, box, window, area) ?? misfit) };
}

const sizeGap = ({ box, area, scale }: Pairing): number =>
  Math.abs(area.width / scale - box.width) + Math.abs(area.height / scale - box.height);

function costOf(cache: RequestCache, pairing: Pairing, focused: number | undefined): number {
  const { top, box, window, area, scale } = pairing;
  // Qt adds the program's name to a title, and Chromium its profile's.
  const sameTitle =
    window.title === top.name ||
    (top.name !== '' && (window.title.startsWith(top.name) || top.name.startsWith(window.title)));
  const framed = top.role === 'dialog' || (top.role === 'frame' && top.name !== '');
  const reportsPlace = cache.session.system.knowsScreenPosition(window) && cache.toolkit !== 'gtk4';
  const place = reportsPlace ? Math.abs(area.x / scale - box.x) + Math.abs(area.y / scale - box.y) : 0;
  return (
    sizeGap(pairing) +
    (pairing.doubt ? Cost.misfit : 0) +
    Math.min(place, MAX_COST_OF_PLACE) +
    (sameTitle || top.name === '' ? 0 : Cost.title) +
    (window.type === 'popup' ? (framed ? Cost.kind : 0) : top.role === 'popup menu' ? Cost.kind : 0) +
    (has(top.states, Bit.active) === (window.id === focused) ? 0 : Cost.focus)
  );
}

/** The windows of a program's process. */
export async function ownWindows(cache: RequestCache): Promise<WindowInfo[]> {
  const { pid, windowPid = pid } = cache.program;
  return (await cache.windows()).filter((window) => window.pid === windowPid);
}

const compete = (a: Pairing, b: Pairing): boolean => a.top === b.top || a.window === b.window;

/** sway does not tell of a window's shadow. In GTK 3, the title bar and the content together fill the rest. */
async function withUntoldShadow(cache: RequestCache, pairing: Pairing): Promise<Pairing> {
  const { top, box, window, doubt } = pairing;
  if (doubt !== 'size' || cache.toolkit !== 'gtk3' || !sameRect(pairing.area, window.bounds)) return pairing;
  const boxes = await Promise.all((await cache.children(top)).map((path) => cache.extents(path)));
  const drawn = boxes.flatMap((each) => (each?.width && each.height ? [each] : []));
  const content = drawn.length > 0 ? enclosing(drawn) : undefined;
  if (!content || !hasSize(window.bounds, content, 1)) return pairing;
  const area = { ...box, x: window.bounds.x - (content.x - box.x), y: window.bounds.y - (content.y - box.y) };
  return { ...pairing, area, scale: 1, doubt: undefined };
}

async function pairWith(cache: RequestCache, unsorted: WindowInfo[], foreign: boolean): Promise<Pairing[]> {
  // Creation order is the only way to distinguish identical GTK 4 windows.
  const windows = [...unsorted].sort((a, b) => a.id - b.id);
  const tops = (await topsOf(cache)).filter(({ states }) => has(states, Bit.visible));
  const [boxes, areas, focused] = await Promise.all([
    Promise.all(tops.map(({ path }) => cache.extents(path))),
    Promise.all(windows.map((window) => areaOf(cache, window))),
    tops.length > 1 ? cache.session.system.windows.focused() : undefined,
  ]);
  const ranked = tops.flatMap((top, t) =>
    windows.flatMap((window, w) => {
      const box = boxes[t];
      const area = areas[w]!;
      if (!box?.width || !box.height) return [];
      const pairing = pair(cache, top, box, window, area);
      const alike = sizeGap(pairing) <= FOREIGN_SLACK;
      if (foreign ? !alike || !top.name || top.name !== window.title : window.type === 'popup' && !alike) return [];
      return [{ pairing, cost: costOf(cache, pairing, focused), order: Cost.order * (t + w) }];
    }),
  );
  ranked.sort((a, b) => a.cost + a.order - (b.cost + b.order));
  const pairings: Pairing[] = [];
  for (const { pairing, cost } of ranked) {
    if (pairings.some((taken) => compete(taken, pairing))) continue;
    // An earlier choice among twins was a guess, and so rules out no rival.
    const isRuledOut = (rival: Pairing): boolean =>
      pairings.some((taken) => taken.doubt !== 'twin' && compete(taken, rival));
    const hasTwin = ranked.some(
      ({ pairing: rival, cost: its }) =>
        rival !== pairing && its === cost && compete(rival, pairing) && !isRuledOut(rival),
    );
    pairings.push(hasTwin && !isOnX11(cache) ? { ...pairing, doubt: 'twin' } : pairing);
  }
  return Promise.all(pairings.map((pairing) => withUntoldShadow(cache, pairing)));
}

/** Where the windows are made from the top-level elements, each is simply its element's. */
async function pairWithOwn(cache: RequestCache): Promise<Pairing[]> {
  const [tops] = await Promise.all([topsOf(cache), cache.windows()]);
  const pairings = tops.map(async (top): Promise<Pairing[]> => {
    const window = cache.program.memory.ownWindows.get(top.path);
    const box = window && (await cache.extents(top.path));
    return window && box ? [{ top, box, window, area: window.bounds, scale: 1, knowsScreenPosition: false }] : [];
  });
  return (await Promise.all(pairings)).flat();
}

/** A program's top-level elements, each with its window. */
export function pairingsOf(cache: RequestCache): Promise<Pairing[]> {
  return cache.once('pairings', async () => {
    const { program, session, options } = cache;
    if (cache.toolkit === 'java') return [];
    if (session.system.windowSource() === 'accessibility') return pairWithOwn(cache);
    if ((await ownWindows(cache)).length === 0) {
      const claimed = new Set((await session.programs(options)).map(({ pid }) => pid));
      const [first] = await pairWith(
        cache,
        (await cache.windows()).filter(({ pid }) => !claimed.has(pid)),
        true,
      );
      if (!first) return [];
      if (first.window.pid === undefined) return [first];
      program.windowPid = first.window.pid;
    }
    const pairings = await pairWith(cache, await ownWindows(cache), false);
    program.memory.scale = pairings[0]?.scale ?? program.memory.scale;
    return pairings;
  });
}
