import { PianolaError } from '../errors';
import { formatDuration, printable } from './format';

/**
 * A sound pattern needs a few milliseconds at most. The limit is on the wall clock, so it leaves a wide margin for a
 * busy machine. It is no higher because Escape is handled only between searches.
 */
const LIMIT_MS = 2000;
const SHOWN_LENGTH = 80;

/** Runs `work`, and terminates it after `ms`. Core cannot do that, so the platform provides it. */
export type RegexTimer = (work: () => void, ms: number) => void;

export class RunawayError extends PianolaError {
  override readonly name = 'RunawayError';

  constructor(regex: RegExp) {
    super(
      `the regular expression ${printable(String(regex).slice(0, SHOWN_LENGTH))} takes too long, and was ended after ` +
        `${formatDuration(LIMIT_MS)}; avoid a repeat inside a repeat, as in (a+)+`,
    );
  }
}

let regexTimer: RegexTimer | undefined;
/** The expression being run inside `withRegexTimeout`, for the error message. Undefined outside such a call. */
let current: RegExp | undefined;

export function setRegexTimer(given: RegexTimer): void {
  regexTimer = given;
}

/**
 * Runs `work`, which searches with the user's `regex`, and throws RunawayError if that takes too long. `work` may be
 * interrupted anywhere, so it must have no side effects. Nested calls share its timeout, so that a query with many
 * searches needs only one timer.
 */
export function withRegexTimeout<T>(regex: RegExp, work: () => T): T {
  if (!regexTimer) return work();
  const isNested = current !== undefined;
  current = regex;
  if (isNested) return work();
  try {
    let finished: { result: T } | undefined;
    regexTimer(() => (finished = { result: work() }), LIMIT_MS);
    if (!finished) throw new RunawayError(current);
    return finished.result;
  } finally {
    current = undefined;
  }
}

/** Whether a user's regular expression is found in `text`. */
export function isFound(regex: RegExp, text: string): boolean {
  return withRegexTimeout(regex, () => text.search(regex) >= 0);
}
