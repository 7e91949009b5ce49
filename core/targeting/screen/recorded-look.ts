import { contains, distance, inflate, type Point, type Rect } from '../../base/geometry';
import { pointAtOffset } from '../../elements/bounds';
import { describeLook } from '../../macro/describe-target';
import type { Landmark, PlainTarget } from '../../macro/target';
import type { Bitmap } from '../../model/bitmap';
import type { OcrPort } from '../../ports/ocr';
import { greyOf, type Greymap } from '../../vision/grey';
import { chooseLandmarks } from '../../vision/landmarks/choose';
import { PLACE_SLACK, findLandmarks } from '../../vision/landmarks/match';
import { isBlankAt } from '../../vision/landmarks/segment';
import { namesOf } from '../../vision/landmarks/words';
import { isPlain } from '../../vision/pictures/bitmap';
import { findPicture } from '../../vision/pictures/search';

/** The recorder names its pictures by their contents. Any other picture was cut out by the user. */
const RECORDED_PICTURE = /(^|[\\/])pictures[\\/][\da-f]{16}\.png$/;
/** The position of a match at another scale is accurate only to this many pixels. */
const SCALED_SLACK = 6;

/** A part of the screen at one moment. */
export interface ScreenCapture {
  area: Rect;
  pixels: Bitmap;
}

/** Where the step's recorded position is on the screen now. With `bounds`, any point in that element is accepted. */
export interface ExpectedPosition {
  point: Point;
  bounds?: Rect;
}

/** The result of a search: the single point to act on, or else the number of matches. */
export type LookSearchResult = { point: Point; atExpected: boolean } | { places: number };

/**
 * Finds a recorded point again by its appearance. Takes the recorded picture and a screenshot, and returns a screen
 * point. It reads nothing but its arguments.
 */
export class RecordedLook {
  private readonly grey: Greymap;
  /** Where the point lies in the picture. */
  private readonly anchor: Point;
  /** Empty where nothing is drawn near the point, and for a picture that the user made. */
  private readonly landmarks: Landmark[];
  /** Whether the recorder verified that the landmarks appeared only once in their window. */
  private readonly wereUnique: boolean;
  private readonly threshold?: number;
  private readonly isRecorded: boolean;
  private readonly wasBlank: boolean;

  constructor(
    target: PlainTarget,
    private readonly picture: Bitmap,
  ) {
    const { look, threshold, element, offset } = target;
    const whole = { x: 0, y: 0, width: picture.width, height: picture.height };
    const middle = { x: Math.floor(picture.width / 2), y: Math.floor(picture.height / 2) };
    const ownOffset = element === undefined && offset ? pointAtOffset(whole, offset, 1) : undefined;
    // If the picture file has been replaced, the stored landmarks may lie outside it.
    const fits = look?.landmarks.every(
      ({ x, y, width, height }) => x >= 0 && y >= 0 && x + width <= whole.width && y + height <= whole.height,
    );
    const stored = fits ? look : undefined;
    this.grey = greyOf(picture);
    this.anchor = stored ?? ownOffset ?? middle;
    this.isRecorded = !!stored || (RECORDED_PICTURE.test(target.picture!) && threshold === undefined && !ownOffset);
    this.landmarks =
      stored?.landmarks ?? (this.isRecorded ? (chooseLandmarks(this.grey, this.anchor)?.landmarks ?? []) : []);
    this.wasBlank = isBlankAt(this.grey, this.anchor) && (this.isRecorded || isPlain(picture));
    this.wereUnique = stored !== undefined;
    this.threshold = threshold;
  }

  /** Where the picture lies when its point is at `point`. */
  boundsAt({ x, y }: Point): Rect {
    const { anchor, picture } = this;
    return { x: x - anchor.x, y: y - anchor.y, width: picture.width, height: picture.height };
  }

  /** Whether the point is on something small, such as a button of a title bar. */
  get isOnIcon(): boolean {
    const [first] = this.landmarks;
    return !!first && first.width < 2 * first.height && contains(inflate(first, first.height), this.anchor);
  }

  /**
   * Returns the expected point if it still looks as recorded. Otherwise, if `elsewhere` is set, returns the only other
   * match. `isReachable` says whether a click at a point would reach the right window.
   */
  async find(
    shot: ScreenCapture,
    expected: ExpectedPosition | undefined,
    options: { elsewhere: boolean; isReachable(point: Point): Promise<boolean>; signal: AbortSignal },
  ): Promise<LookSearchResult> {
    const { landmarks, anchor } = this;
    const screen = greyOf(shot.pixels);
    if (expected && !this.wereUnique && this.isUnchangedAt(screen, shot.area, expected.point))
      return { point: expected.point, atExpected: true };
    const isFree = ({ x, y }: Point): boolean =>
      !this.wasBlank || isBlankAt(screen, { x: x - shot.area.x, y: y - shot.area.y });
    if (this.wasBlank && landmarks.length === 0)
      return expected && isFree(expected.point) ? { point: expected.point, atExpected: true } : { places: 0 };

    const isExpected = (point: Point, slack = 2 * PLACE_SLACK): boolean =>
      !!expected && (expected.bounds ? contains(expected.bounds, point) : distance(point, expected.point) <= slack);
    const shifts = landmarks.length > 0 ? findLandmarks(screen, this.grey, landmarks) : [];
    const byLandmarks = shifts
      .map(({ x, y }) => ({ x: shot.area.x + x + anchor.x, y: shot.area.y + y + anchor.y }))
      .filter((point) => contains(shot.area, point) && isFree(point));
    if (byLandmarks.some((point) => isExpected(point))) return { point: expected!.point, atExpected: true };

    // Landmarks that were not verified as unique count only where the whole picture matches too.
    let points = this.wereUnique ? byLandmarks : [];
    if (points.length === 0) {
      const wholes = await this.findWhole(shot, options.signal, expected);
      const confirmed = ({ point, scale }: (typeof wholes)[number]): boolean =>
        scale !== 1 || landmarks.length === 0 || byLandmarks.some((other) => distance(other, point) <= PLACE_SLACK);
      points = wholes.filter(confirmed).map(({ point }) => point);
      if (points.some((point) => isExpected(point, SCALED_SLACK))) return { point: expected!.point, atExpected: true };
    }
    if (!options.elsewhere) return { places: 0 };
    const reachable = await Promise.all(points.map((point) => options.isReachable(point)));
    points = points.filter((_, i) => reachable[i]);
    // For a picture that the user made, the step's point selects the nearest of several matches.
    if (!this.isRecorded && expected)
      points = points.sort((a, b) => distance(a, expected.point) - distance(b, expected.point)).slice(0, 1);
    return points.length === 1 ? { point: points[0]!, atExpected: false } : { places: points.length };
  }

  /** Describes what a screenshot shows at a point, in the same form as the description of a recorded look. */
  async wordsAt({ area, pixels }: ScreenCapture, { x, y }: Point, ocr: OcrPort, signal: AbortSignal): Promise<string> {
    const choice = chooseLandmarks(greyOf(pixels), { x: x - area.x, y: y - area.y });
    if (!choice?.direct) return 'nothing';
    return (
      describeLook(await namesOf(ocr, pixels, choice.landmarks, signal)) ??
      'something else, with no words that can be read'
    );
  }

  /** Whether the screen around `point` matches the picture pixel for pixel. `screen` is a capture of `area`. */
  private isUnchangedAt(screen: Greymap, area: Rect, point: Point): boolean {
    const { x, y, width, height } = this.boundsAt({ x: point.x - area.x, y: point.y - area.y });
    if (x < 0 || y < 0 || x + width > screen.width || y + height > screen.height) return false;
    return this.grey.data.every(
      (level, i) => level === screen.data[(y + Math.floor(i / width)) * screen.width + x + (i % width)],
    );
  }

  private async findWhole(
    { area, pixels }: ScreenCapture,
    signal: AbortSignal,
    expected?: ExpectedPosition,
  ): Promise<{ point: Point; scale: number }[]> {
    const { picture, anchor, threshold } = this;
    const pointsOf = async (anyTint: boolean) =>
      (await findPicture(pixels, picture, { threshold, signal, anyTint })).map(({ x, y, scale }) => ({
        point: { x: area.x + x + Math.round(anchor.x * scale), y: area.y + y + Math.round(anchor.y * scale) },
        scale,
      }));
    const found = await pointsOf(false);
    if (this.isRecorded || !expected) return found;
    // At the expected point, also accept a match with different colours, which hovering can cause.
    const tinted = (await pointsOf(true)).filter(({ point }) => distance(point, expected.point) <= PLACE_SLACK);
    return [...tinted, ...found];
  }
}
