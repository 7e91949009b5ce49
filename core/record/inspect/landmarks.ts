import { distance, enclosing, inflate, intersect, type Point, type Rect } from '../../base/geometry';
import type { RecordedLook } from '../../macro/target';
import type { Desktop } from '../../ports/desktop';
import { greyOf, type Greymap } from '../../vision/grey';
import { chooseLandmarks, type LandmarkChoice } from '../../vision/landmarks/choose';
import { PLACE_SLACK, findLandmarks } from '../../vision/landmarks/match';
import { WORD_GAP } from '../../vision/landmarks/segment';
import { namesOf } from '../../vision/landmarks/words';
import type { Screenshot } from './screenshot-buffer';

/** The picture includes the end of each phrase, and enough around the point to show whether that area was blank. */
const MARGIN = { across: WORD_GAP + 2, down: 4 };
const AROUND_POINT = { across: 48, down: 24 };
/** The first reading also starts the OCR engine, which is slow on a busy machine. The words stay in the macro for good. */
const READING_TIMEOUT_MS = 20_000;

const shifted = <T extends Point>(place: T, by: Point, sign: 1 | -1): T => ({
  ...place,
  x: place.x + sign * by.x,
  y: place.y + sign * by.y,
});

/** The text or icons near a point, by which the point can be found again without accessibility. */
export class PointLandmarks {
  private constructor(
    private readonly screenshot: Screenshot,
    private readonly grey: Greymap,
    private readonly point: Point,
    private readonly choice: LandmarkChoice,
  ) {}

  /** Undefined if nothing is drawn near the point. What lies outside the point's `container` does not count. */
  static of(screenshot: Screenshot, point: Point, container?: Rect): PointLandmarks | undefined {
    const grey = greyOf(screenshot.cut(screenshot.area));
    const choice = chooseLandmarks(
      grey,
      shifted(point, screenshot.area, -1),
      container && shifted(container, screenshot.area, -1),
    );
    return choice && new PointLandmarks(screenshot, grey, point, choice);
  }

  /** Whether the point is on the landmarks, rather than only near them. */
  get direct(): boolean {
    return this.choice.direct;
  }

  /** The part of the screen to keep as the step's picture. */
  get area(): Rect {
    const { screenshot, point, choice } = this;
    const boxes = choice.landmarks.map((box) => inflate(shifted(box, screenshot.area, 1), MARGIN.across, MARGIN.down));
    const around = inflate({ ...point, width: 0, height: 0 }, AROUND_POINT.across, AROUND_POINT.down);
    return intersect(enclosing([...boxes, around]), screenshot.area)!;
  }

  /** Whether the screen still shows the landmarks at the same position. */
  async areStillThere({ screen }: Desktop): Promise<boolean> {
    const now = greyOf(await screen.capture(this.screenshot.area));
    return findLandmarks(now, this.grey, this.choice.landmarks.slice(0, 1)).some(
      (shift) => distance(shift, { x: 0, y: 0 }) <= PLACE_SLACK,
    );
  }

  /** Builds the `look` of a target whose picture is `area`. Undefined if the landmarks are not unique in the window. */
  async toLook(desktop: Desktop): Promise<RecordedLook | undefined> {
    const { grey, choice, area, screenshot } = this;
    if (findLandmarks(grey, grey, choice.landmarks).length !== 1) return undefined;
    const onScreen = choice.landmarks.map((box) => shifted(box, screenshot.area, 1));
    const { text: words, row } = await namesOf(
      desktop.ocr,
      screenshot.cut(screenshot.area),
      choice.landmarks,
      desktop.lost,
      READING_TIMEOUT_MS,
    );
    return {
      x: this.point.x - area.x,
      y: this.point.y - area.y,
      landmarks: onScreen.map((box) => shifted(box, area, -1)),
      ...(words && (choice.direct ? { text: words } : { beside: words })),
      ...(row && { row }),
    };
  }
}
