import { hasTrait, type Step } from '../macro/steps/registry';

/** Whether a step needs exclusive use of the desktop. The steps inside a block are checked separately. */
export const actsOnDesktop = (step: Step): boolean => !hasTrait(step, 'passive');
