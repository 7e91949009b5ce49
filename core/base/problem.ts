// An error's message is a log for whoever knows the macro. A problem states the same failure as facts, from which the
// app words one sentence for anybody.

export const PROBLEM_KINDS = [
  'missing',
  'several',
  'miscounted',
  'disabled',
  'covered',
  'outOfSight',
  'moving',
  'looksDifferent',
  'wrongPage',
  'wrongDialog',
  'windowMissing',
  'windowBlocked',
  'windowHidden',
  'notStarted',
  'unreadable',
  'notResponding',
  'screenLocked',
  'noKeyboard',
  'interfered',
  'keyboardLost',
  'noEffect',
  'sentenceMissing',
  'pictureMissing',
  'timeout',
  'other',
] as const;

export interface Problem {
  kind: (typeof PROBLEM_KINDS)[number];
  /** What was there instead, or in the way: a title, a name or a text. For `other`, it is the cause in words. */
  other?: string;
  /** How many alike things there were. */
  count?: number;
  /** The index of the step that a check before the run objected to. */
  step?: number;
}

const problems = new WeakMap<Error, Problem>();

/** Attaches a problem to an error. The error itself is unchanged, so that scripts and logs see no difference. */
export function withProblem<E extends Error>(error: E, problem: Problem | undefined): E {
  if (problem) problems.set(error, problem);
  return error;
}

/** The problem of an error, or of the nearest of its causes that has one. */
export function problemOf(error: unknown): Problem | undefined {
  return error instanceof Error ? (problems.get(error) ?? problemOf(error.cause)) : undefined;
}
