// Tells what a part of a script would do, from its drafts.

import { definitionOf, type Step } from '../../macro/steps/registry';
import { allDrafts, listsOf, type Draft } from '../script/drafts';

const STARTS: Step['do'][] = ['relativeTo', 'window', 'launch', 'run', 'open', 'writeFile'];

export const isRisky = (draft: Draft): boolean => draft.kind === 'gap' && !draft.harmless;

export const isRelease = (draft: Draft): boolean =>
  draft.kind === 'step' && (draft.step.do === 'keyUp' || draft.step.do === 'mouseUp');

export const isMessage = (draft: Draft): boolean =>
  draft.kind === 'step' && ['notify', 'ask', 'form'].includes(draft.step.do);

/** Whether a draft sends input, or changes a window, a program or the clipboard. */
export function acts(draft: Draft): boolean {
  if (draft.kind !== 'step') return false;
  const { family } = definitionOf(draft.step);
  return family === 'keys' || family === 'pointer' || STARTS.includes(draft.step.do);
}

/** All that is done or left out, apart from releasing keys and buttons, each as a text that can be compared. */
export const actionsIn = (drafts: readonly Draft[]): string[] =>
  allDrafts(drafts).flatMap((draft) =>
    (acts(draft) && !isRelease(draft)) || isRisky(draft) ? [JSON.stringify(draft)] : [],
  );

export const hasEndlessLoop = (drafts: readonly Draft[]): boolean =>
  allDrafts(drafts).some((draft) => draft.kind === 'loop' && draft.times === 'forever');

/** Removes the notifications inside loops, where a tooltip would have replaced the one before. Tells whether there were any. */
export function removeRepeatedNotices(drafts: Draft[], isInLoop = false): boolean {
  let hasRemoved = false;
  let kept = 0;
  for (const draft of drafts) {
    if (isInLoop && draft.kind === 'step' && draft.step.do === 'notify') hasRemoved = true;
    else drafts[kept++] = draft;
    for (const inner of listsOf(draft))
      hasRemoved = removeRepeatedNotices(inner, isInLoop || draft.kind === 'loop') || hasRemoved;
  }
  drafts.length = kept;
  return hasRemoved;
}
