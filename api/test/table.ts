import type { Element, Expectation, Locator, Target, WaitOptions } from '../index';
import { COMPARISONS, failureOf, checkThrows, type ErrorKind } from './compare';
import { recordAndSettle, show, callerLocation, type CheckResult } from './record';
import { recordExpectation, untilPassing } from './retrying';

const MAX_NAME_LENGTH = 80;

/** One test. An action with no expectation passes if it does not throw. */
export type Row = { name?: string } & (
  | { do: () => unknown; is?: unknown; like?: RegExp | string; deepEqual?: unknown; throws?: ErrorKind | true }
  | { element: Target | Locator | Element; expect: Expectation }
  /** Checks that the element's value equals `is`, sets it to `set`, and checks the new value. */
  | { get: Locator | Element; is: string | number; set: string | number }
);

async function runRow(row: Row, options?: WaitOptions): Promise<CheckResult> {
  if ('element' in row) return recordExpectation(row.element, row.expect, options);
  if ('get' in row) {
    const holds = (value: string | number): Promise<CheckResult> =>
      untilPassing(async () => COMPARISONS.is(await row.get.value(options), String(value)), options);
    const before = await holds(row.is);
    if (!before.ok) return before;
    await row.get.setValue(row.set, options);
    return { message: 'That is after it was set.', ...(await holds(row.set)) };
  }
  if (row.throws !== undefined) return checkThrows(row.do, row.throws === true ? undefined : row.throws);
  const got = await row.do();
  if ('is' in row) return COMPARISONS.is(got, row.is);
  if ('deepEqual' in row) return COMPARISONS.deepEqual(got, row.deepEqual);
  return row.like === undefined ? { ok: true } : COMPARISONS.like(got, row.like);
}

function nameOf(row: Row): string {
  if ('get' in row) return `${String(row.get)} goes from ${show(row.is)} to ${show(row.set)}`;
  if ('element' in row) return `${'expect' in row.element ? 'the target' : String(row.element)} is ${show(row.expect)}`;
  return String(row.do)
    .replace(/^(async\s*)?\(\)\s*=>\s*/, '')
    .replace(/\s+/g, ' ')
    .slice(0, MAX_NAME_LENGTH);
}

/** Runs the rows in order, as one test each. Returns whether all passed. */
export async function table(rows: readonly Row[], options?: WaitOptions): Promise<boolean> {
  const at = callerLocation();
  let passed = true;
  for (const [index, row] of rows.entries())
    passed =
      (await recordAndSettle(
        await runRow(row, options).catch(failureOf),
        row.name ?? nameOf(row),
        `${at}, row ${index + 1}`,
      )) && passed;
  return passed;
}
