import { valuesOf } from '../../core/macro/steps/inspect';
import { hasTrait, type Step } from '../../core/macro/steps/registry';
import type { Target } from '../../core/macro/target';
import { enabledSteps } from '../../core/macro/walk';

/** The player raises an element's window even if the target does not name that window. */
const hasWindow = ({ window, element }: Target): boolean => (window ?? element) !== undefined;

/** Whether a macro types, clicks or reads the screen without naming a window, so that ours could be in the way. */
export function needsWindowHidden(steps: readonly Step[]): boolean {
  let keyboardHasWindow = false;
  let pointerHasWindow = false;
  for (const step of enabledSteps(steps)) {
    const [target] = valuesOf<Target>(step, 'target');
    const targetHasWindow = target && hasWindow(target);
    if (hasTrait(step, 'runsOtherSteps') || (hasTrait(step, 'readsScreen') && !targetHasWindow)) return true;
    if (hasTrait(step, 'usesFocus')) {
      keyboardHasWindow = targetHasWindow ?? keyboardHasWindow;
      if (!keyboardHasWindow) return true;
    }
    if (step.do === 'move') pointerHasWindow = targetHasWindow!;
    if (hasTrait(step, 'pressesButtons')) {
      pointerHasWindow = targetHasWindow ?? pointerHasWindow;
      if (!pointerHasWindow) return true;
    }
    keyboardHasWindow ||= hasTrait(step, 'givesFocus');
  }
  return false;
}

/** Whether a macro has a step whose keys go to whichever window has the keyboard. */
export function typesIntoActiveWindow(steps: readonly Step[]): boolean {
  return [...enabledSteps(steps)].some((step) => {
    const [target] = valuesOf<Target>(step, 'target');
    return hasTrait(step, 'runsOtherSteps') || (hasTrait(step, 'usesFocus') && !(target && hasWindow(target)));
  });
}
