import type { Step } from '../../../../core/macro/steps/registry';
import { capitalised, type Phrase } from '../../../../core/macro/words/phrases';
import { stepPhrase } from '../../../../core/macro/words/sentence';

/** A step's label on the roll. It omits the verb and the window, which the icon and the Windows lane already show. */
export function labelOf(step: Step): Phrase {
  const bare = step.do === 'type' || step.do === 'key' ? { ...step, target: undefined } : step;
  const phrase = stepPhrase(bare, { underHeading: true });
  return capitalised(phrase.replace(/^(Type|Press|Click( at)?|Move to) (the (point )?)?/, ''));
}
