import type { Rect } from '../base/geometry';

export type IndicatorTone = 'recording' | 'paused' | 'notice';

/** A label at the top of the screen. It never takes focus, and clicks pass through it. */
export interface Indicator {
  /** Where it is, once it has been shown. */
  readonly bounds?: Rect;
  show(text: string, tone: IndicatorTone): Promise<void>;
  close(): Promise<void>;
}

/** A frame around a part of the screen, with a label beside it. It never takes focus, and clicks pass through it. */
export interface Outline {
  show(bounds: Rect, label?: string): Promise<void>;
  hide(): Promise<void>;
  close(): Promise<void>;
}

export interface OverlaysPort {
  outline(): Outline;
  indicator(): Indicator;
  /** Does the slow part of drawing the first label now. */
  warmUp?(): void;
}
