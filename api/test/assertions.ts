import type { Analysis } from '../../core/testing/analysis';
import { COMPARISONS, failureOf, checkThrows, type ErrorKind } from './compare';
import { EndOfScript, tearDown } from './lifetime';
import { builder, failureHooks, record, recordAndSettle, callerLocation, todoReason, type Failure } from './record';

/** Declares how many tests will run. Without this call, the TAP plan is printed after the tests. */
export const plan = (count: number): void => builder.plan(count);

/** Tears down the fixtures and prints the plan. A script that tracks events must call this in order to exit. */
export async function done(count?: number): Promise<void> {
  await tearDown();
  builder.done(count);
}

/** Passes if the value is truthy. */
export function ok(value: unknown, name?: string): boolean {
  // A promise is always truthy, so a forgotten await would pass.
  if (typeof (value as Promise<unknown> | undefined)?.then === 'function')
    return record({ ok: false, message: 'It is a promise: await it.' }, name);
  return record(COMPARISONS.ok(value), name);
}

/** Passes if both are the same value. */
export const is = <T>(got: T, expected: T, name?: string): boolean => record(COMPARISONS.is(got, expected), name);
/** Passes unless both are the same value. */
export const isnt = <T>(got: T, other: T, name?: string): boolean => record(COMPARISONS.isnt(got, other), name);
/** Passes if `got` matches a regular expression, or contains a string. */
export const like = (got: string | undefined, pattern: RegExp | string, name?: string): boolean =>
  record(COMPARISONS.like(got, pattern), name);
/** The opposite of `like`. */
export const unlike = (got: string | undefined, pattern: RegExp | string, name?: string): boolean =>
  record(COMPARISONS.unlike(got, pattern), name);
/** Passes if both values have the same structure and contents. */
export const deepEqual = (got: unknown, expected: unknown, name?: string): boolean =>
  record(COMPARISONS.deepEqual(got, expected), name);
/** Always passes. */
export const pass = (name?: string): boolean => record({ ok: true }, name);
/** Always fails. */
export const fail = (name?: string): boolean => record({ ok: false }, name);

/** Passes if `action` throws or rejects. If `kind` is given, the error must match it. */
export async function throws(action: () => unknown, kind?: ErrorKind, name?: string): Promise<boolean> {
  const at = callerLocation();
  return recordAndSettle(await checkThrows(action, kind), name, at);
}

/** Prints a TAP comment. */
export const diag = (text: string): void => builder.note(String(text));

/** Reports `count` tests as skipped. */
export function skip(reason: string, count = 1): void {
  for (let left = count; left > 0; left--) builder.record({ ok: true, directive: { type: 'skip', reason } });
}

/** Skips all tests and ends the script. */
export function skipAll(reason: string): never {
  builder.skipAll(reason);
  throw new EndOfScript();
}

/** Ends the script, and the whole run of the harness. */
export function bailOut(reason: string): never {
  builder.bailOut(reason);
  throw new EndOfScript();
}

/**
 * Marks the tests inside as expected failures. A test that passes is reported, and a thrown error counts as one more
 * expected failure.
 */
export async function todo(reason: string, tests: () => unknown): Promise<void> {
  const at = callerLocation();
  await todoReason.run(reason, async () => {
    try {
      await tests();
    } catch (error) {
      if (error instanceof EndOfScript) throw error;
      record(failureOf(error), 'it throws no error', at);
    }
  });
}

/** Registers a hook that is called for each failure outside `todo`. The script waits for the hook before it exits. */
export const onFailure = (hook: (failure: Failure) => unknown): void => {
  failureHooks.push(hook);
};

/** Parses and summarises TAP from a string, a stream, or the output of a command that this function runs. */
export async function analyseTap(
  source: string | AsyncIterable<string | Uint8Array> | { command: readonly string[]; cwd?: string },
): Promise<Analysis> {
  return (await import('../../native/services/testing/analyse')).analyseTap(source);
}
