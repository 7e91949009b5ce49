import { AsyncLocalStorage } from 'node:async_hooks';
import { writeSync } from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { Builder } from '../../core/testing/builder';
import { firstFrameOutside } from './stack-frames';
import { keepEvidence } from './evidence';

export interface Failure {
  number: number;
  name?: string;
  /** Such as "login.test.ts:12". */
  at: string;
  got?: unknown;
  expected?: unknown;
  message?: string;
}

/** The result of one comparison. `wanted` describes the expected value in words. */
export interface CheckResult {
  ok: boolean;
  got?: unknown;
  expected?: unknown;
  wanted?: string;
  message?: string;
}

/** Writes synchronously, so that no line is lost if the script exits or is killed. */
function print(lines: string): void {
  for (let rest = Buffer.from(`${lines}\n`); rest.length > 0;) {
    try {
      rest = rest.subarray(writeSync(1, rest));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
    }
  }
}

/** @internal */
export const builder = new Builder(print);
/** @internal The reason given to the enclosing `todo` call. */
export const todoReason = new AsyncLocalStorage<string>();
/** @internal */
export const failureHooks: ((failure: Failure) => unknown)[] = [];
/** @internal Pending work started by failures (saving evidence, hooks). The script waits for it before exiting. */
export const pendingFailureWork: Promise<unknown>[] = [];

/** @internal */
export const show = (value: unknown): string => inspect(value, { depth: 6, breakLength: 100, maxStringLength: 2000 });

/** @internal Returns the file and line of the calling user code. Must be called before the first `await`. */
export function callerLocation(): string {
  const caller = firstFrameOutside(new Error().stack!, path.join(__dirname, path.sep));
  return caller ? `${path.relative('', caller.file)}:${caller.line}` : 'an unknown line';
}

/** @internal */
export function record(result: CheckResult, name: string | undefined, at?: string): boolean {
  const { ok, message, wanted } = result;
  const reason = todoReason.getStore();
  const point = {
    ok,
    name: name === undefined ? undefined : String(name),
    directive: reason === undefined ? undefined : ({ type: 'todo', reason } as const),
  };
  if (ok) return builder.record(point).ok;
  const labelled = (label: string, text: string): string =>
    `${label.padStart(8)}: ${text.replaceAll('\n', `\n${' '.repeat(10)}`)}`;
  const where = at ?? callerLocation();
  const lines = [
    ...('got' in result ? [labelled('got', show(result.got))] : []),
    ...(wanted !== undefined || 'expected' in result ? [labelled('expected', wanted ?? show(result.expected))] : []),
    ...(message ? [message] : []),
    labelled('at', where),
  ];
  const { number } = builder.record(point, lines.join('\n'));
  if (reason !== undefined) return false;
  const failure = { number, name, at: where, got: result.got, expected: result.expected, message };
  const hooked = failureHooks.map(async (hook) => hook(failure));
  pendingFailureWork.push(
    keepEvidence(),
    ...hooked.map((done) => done.catch((error: unknown) => builder.note(`The onFailure hook failed: ${show(error)}`))),
  );
  return false;
}

/** @internal Records a result and waits for any failure evidence, so that the script cannot change the screen first. */
export async function recordAndSettle(...args: Parameters<typeof record>): Promise<boolean> {
  const ok = record(...args);
  await Promise.all(pendingFailureWork.splice(0));
  return ok;
}
