import { setTimeout as pause } from 'node:timers/promises';
import { compileMatcher } from '../../core/base/text/match';
import type { Element, Expectation, Locator, Target, WaitOptions } from '../index';
import { COMPARISONS, failureOf } from './compare';
import { recordAndSettle, show, callerLocation, type CheckResult } from './record';

const DEFAULT_TIMEOUT_MS = 10_000;
const POLL_MS = 40;

/** @internal Retries a check until it passes or times out. An error fails only that attempt. */
export async function untilPassing(
  check: () => CheckResult | Promise<CheckResult>,
  { timeout = DEFAULT_TIMEOUT_MS, signal }: WaitOptions = {},
): Promise<CheckResult> {
  for (const deadline = performance.now() + timeout; ; await pause(POLL_MS, undefined, { signal })) {
    const result = await Promise.resolve().then(check).catch(failureOf);
    if (result.ok || performance.now() >= deadline) return result;
  }
}

export interface Eventually<T> {
  ok(name?: string): Promise<boolean>;
  is(expected: T, name?: string): Promise<boolean>;
  isnt(other: T, name?: string): Promise<boolean>;
  like(pattern: RegExp | string, name?: string): Promise<boolean>;
  unlike(pattern: RegExp | string, name?: string): Promise<boolean>;
  deepEqual(expected: unknown, name?: string): Promise<boolean>;
}

/** Returns assertions that call `read` repeatedly until they pass or time out. */
export function eventually<T>(read: () => T | Promise<T>, options?: WaitOptions): Eventually<T> {
  const at = callerLocation();
  const by =
    <Wanted>(compare: (got: unknown, wanted: Wanted) => CheckResult) =>
    async (wanted: Wanted, name?: string): Promise<boolean> =>
      recordAndSettle(await untilPassing(async () => compare(await read(), wanted), options), name, at);
  const { ok, is, isnt, like, unlike, deepEqual } = COMPARISONS;
  return {
    ok: (name) => by<void>(ok)(undefined, name),
    is: by(is),
    isnt: by(isnt),
    like: by(like),
    unlike: by(unlike),
    deepEqual: by(deepEqual),
  };
}

async function checkExpectation(subject: Locator | Element, wanted: Expectation): Promise<CheckResult> {
  const { value, name, state = [], notState = [], count, color, baseline } = wanted;
  if ((color ?? baseline) !== undefined)
    return { ok: false, message: 'A colour or a baseline needs a target(), not a locator.' };
  const found = 'all' in subject ? await subject.all() : [subject];
  if (found.length !== (count ?? 1))
    return { ok: false, got: found.length, wanted: `${count ?? 1} of ${String(subject)}` };
  const fits = (text: string | undefined, pattern?: string | RegExp): boolean =>
    pattern === undefined ||
    (text !== undefined && (typeof pattern === 'string' ? compileMatcher(pattern)(text) : text.search(pattern) >= 0));
  for (const element of found) {
    const info = await element.info();
    if (
      fits(info.value, value) &&
      fits(info.name, name) &&
      state.every((each) => info.states.includes(each)) &&
      !notState.some((each) => info.states.includes(each))
    )
      continue;
    return { ok: false, got: { name: info.name, value: info.value, states: info.states }, expected: wanted };
  }
  return { ok: true };
}

/** @internal */
export function recordExpectation(
  subject: Target | Locator | Element,
  wanted: Expectation,
  options?: WaitOptions,
): Promise<CheckResult> {
  if (!('expect' in subject)) return untilPassing(() => checkExpectation(subject, wanted), options);
  return subject.expect(wanted, options).then(
    () => ({ ok: true }),
    (error: unknown) => ({ ...failureOf(error), expected: wanted }),
  );
}

/** Tests an expectation in the same way as a macro's `expect` step. */
export async function expect(
  subject: Target | Locator | Element,
  wanted: Expectation = {},
  name?: string,
  options?: WaitOptions,
): Promise<boolean> {
  const at = callerLocation();
  const defaultName = `${'expect' in subject ? 'the target' : String(subject)} is ${Object.keys(wanted).length > 0 ? show(wanted) : 'there'}`;
  return recordAndSettle(await recordExpectation(subject, wanted, options), name ?? defaultName, at);
}
