/** Decides which of several samples shows the element that was clicked. find-hit.ts gathers the samples. */
import { contains, type Point, type Rect } from '../../base/geometry';
import type { ElementNode } from '../../model/elements/node';
import type { Role } from '../../model/elements/roles';
import { interactiveIn } from '../../selectors/generate';
import type { HitTestSample } from './hit-test-sample';

/** Background containers. A hit test that returns one of these says little about what was clicked. */
export const BACKGROUND_ROLES: Role[] = [
  'generic',
  'group',
  'scrollarea',
  'document',
  'window',
  'dialog',
  'menu',
  'tablist',
];
/** An element of one of these roles may have been opened by the click itself. */
const OPENED_BY_CLICKS: Role[] = ['menu', 'menuitem', 'dialog'];

/** What is known just after a click. */
export interface HitEvidence {
  point: Point;
  /** The time of the user's last action before the click. */
  lastAction: number;
  isPopup: boolean;
  /** Whether the clicked window is still the top one at the point. */
  windowStays: boolean;
  /** The hover probe's result, if it is recent enough. */
  probed?: HitTestSample;
  /** The result of a hit test after the click. */
  live?: HitTestSample;
  /** What each snapshot has at the point, oldest first. */
  fromSnapshots: HitTestSample[];
  /** The last of `fromSnapshots` that was complete before the click. */
  earlier?: HitTestSample;
  /** The same sample as `earlier`, if nothing changed between it and the click. */
  current?: HitTestSample;
}

/** What is known once the click has had time to take effect. */
export interface LaterEvidence {
  /** The first of `controlsToWatch` whose element the click removed. */
  vanished?: HitTestSample;
  /** The present bounds of the element of `earlier`, if it is still showing. */
  earlierBounds?: Rect;
  /** Whether a snapshot from before the click has the element of `live`. */
  livePredatesClick: boolean;
}

export const deepest = ({ ancestorPath }: HitTestSample): ElementNode => ancestorPath.at(-1)!;
/** The control that a click on the sample's element operates, such as the button around a label. */
export const controlOf = ({ ancestorPath }: HitTestSample): ElementNode => interactiveIn(ancestorPath);

function isBackground(sample: HitTestSample): boolean {
  const { role, childCount } = controlOf(sample);
  return BACKGROUND_ROLES.includes(role) && childCount > 0;
}

const agree = (a: HitTestSample, b: HitTestSample | undefined): boolean =>
  b !== undefined && controlOf(a).ref === controlOf(b).ref;

/** The samples that may show the clicked element: recent snapshots from the newest back, and then the others. */
function candidatesOf({ fromSnapshots, lastAction, live, earlier }: HitEvidence): HitTestSample[] {
  const recent = fromSnapshots.filter(({ started }) => started > lastAction).reverse();
  return [...recent, live, earlier].filter((sample) => sample !== undefined);
}

/** The sample to use if the evidence leaves no doubt. Otherwise the click's effect must be awaited. */
export function chooseAtOnce(evidence: HitEvidence): HitTestSample | undefined {
  const { probed, current, live, windowStays } = evidence;
  if (probed && !isBackground(probed) && !(current && current.started > probed.started)) return probed;
  if (current && !isBackground(current) && (!windowStays || agree(current, live))) return current;
  if (!windowStays || !live) return undefined;
  const allAgree = candidatesOf(evidence).every((sample) => agree(sample, live));
  return allAgree && (current || !isBackground(live)) ? live : undefined;
}

/** The samples whose elements should be watched. If one of them vanishes, it was the one that was clicked. */
export function controlsToWatch(evidence: HitEvidence): HitTestSample[] {
  return candidatesOf(evidence).filter((sample) => !isBackground(sample));
}

/** The sample to use once the click has taken effect, or undefined if none can be trusted. */
export function chooseAfterEffect(evidence: HitEvidence, later: LaterEvidence): HitTestSample | undefined {
  const { point, probed, live, earlier, current, fromSnapshots } = evidence;
  if (later.vanished) return later.vanished;
  if (!evidence.windowStays) {
    const control = controlsToWatch(evidence).find(({ snapshot }) => snapshot);
    return current ?? control ?? (evidence.isPopup ? fromSnapshots.at(-1) : undefined);
  }

  // No element vanished. The element that was there before the click is the clicked one, even if it is covered now.
  const earlierFits = earlier && !isBackground(earlier) && later.earlierBounds && contains(later.earlierBounds, point);
  if (live && !isBackground(live)) {
    const mayBeOpenedByClick = OPENED_BY_CLICKS.includes(controlOf(live).role);
    if (later.livePredatesClick || !earlierFits || (!current && !mayBeOpenedByClick)) return live;
  }
  return earlierFits ? earlier : (current ?? probed);
}
