import { definitionOf, type Step } from './steps/registry';
import { LOG_WORDING } from './steps/wording';

export { describeCondition, nameOfTarget, describeWindow } from './describe-target';

/** A step as logs and errors word it. The app uses `stepPhrase`. */
export const describeStep = (step: Step): string => definitionOf(step).describe(step, LOG_WORDING);

/** How a message begins, such as `Step 3 (click button "Save")`. `index` counts from 0. */
export function nameOfStep(step: Step, index: number): string {
  const sentence = describeStep(step);
  return `Step ${index + 1} (${sentence[0]!.toLowerCase()}${sentence.slice(1)})`;
}
