import { definitionOf, type Step } from './steps/registry';

export { describeCondition, describeTarget, describeWindow } from './describe-target';

/** A step as a sentence. */
export const describeStep = (step: Step): string => definitionOf(step).describe(step);
