import { isDeepStrictEqual } from 'node:util';
import { show, type CheckResult } from './record';

/** The expected error: its class, a pattern that its message matches, or a string that its message contains. */
export type ErrorKind = RegExp | string | (abstract new (...args: never[]) => unknown);

const fits = (got: unknown, pattern: RegExp | string): boolean =>
  typeof got === 'string' && (typeof pattern === 'string' ? got.includes(pattern) : got.search(pattern) >= 0);

/** Describes the first path at which two structures differ. */
function firstDifference(got: unknown, expected: unknown, path = '', depth = 0): string {
  const comparable = [got, expected].every((each) => typeof each === 'object' && each !== null) && depth < 50;
  const ours = got as Record<string, unknown>;
  const theirs = expected as Record<string, unknown>;
  const key = comparable
    ? [...Object.keys(ours), ...Object.keys(theirs)].find((each) => !isDeepStrictEqual(ours[each], theirs[each]))
    : undefined;
  if (key !== undefined)
    return firstDifference(ours[key], theirs[key], path + (Array.isArray(got) ? `[${key}]` : `.${key}`), depth + 1);
  return path && `They first differ at ${path}: ${show(got)} is not ${show(expected)}`;
}

/** @internal */
export const COMPARISONS = {
  ok: (got: unknown): CheckResult => ({ ok: Boolean(got), got, wanted: 'something true' }),
  is: (got: unknown, expected: unknown): CheckResult => ({
    ok: got === expected || Object.is(got, expected),
    got,
    expected,
  }),
  isnt: (got: unknown, other: unknown): CheckResult => ({
    ok: !COMPARISONS.is(got, other).ok,
    got,
    wanted: 'anything else',
  }),
  like: (got: unknown, expected: RegExp | string): CheckResult => ({
    ok: fits(got, expected),
    got,
    expected,
    wanted: `text like ${show(expected)}`,
  }),
  unlike: (got: unknown, other: RegExp | string): CheckResult => ({
    ok: typeof got === 'string' && !fits(got, other),
    got,
    wanted: `text unlike ${show(other)}`,
  }),
  deepEqual: (got: unknown, expected: unknown): CheckResult =>
    isDeepStrictEqual(got, expected)
      ? { ok: true }
      : { ok: false, got, expected, message: firstDifference(got, expected) },
};

/** @internal */
export async function checkThrows(action: () => unknown, kind?: ErrorKind): Promise<CheckResult> {
  const wanted = `an error${kind === undefined ? '' : typeof kind === 'function' ? ` of the class ${kind.name}` : ` like ${show(kind)}`}`;
  try {
    return { ok: false, got: await action(), wanted };
  } catch (error) {
    const ok =
      kind === undefined ||
      (typeof kind === 'function'
        ? error instanceof kind
        : fits(error instanceof Error ? error.message : String(error), kind));
    return { ok, got: error instanceof Error ? String(error) : error, wanted };
  }
}

/** @internal Converts an error to a failed test. A StoppedError is rethrown, because the user asked to stop. */
export function failureOf(error: unknown): CheckResult {
  if ((error as Error | undefined)?.name === 'StoppedError') throw error;
  return { ok: false, message: error instanceof Error ? error.message : show(error) };
}
