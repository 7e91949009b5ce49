import { InputError } from '../../core/base/errors';
import { centre, type Point, type Rect } from '../../core/base/geometry';
import type { ScreenMatch } from '../../core/play/targets/screen-finder';
import { checkedStep, withCall } from '../runtime/call';
import type { ClickOptions, WaitOptions } from '../runtime/options';

/** The screen rectangle in which a picture or text was found. It can be passed as a `region`. */
export class Match implements Rect {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The similarity, from 0 to 1. Always 1 for text. */
  readonly score: number;
  /** The size of the match as a multiple of the picture's size: 1, 2 or 0.5. */
  readonly scale: number;
  /** For a text search, the text that OCR read. */
  readonly text?: string;

  /** @internal */
  constructor({ x, y, width, height, score, scale = 1, text }: ScreenMatch) {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    this.score = score;
    this.scale = scale;
    this.text = text;
  }

  get center(): Point {
    return centre(this);
  }

  /** Converts an offset from the match's top left corner, in the picture's own pixels, to a screen point. */
  point(x: number, y: number): Point {
    if (!Number.isFinite(x) || !Number.isFinite(y)) throw new InputError('a point is two numbers, x and y');
    return { x: this.x + Math.round(x * this.scale), y: this.y + Math.round(y * this.scale) };
  }

  /** Like `point`, for a rectangle. */
  region({ x, y, width, height }: Rect): Rect {
    return { ...this.point(x, y), width: Math.ceil(width * this.scale), height: Math.ceil(height * this.scale) };
  }

  /** Clicks the centre of the match, or the offset `at` from its top left corner. */
  async click({ at, button, count, modifiers, ...options }: ClickOptions & { at?: Point } = {}): Promise<void> {
    return this.play({ do: 'click', button, count, modifiers }, at, options);
  }

  /** Moves the pointer to the centre of the match, or to the offset `at`. */
  async hover({ at, ...options }: WaitOptions & { at?: Point } = {}): Promise<void> {
    return this.play({ do: 'move' }, at, options);
  }

  private async play(action: object, at: Point | undefined, options: WaitOptions): Promise<void> {
    const step = await checkedStep({ ...action, target: at ? this.point(at.x, at.y) : this.center });
    await withCall(options, (call) => call.withInput(() => call.play(step)));
  }
}
