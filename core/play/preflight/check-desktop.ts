import { ALL_CAPABILITIES } from '../../capabilities/availability';
import { checkAvailable } from '../../capabilities/require';
import { nameOfStep } from '../../macro/describe';
import type { Macro } from '../../macro/schema';
import { capabilitiesNeededBy } from '../../macro/steps/inspect';
import type { Step } from '../../macro/steps/registry';
import type { Capability } from '../../model/capabilities';
import type { Desktop } from '../../ports/desktop';
import type { PlayOptions } from '../state/options';
import { stepsToPlay } from './planned-steps';

/**
 * Whether a step only repeats the way that the pointer took to the next step while recording. A desktop that cannot aim
 * the pointer leaves it out, because a next step that needs the pointer is refused there anyway.
 */
export function isRecordedTravel(step: Step, next: Step | undefined): boolean {
  return step.do === 'move' && step.path !== undefined && !step.hover && next !== undefined;
}

/**
 * Throws a DesktopError before the run starts if a step of the macro, or of a macro that it calls, needs something that
 * this desktop lacks. Stopping halfway would leave the chore half done.
 */
export async function checkDesktop(macro: Macro, desktop: Desktop, options: PlayOptions): Promise<void> {
  const current = desktop.capabilities.current();
  const isLacking = (capability: Capability): boolean => current[capability].state === 'unavailable';
  if (!ALL_CAPABILITIES.some(isLacking)) return;

  for (const { planned, called } of await stepsToPlay(macro, desktop.files, options)) {
    for (const { step, index, next } of planned()) {
      const needs = isRecordedTravel(step, next) ? [] : capabilitiesNeededBy(step);
      if (needs.some(isLacking))
        checkAvailable(desktop, needs, nameOfStep(step, index) + (called ? ` of ${called}` : ''));
    }
  }
}
