import { CLEAR, extremes, meanColour, spread, type YieldFn, type Samples } from './samples';

/** A patch's error is divided by its own contrast, but never by less than this many levels. */
const LEAST_CONTRAST = 8;
/** A change of hue counts for more than one of brightness, which hovering causes. */
const HUE_WEIGHT = 1.5;
/** A patch whose error is this low is not tried at other offsets. */
const GOOD_ENOUGH = 0.01;
/**
 * A penalty for shifting a patch. It makes the exact position score higher than its neighbours, whose patches could all
 * shift back to it.
 */
const NUDGE_COST = 0.003;
const NUDGES = [0, -1, 1].flatMap((y) => [0, -1, 1].map((x) => ({ x, y })));

/** The brightness statistics of a picture. */
export interface BrightnessStats {
  /** The bit position of the channel that varies most. */
  shift: number;
  contrast: number;
  /** The change of level that would bring a score down to 0. */
  tint: number;
  /** A patch with less contrast is judged as if it had this much. */
  faintest: number;
}

/** How a picture's samples are compared with the screen. */
export interface Comparison {
  /** The distance between the points that are compared, in the samples and on the screen. */
  pictureStep: number;
  screenStep: number;
  /** The side of the square of screen pixels that is averaged into one point. */
  screenBox: number;
  /** The side of a patch, in points. It is small enough that one wrong stroke of one letter fails the patch. */
  patch: number;
  /** Multiplies the errors. Even two renderings of the same thing differ a little. */
  strictness: number;
  /** The weight of the mean error, relative to the worst. It ranks similar matches that share the same worst patch. */
  meanWeight: number;
}

interface Patch {
  /**
   * The patch's corner: `at` is its index in the samples, and `x` and `y` are its offset from the candidate position.
   */
  at: number;
  x: number;
  y: number;
  columns: number;
  rows: number;
  contrast: number;
}

/**
 * The fine stage of picture search, which scores one candidate position. The score is the minimum of the normalised
 * correlation of the whole picture and each small patch's agreement in shape and colour.
 */
export class MatchScorer {
  /** The patch that rejected the last candidate is moved to the front, since it is likely to reject the next too. */
  private readonly patches: Patch[] = [];

  constructor(
    private readonly samples: Samples,
    private readonly tone: BrightnessStats,
    private readonly comparison: Comparison,
  ) {}

  async prepare(maybeYield: YieldFn): Promise<this> {
    const { samples, tone } = this;
    const { pictureStep, screenStep, patch, strictness } = this.comparison;
    const side = patch * pictureStep;
    const least = Math.max(LEAST_CONTRAST, tone.faintest);
    const points = (start: number, end: number): number => Math.min(patch, Math.ceil((end - start) / pictureStep));
    const addRow = (top: number): void => {
      for (let left = 0; left < samples.width; left += side) {
        const found = extremes(samples, tone.shift, left, top, { width: side, height: side });
        if (!found) continue;
        this.patches.push({
          at: top * samples.width + left,
          x: (left / pictureStep) * screenStep,
          y: (top / pictureStep) * screenStep,
          columns: points(left, samples.width),
          rows: points(top, samples.height),
          contrast: Math.max(least, spread(found)) / strictness,
        });
      }
    };
    for (let top = 0; top < samples.height; top += side) {
      addRow(top);
      await maybeYield();
    }
    return this;
  }

  /** The score of the position `at`. Returns 0 early once the score is certain to be below `floor`. */
  score(screen: Int32Array, width: number, at: number, floor: number): number {
    const { patches } = this;
    const { meanWeight, strictness } = this.comparison;
    let worst = 0;
    let mean = 0;
    for (let turn = 0; turn < patches.length; turn++) {
      const patch = patches[turn]!;
      const patchError = this.leastError(screen, width, at + patch.y * width + patch.x, patch);
      worst = Math.max(worst, patchError);
      mean += patchError / patches.length;
      if (1 - worst - meanWeight * mean >= floor) continue;
      patches.copyWithin(1, 0, turn)[0] = patch;
      return 0;
    }
    const local = 1 - worst - meanWeight * mean;
    if (worst === 0 || this.tone.contrast === 0) return local;
    return Math.min(local, 1 - (1 - this.correlation(screen, width, at)) * strictness);
  }

  /** Text drawn at another scale has its strokes in slightly other places, so there a patch may move by a pixel. */
  private leastError(screen: Int32Array, width: number, at: number, patch: Patch): number {
    const { pictureStep, screenStep } = this.comparison;
    if (pictureStep === screenStep) return this.patchError(screen, width, at, patch.at, patch);
    let least = Infinity;
    for (const { x, y } of NUDGES) {
      const screenIndex = screenStep > 1 ? at + y * width + x : at;
      const pictureIndex = pictureStep > 1 ? patch.at + y * this.samples.width + x : patch.at;
      least = Math.min(
        least,
        this.patchError(screen, width, screenIndex, pictureIndex, patch) + (x || y ? NUDGE_COST : 0),
      );
      if (least <= GOOD_ENOUGH) break;
    }
    return least;
  }

  private patchError(screen: Int32Array, screenWidth: number, at: number, pictureAt: number, patch: Patch): number {
    const { colours, width } = this.samples;
    const { pictureStep, screenStep, screenBox, strictness } = this.comparison;
    let count = 0,
      reds = 0,
      greens = 0,
      blues = 0,
      redSquares = 0,
      greenSquares = 0,
      blueSquares = 0;
    for (let y = 0; y < patch.rows; y++) {
      for (let x = 0; x < patch.columns; x++) {
        const picturePixel = colours[pictureAt + (y * width + x) * pictureStep] ?? CLEAR;
        if (picturePixel === CLEAR) continue;
        const from = at + (y * screenWidth + x) * screenStep;
        const screenPixel = screenBox === 1 ? screen[from]! : meanColour(screen, from, screenWidth, screenBox);
        const red = (screenPixel & 0xff) - (picturePixel & 0xff);
        const green = ((screenPixel >> 8) & 0xff) - ((picturePixel >> 8) & 0xff);
        const blue = ((screenPixel >> 16) & 0xff) - (picturePixel >> 16);
        count++;
        reds += red;
        greens += green;
        blues += blue;
        redSquares += red * red;
        greenSquares += green * green;
        blueSquares += blue * blue;
      }
    }
    if (count === 0) return 0;
    const scatter = Math.max(
      count * redSquares - reds * reds,
      count * greenSquares - greens * greens,
      count * blueSquares - blues * blues,
    );
    const most = Math.max(reds, greens, blues);
    const least = Math.min(reds, greens, blues);
    const colour = Math.max(Math.max(most, -least) * strictness, HUE_WEIGHT * (most - least)) / this.tone.tint;
    return Math.max(Math.sqrt(scatter) / patch.contrast, colour) / count;
  }

  private correlation(screen: Int32Array, screenWidth: number, at: number): number {
    const { colours, width, height } = this.samples;
    const { pictureStep, screenStep, screenBox } = this.comparison;
    const { shift } = this.tone;
    let count = 0,
      a = 0,
      b = 0,
      aa = 0,
      bb = 0,
      ab = 0;
    for (let y = 0, row = at; y < height; y += pictureStep, row += screenStep * screenWidth) {
      for (let x = 0, from = row; x < width; x += pictureStep, from += screenStep) {
        if (colours[y * width + x] === CLEAR) continue;
        const picturePixel = (colours[y * width + x]! >> shift) & 0xff;
        const screenPixel = (meanColour(screen, from, screenWidth, screenBox) >> shift) & 0xff;
        count++;
        a += picturePixel;
        b += screenPixel;
        aa += picturePixel * picturePixel;
        bb += screenPixel * screenPixel;
        ab += picturePixel * screenPixel;
      }
    }
    return (count * ab - a * b) / Math.sqrt((count * aa - a * a) * (count * bb - b * b)) || 0;
  }
}
