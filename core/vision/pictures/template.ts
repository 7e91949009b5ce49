import { InputError } from '../../base/errors';
import type { Size } from '../../base/geometry';
import type { Bitmap } from '../../model/bitmap';
import { crop } from './bitmap';
import { MatchScorer, type Comparison, type BrightnessStats } from './match-scorer';
import { BLUR } from './prefilter';
import { chooseProbes, type Probe } from './probes';
import { extremes, sample, spread, type YieldFn, type Sampling, type Samples } from './samples';

/** Green first, which is the nearest to brightness. */
const CHANNEL_SHIFTS = [8, 0, 16];
/** The colour tolerance. It shrinks with contrast, because a low-contrast picture is identified mainly by colour. */
const TINT = { perContrast: 2, least: 40, most: 255, any: 1000 };
const FAINTEST_SHARE = 0.4;
/** A picture with less contrast than this after blurring is prefiltered unblurred, and only at its own size. */
const MIN_BLURRED_CONTRAST = 24;
const BLUR_ROUNDING = 3;
const MIN_HALVED_SIDE = 8;
const ORIGINAL_SIZE: Comparison = {
  pictureStep: 1,
  screenStep: 1,
  screenBox: 1,
  patch: 4,
  strictness: 1,
  meanWeight: 0,
};
/** At another scale, the picture and the screen are compared at the smaller of their two resolutions. */
const RESCALED = { patch: 4, strictness: 0.37, meanWeight: 1, slack: 2.25 };
const SHARP: Sampling = { box: 1, step: 1 };

export type Scale = 1 | 2 | 0.5;

/** A picture as it would look on the screen at one scale. */
export interface ScaledTemplate extends Size {
  scale: Scale;
  probes: Probe[];
  blurred: boolean;
  scorer: MatchScorer;
}

/** A picture prepared for searching, with cached data for each scale. */
export class Template {
  private readonly cache = new Map<Scale, ScaledTemplate[]>();

  static async of(picture: Bitmap, threshold: number, anyTint: boolean, maybeYield: YieldFn): Promise<Template> {
    const samples = await sample(picture, SHARP, maybeYield);
    let tone: BrightnessStats | undefined;
    for (const shift of CHANNEL_SHIFTS) {
      const found = extremes(samples, shift);
      if (!found) throw new InputError('the picture is wholly transparent');
      const contrast = spread(found);
      const tint = anyTint ? TINT.any : Math.min(TINT.most, Math.max(TINT.least, TINT.perContrast * contrast));
      if (!tone || contrast > tone.contrast)
        tone = { shift, contrast, tint, faintest: contrast * (anyTint ? 1 : FAINTEST_SHARE) };
      await maybeYield();
    }
    return new Template(picture, samples, tone!, 1 - threshold);
  }

  private constructor(
    private readonly picture: Bitmap,
    private readonly samples: Samples,
    readonly tone: BrightnessStats,
    private readonly slack: number,
  ) {}

  async variants(scale: Scale, maybeYield: YieldFn): Promise<ScaledTemplate[]> {
    const variants = this.cache.get(scale) ?? (await this.make(scale, maybeYield));
    this.cache.set(scale, variants);
    return variants;
  }

  private async make(scale: Scale, maybeYield: YieldFn): Promise<ScaledTemplate[]> {
    if (scale === 1) return [await this.atOriginalSize(maybeYield)];
    const { picture } = this;
    if (scale === 2) return this.rescaled(picture, scale, maybeYield);
    if (Math.min(picture.width, picture.height) < 2 * MIN_HALVED_SIDE) return [];
    // Halving merges 2x2 pixels, and the picture's corner may fall anywhere in such a block, so try all four offsets.
    const variants: ScaledTemplate[] = [];
    for (const x of [0, 1]) {
      for (const y of [0, 1]) {
        const part = crop(picture, { x, y, width: picture.width - x, height: picture.height - y });
        variants.push(...(await this.rescaled(part, scale, maybeYield)));
      }
    }
    return variants;
  }

  private async atOriginalSize(maybeYield: YieldFn): Promise<ScaledTemplate> {
    const { picture, samples, tone, slack } = this;
    const coarse = await this.blur(picture, 1, maybeYield);
    const tolerances = { ...tone, slack, rounding: coarse ? BLUR_ROUNDING : 0 };
    const probes = chooseProbes(coarse ?? samples, tone.shift, 1, tolerances);
    const scorer = await new MatchScorer(samples, tone, ORIGINAL_SIZE).prepare(maybeYield);
    return { width: picture.width, height: picture.height, scale: 1, probes, blurred: coarse !== undefined, scorer };
  }

  private async rescaled(picture: Bitmap, scale: 2 | 0.5, maybeYield: YieldFn): Promise<ScaledTemplate[]> {
    const { tone, slack } = this;
    const coarse = await this.blur(picture, scale, maybeYield);
    if (!coarse) return [];
    const { patch, strictness, meanWeight } = RESCALED;
    const [pictureStep, screenStep] = scale === 2 ? [1, 2] : [2, 1];
    const comparison = { pictureStep, screenStep, screenBox: screenStep, patch, strictness, meanWeight };
    const samples = await sample(picture, { box: pictureStep, step: 1 }, maybeYield);
    const tolerances = { ...tone, slack: slack * RESCALED.slack, rounding: BLUR_ROUNDING };
    return [
      {
        width: Math.floor(picture.width * scale),
        height: Math.floor(picture.height * scale),
        scale,
        probes: chooseProbes(coarse, tone.shift, screenStep, tolerances),
        blurred: true,
        scorer: await new MatchScorer(samples, tone, comparison).prepare(maybeYield),
      },
    ];
  }

  /** The picture as it would appear in the prefilter's blurred plane. Undefined if too little contrast remains. */
  private async blur(picture: Bitmap, scale: Scale, maybeYield: YieldFn): Promise<Samples | undefined> {
    const samples = await sample(picture, { box: BLUR / scale, step: scale < 1 ? 2 : 1 }, maybeYield);
    return spread(extremes(samples, this.tone.shift)) >= MIN_BLURRED_CONTRAST ? samples : undefined;
  }
}
