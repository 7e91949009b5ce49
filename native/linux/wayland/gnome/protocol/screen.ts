import type { Rect } from '../../../../../core/base/geometry';

export interface ScaledMonitor extends Rect {
  /** The number of the monitor's own pixels for each pixel of the screen. */
  scale: number;
}

export interface ScreenMethods {
  'screen.monitors'(): ScaledMonitor[];
  /** A PNG file in Base64. On a scaled monitor it has more pixels than the area. Undefined between monitors. */
  'screen.capture'(area: Rect): string | undefined;
  'screen.watch'(params: { isOn: boolean }): void;
  /** A number that grows whenever the Shell has drawn. Undefined unless this caller watches the screen. */
  'screen.frameCount'(): number | undefined;
}

export interface ScreenEvents {
  'screen.change': Record<string, never>;
}
