import { StepError, TimeoutError, messageOf } from '../../base/errors';
import { problemOf, type Problem } from '../../base/problem';
import { targetsOf } from '../../macro/steps/inspect';
import type { Step } from '../../macro/steps/registry';
import type { Target } from '../../macro/target';
import type { Variables } from '../variables/variables';

const MAX_TEXT_LENGTH = 500;

function plainProblemOf(error: unknown): Problem {
  const cause = error instanceof StepError ? error.cause : error;
  return cause instanceof TimeoutError
    ? { kind: 'timeout' }
    : { kind: 'other', other: messageOf(cause).split('\n')[0] };
}

/** The facts about the error that ended a run, with secrets masked. */
export function problemOfRun(error: unknown, variables: Variables): Problem {
  const problem = problemOf(error) ?? plainProblemOf(error);
  return problem.other ? { ...problem, other: variables.hide(problem.other).slice(0, MAX_TEXT_LENGTH) } : problem;
}

/** The target that a failure of this step is about, if that is certain. */
export function failedTargetOf(step: Step): Target | undefined {
  const [target, second] = targetsOf(step);
  return second ? undefined : target;
}
