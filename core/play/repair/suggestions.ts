import { logIgnoredError } from '../../base/debug';
import type { Problem } from '../../base/problem';
import { capitalised, type Phrase } from '../../macro/words/phrases';
import { windowPhrase } from '../../macro/words/place';
import { thingPhrase } from '../../macro/words/target';
import type { NearMiss } from '../trace/trace';
import { targetMend, windowMend, type Failed, type Mend } from './mend';

/** With other problems, such as the wrong page, another target would not help. */
const HELPED: Problem['kind'][] = ['missing', 'several', 'miscounted', 'looksDifferent', 'windowMissing'];

export interface Suggestion {
  name: Phrase;
  area: NearMiss['area'];
  mend: Mend;
}

/** The near misses that can take the place of a failed target, best first. */
export function suggestionsFor(failed: Failed, misses: readonly NearMiss[]): Suggestion[] {
  if (failed.problem && !HELPED.includes(failed.problem.kind)) return [];
  return misses.flatMap(({ target, description, area }): Suggestion[] => {
    const { window } = failed.target;
    if (description.startsWith('window ') && window && target.window)
      return [{ name: capitalised(windowPhrase(target.window)), area, mend: windowMend(window, target.window) }];
    try {
      return [{ name: capitalised(thingPhrase(target) ?? ''), area, mend: targetMend(failed, target) }];
    } catch (error) {
      logIgnoredError('play', error);
      return [];
    }
  });
}
