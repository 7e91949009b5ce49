import { hasTrait, type Step } from '../../../../core/macro/steps/registry';
import type { Target } from '../../../../core/macro/target';
import { isSamePage, isSameWindow, type Place } from '../../../../core/macro/words/place';
import { placeOfStep } from '../../../../core/macro/words/sentence';

/** A heading row above the steps of one window or page. Without a `place`, they act in any window. */
export interface PlaceHeading {
  /** The first of its steps. */
  index: number;
  place?: Place;
}

/** Decides, for steps in reading order, where a new window or page begins. */
export class PlaceGroups {
  private current?: PlaceHeading;
  /** Whether the current group has only moves so far. The recorder notes no page for those. */
  private hasOnlyMoves = false;

  /** Returns the heading that must stand above this step, if any. */
  headingBefore(step: Step, index: number): PlaceHeading | undefined {
    const place = placeOfStep(step);
    const known = this.current?.place;
    if (!place) return known && (step as { target?: Target }).target ? this.begin(step, { index }) : undefined;
    const { window, context } = place;
    // A menu belongs to the window that opened it.
    const isOwnMenu =
      window.popup !== undefined && (window.class === undefined || window.class === known?.window.class);
    if (!known || !(isOwnMenu || isSameWindow(known.window, window))) return this.begin(step, { index, place });
    if (context && !isSamePage(known.context, context)) {
      if (!this.hasOnlyMoves) return this.begin(step, { index, place });
      this.current!.place = place;
    }
    this.hasOnlyMoves &&= hasTrait(step, 'minor');
    return undefined;
  }

  private begin(step: Step, heading: PlaceHeading): PlaceHeading {
    this.hasOnlyMoves = hasTrait(step, 'minor');
    this.current = heading;
    return heading;
  }
}
