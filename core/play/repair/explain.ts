// Words a failure as one sentence for a user who has never seen a selector.

import type { Problem } from '../../base/problem';
import type { Step } from '../../macro/steps/registry';
import type { Target, WindowMatch } from '../../macro/target';
import { capitalised, quoted, type Phrase } from '../../macro/words/phrases';
import { pageNameOf, windowPhrase } from '../../macro/words/place';
import { thingPhrase } from '../../macro/words/target';
import { failedTargetOf } from '../trace/problem-of-run';

const MAX_QUOTED_LENGTH = 100;

/** What the sentences are made of. `other` is in quotes. */
interface Words {
  thing: Phrase;
  window: Phrase;
  page?: Phrase;
  other?: Phrase;
  count?: number;
}

const SENTENCES: Record<Exclude<Problem['kind'], 'other'>, (words: Words) => Phrase> = {
  missing: ({ thing }) => `${thing} is not there`,
  several: ({ thing, count }) => `${count ?? 'several'} things fit ${thing}, and Pianola cannot tell which you mean`,
  miscounted: ({ thing }) => `the number of things like ${thing} has changed, so Pianola cannot tell which you mean`,
  disabled: ({ thing }) => `${thing} is there, but it is greyed out`,
  covered: ({ thing, other }) => `${thing} is covered by ${other ?? 'something else'}`,
  outOfSight: ({ thing }) => `${thing} is there, but Pianola cannot bring it into view`,
  moving: ({ thing }) => `${thing} did not stop moving`,
  looksDifferent: ({ thing }) => `Pianola cannot see ${thing}, and its place looks different now`,
  wrongPage: ({ page = 'the recorded page', other }) =>
    `this step belongs on ${page}, but ${other ? `the page ${other}` : 'another page'} is open`,
  wrongDialog: ({ other }) =>
    other
      ? `the dialog says ${other}, which is not what it said when you recorded`
      : 'the recorded dialog did not open',
  windowMissing: ({ window }) => `${window} is not open`,
  windowBlocked: ({ window, other }) => `${other ? `the dialog ${other}` : 'a dialog'} is blocking ${window}`,
  windowHidden: ({ window }) => `${window} is minimised or on another workspace, and did not come back`,
  notStarted: ({ window }) => `Pianola tried to start the program, but ${window} did not open`,
  unreadable: ({ window }) => `Pianola cannot read the buttons and fields of ${window}`,
  notResponding: () => 'the program is not responding',
  screenLocked: () => 'the screen is locked',
  noKeyboard: ({ window, other }) => `${other ?? 'another window'} has the keyboard, so keys would not reach ${window}`,
  interfered: () => 'someone used the keyboard or the mouse during this step, so check what it has entered',
  keyboardLost: () => 'something took the keyboard while the macro was typing, so check what it has entered',
  noEffect: () => 'this step was done, but it did not have the effect that it had when you recorded',
  sentenceMissing: ({ other }) => `the text to read did not appear${other ? `, and the closest is ${other}` : ''}`,
  pictureMissing: () => 'a picture that the macro needs is missing, so nothing was played',
  timeout: () => 'what this step waits for did not happen in time',
};

function windowOf(step: Step | undefined, target: Target | undefined): WindowMatch | undefined {
  return target?.window ?? (step && 'window' in step ? step.window : undefined);
}

/** Without `step`, such as in a trace from another machine, the sentence names less. */
export function explainFailure({ kind, other, count }: Problem, step?: Step): Phrase {
  const cause = (other ?? 'this step failed').replace(/\p{Cc}/gu, ' ');
  // A cause may start with the name of a file or a program, which must keep its case.
  if (kind === 'other') return /^[a-z]+ /.test(cause) ? `${capitalised(cause).replace(/[.:]$/, '')}.` : cause;
  if (kind === 'timeout' && step?.do === 'expect') return 'What this step checks is not so.';
  const target = step && failedTargetOf(step);
  const match = windowOf(step, target);
  const page = pageNameOf(target?.context);
  const sentence = SENTENCES[kind]({
    thing: (target && thingPhrase(target)) ?? 'what this step works on',
    window: match ? windowPhrase(match) : 'its window',
    page: page && `the page ${quoted(page)}`,
    other: other ? quoted(other, MAX_QUOTED_LENGTH) : undefined,
    count,
  });
  return `${capitalised(sentence)}.`;
}
