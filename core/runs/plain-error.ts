import { nameOfStep } from '../macro/describe';
import type { Step } from '../macro/steps/registry';
import { flattenSteps } from '../macro/walk';
import { capitalised, textOfPhrase } from '../macro/words/phrases';
import { stepInWords } from '../macro/words/sentence';

const STEP_ERROR = /Step (\d+) \(.*?\) (?:(gave up after .*)|failed: (.*))/;

export interface PlainError {
  reason: string;
  /** The step at which it happened. */
  place?: string;
  /** The whole message, if that says more. */
  details?: string;
}

/**
 * Rewords the message of a failed run or row without its selectors. `steps` are those that the macro has now, and the
 * failed one is named only if it has not changed. `explain` gives a better reason, where the trace has one.
 */
export function plainError(message: string, steps: Step[], explain?: (step?: Step) => string): PlainError {
  const first = message.split('\n')[0]!;
  const [, number, gaveUp, cause] = STEP_ERROR.exec(first) ?? [];
  if (number === undefined) return { reason: first, details: first === message ? undefined : message };
  const index = Number(number) - 1;
  const found = flattenSteps(steps)[index]?.step;
  const step = found && first.includes(nameOfStep(found, index)) ? found : undefined;
  return {
    reason: explain ? textOfPhrase(explain(step)) : gaveUp ? `Pianola ${gaveUp}.` : capitalised(cause!),
    place: step ? `Step ${number}: ${stepInWords(step)}` : `Step ${number}`,
    details: message,
  };
}
