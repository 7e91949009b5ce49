import fc from 'fast-check';
import { readFile } from 'node:fs/promises';
import { afterEach, beforeEach, expect, test } from 'vitest';
import {
  DEBUG_AREAS,
  fallBackTo,
  ignoreError,
  ignoreUnlessAborted,
  logIgnoredError,
  parseDebugAreas,
  setDebugSink,
} from './debug';
import { StepError, TimeoutError } from './errors';

let lines: string[];
beforeEach(() => {
  lines = [];
  setDebugSink({ areas: ['files', 'play'], write: (line) => lines.push(line) });
});
afterEach(() => setDebugSink(undefined));

test.each([
  [undefined, [], []],
  ['', [], []],
  ['play', ['play'], []],
  ['record, play,', ['play', 'record'], []],
  ['*', DEBUG_AREAS, []],
  ['x11,files', ['files'], ['x11']],
])('PIANOLA_DEBUG=%s chooses its areas', (value, areas, unknown) => {
  expect(parseDebugAreas(value)).toEqual({ areas, unknown });
});

test('a line names the area, the code that ignored the error, its class and where it was thrown', async () => {
  function findButton() {
    return Promise.reject(new TimeoutError('gave up'));
  }
  function clickIfThere() {
    return findButton().catch(ignoreError('play'));
  }
  expect(await clickIfThere()).toBeUndefined();
  expect(lines).toHaveLength(1);
  expect(lines[0]).toMatch(/^play: clickIfThere \(debug\.test\.ts:\d+\) .* ignored TimeoutError from findButton \(/);
});

test('a system error shows its code, and not its path', async () => {
  expect(await readFile('/no/such/hunter2', 'utf8').catch(fallBackTo('empty', 'files'))).toBe('empty');
  expect(lines[0]).toContain('ignored Error ENOENT');
  expect(lines[0]).not.toContain('hunter2');
});

test('other areas are not logged, and their handlers still work', () => {
  expect(fallBackTo(7, 'record')(new Error('no'))).toBe(7);
  logIgnoredError('app', new Error('no'));
  expect(lines).toEqual([]);
});

test('ignoreUnlessAborted throws the reason once the signal is aborted', () => {
  const controller = new AbortController();
  const handler = ignoreUnlessAborted(controller.signal, 'play');
  handler(new Error('late'));
  controller.abort(new Error('stopped'));
  expect(() => handler(new Error('late'))).toThrow('stopped');
  expect(lines).toHaveLength(1);
});

test('an error that is its own cause is logged once', () => {
  const error = new Error('again');
  error.cause = error;
  logIgnoredError('play', error);
  expect(lines).toHaveLength(1);
});

test('no text that an error carries reaches the log, even if it looks like a stack', () => {
  const piece = fc.constantFrom('hunter2', '\n', '\n    at hunter2 (/hunter2.js:1:2)', '\n    at ', 'Error', ': ');
  const text = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(''));
  const masked = (secret: string): Error => {
    const error = new Error(secret);
    // Reading the stack fixes its text.
    expect(error.stack).toContain(secret);
    error.message = secret.replaceAll('hunter2', '***');
    return error;
  };
  const carriers = fc.constantFrom<(secret: string) => unknown>(
    (secret) => secret,
    (secret) => ({ message: secret, stack: secret }),
    (secret) => new Error(secret),
    (secret) => Object.assign(new Error('failed'), { code: secret, value: secret }),
    (secret) => new TimeoutError('gave up', [secret]),
    (secret) => new StepError(0, secret, new Error(secret, { cause: secret })),
    masked,
  );
  fc.assert(
    fc.property(text, carriers, (secret, carry) => {
      logIgnoredError('play', carry(secret));
      expect(lines.at(-1)).not.toMatch(/hunter2|\n/);
    }),
    { numRuns: 500 },
  );
});
