import type { Outline } from '../../../../core/macro/edit/outline';
import type { Target, WindowMatch } from '../../../../core/macro/target';
import { FAMILIES, type Family } from '../../../../core/macro/steps/define';
import { STEPS } from '../../../../core/macro/steps/registry';
import { isSameWindow } from '../../../../core/macro/words/place';

export const LANES = Object.keys(FAMILIES) as Family[];

/** Consecutive steps that target the same window. */
export interface WindowSpan {
  window: WindowMatch;
  first: number;
  last: number;
}

export interface Lanes {
  /** The indices of each lane's steps, excluding blocks that contain steps. */
  steps: Record<Family, number[]>;
  blocks: number[];
  windowSpans: WindowSpan[];
}

export function lanesOf({ steps, end }: Outline): Lanes {
  const lanes: Lanes = {
    steps: { window: [], pointer: [], keys: [], wait: [], logic: [] },
    blocks: [],
    windowSpans: [],
  };
  let span: WindowSpan | undefined;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index]!;
    const lane = STEPS[step.do].family;
    (end[index]! > index + 1 ? lanes.blocks : lanes.steps[lane]).push(index);
    const window = (step as { target?: Target }).target?.window;
    if (window && !window.popup && !(span && isSameWindow(span.window, window)))
      lanes.windowSpans.push((span = { window, first: index, last: index }));
    else if (lane === 'window') span = undefined;
    else if (span) span.last = index;
  }
  return lanes;
}
