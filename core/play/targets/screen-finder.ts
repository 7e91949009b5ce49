import { now } from '../../base/async';
import { distance, encloses, enclosing, inflate, intersect, sameRect, type Rect } from '../../base/geometry';
import type { Target } from '../../macro/target';
import type { Bitmap } from '../../model/bitmap';
import type { Desktop } from '../../ports/desktop';
import { crop, sameBitmap } from '../../vision/pictures/bitmap';
import { difference } from '../../vision/pictures/difference';
import type { SearchOptions } from '../../vision/pictures/search';
import type { ResolveContext } from './resolved-target';

/** The whole area is searched again after this long, even if no screen changes were reported. */
const CACHE_MS = 30_000;
/** The position of a scaled picture is accurate only to this many pixels. */
const STILL_MARGIN = 2;
/** On a scaled monitor, two captures of the same place can differ by this many levels of a colour. */
const RESCALING_NOISE = 8;

/** A match for a picture or text on the screen. */
export interface ScreenMatch extends Rect {
  score: number;
  scale?: number;
  text?: string;
}

interface CachedSearch {
  area: Rect;
  mark: number;
  /** When the whole area was last searched. */
  time: number;
  matches: ScreenMatch[];
}

/**
 * Searches repeatedly for one target's picture or text. Results are cached for parts of the screen that are unchanged.
 */
export class ScreenFinder {
  private loading?: Promise<Bitmap>;
  private cached?: CachedSearch;
  private lastRead?: { area: Rect; pixels: Bitmap; matches: ScreenMatch[] };

  constructor(
    private readonly desktop: Desktop,
    private readonly target: Target,
    private readonly request: ResolveContext,
  ) {}

  picture(): Promise<Bitmap> {
    return (this.loading ??= this.desktop.files.readPicture(this.target.picture!, this.request.source));
  }

  /** Returns all matches in `area`, best first. The area must lie on the screen. */
  async within(area: Rect): Promise<ScreenMatch[]> {
    const { cached } = this;
    const { mark, areas } = await this.desktop.screen.changesSince(cached?.mark);
    const isCacheValid = cached && areas && sameRect(cached.area, area) && now() - cached.time < CACHE_MS;
    if (isCacheValid && (await this.unchanged(cached, areas))) {
      this.cached = { ...cached, mark };
    } else {
      const matches = await (this.target.picture ? this.search(area) : this.read(area));
      this.cached = { area, mark, time: now(), matches };
    }
    return this.cached.matches;
  }

  /** Whether an earlier match is still at the same position. */
  async stillThere(match: ScreenMatch): Promise<boolean> {
    if (this.target.picture) {
      const near = intersect(inflate(match, STILL_MARGIN), this.cached!.area)!;
      return (await this.search(near)).some(
        (found) => distance(found, match) <= (match.scale === 1 ? 0 : STILL_MARGIN),
      );
    }
    const { area, pixels } = this.lastRead!;
    const part = intersect(match, area) ?? area;
    const before = crop(pixels, { ...part, x: part.x - area.x, y: part.y - area.y });
    return difference(before, await this.desktop.screen.capture(part), RESCALING_NOISE)?.count === 0;
  }

  async search(area: Rect, options?: SearchOptions): Promise<ScreenMatch[]> {
    const [{ findPicture }, picture] = await Promise.all([import('../../vision/pictures/search'), this.picture()]);
    const { threshold } = this.target;
    const { signal } = this.request.progress;
    const found = await findPicture(await this.desktop.screen.capture(area), picture, {
      threshold,
      signal,
      ...options,
    });
    return found.map((match) => ({ ...match, x: area.x + match.x, y: area.y + match.y }));
  }

  private async read(area: Rect): Promise<ScreenMatch[]> {
    const { screen, ocr } = this.desktop;
    const [{ findText }, pixels] = await Promise.all([import('../../vision/ocr/find'), screen.capture(area)]);
    const last = this.lastRead;
    if (last && sameRect(last.area, area) && sameBitmap(last.pixels, pixels)) return last.matches;
    const found = findText(await ocr.read(pixels, this.request.progress.signal), this.target.text!);
    const matches = found.map((match) => ({ ...match, x: area.x + match.x, y: area.y + match.y, score: 1 }));
    this.lastRead = { area, pixels, matches };
    return matches;
  }

  private async unchanged({ area, matches }: CachedSearch, drawn: Rect[]): Promise<boolean> {
    const changes = drawn.flatMap((each) => intersect(each, area) ?? []);
    if (changes.length === 0) return true;
    if (!this.target.picture || matches.some((match) => changes.some((each) => intersect(each, match)))) return false;
    // A new match must overlap the changed area, so search only around that, allowing for a picture at double size.
    const { width, height } = await this.picture();
    const near = intersect(inflate(enclosing(changes), 2 * width, 2 * height), area)!;
    if (encloses(near, area)) return false;
    return (await this.search(near)).every((found) => matches.some((match) => sameRect(match, found)));
  }
}
