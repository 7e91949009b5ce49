import type { Rect, Size } from '../../../../../core/base/geometry';

/** The caller chooses each overlay's id. A colour is 0xRRGGBB. */
export interface OverlayMethods {
  /** Gives a label its text, and returns the size that it needs. `overlays.place` then shows it. */
  'overlays.setLabel'(params: { id: number; text: string; colour: number }): Size;
  'overlays.setFrame'(params: { id: number; colour: number; thickness: number }): void;
  'overlays.place'(params: { id: number; bounds: Rect }): void;
  'overlays.remove'(params: { id: number }): void;
}
