import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { firstFrameOutside } from './stack-frames';

const stackOf = (...frames: string[]): string => ['Error', ...frames.map((frame) => `    at ${frame}`)].join('\n');

test.for([
  '/home/ada/login.test.js',
  '/home/ada/tests (old)/login.test.js',
  String.raw`C:\x\login.test.js`,
  String.raw`C:\Program Files (x86)\tests\login.test.js`,
  String.raw`\\server\share\login.test.js`,
])('finds the caller in %s', (file) => {
  for (const frame of [
    `${file}:12:3`,
    `async ${file}:12:3`,
    `logIn (${file}:12:3)`,
    `async Object.run [as go] (${file}:12:3)`,
  ])
    expect(firstFrameOutside(stackOf(frame), '/pianola/'), frame).toEqual({ file, line: 12 });
});

test("a module's URL becomes its path, without the loader's query", () => {
  const file = path.resolve('my tests', 'a.ts');
  const stack = stackOf(`${pathToFileURL(file).href}?run=2:7:1`);
  expect(firstFrameOutside(stack, path.resolve('pianola'))).toEqual({ file, line: 7 });
});

test("skips Pianola's own frames and those of Node", () => {
  const own = [String.raw`site (C:\pianola\test.js:1:1)`, 'Array.map (<anonymous>)', 'run (node:internal/timers:5:1)'];
  expect(firstFrameOutside(stackOf(...own), 'C:\\pianola\\')).toBeUndefined();
  expect(firstFrameOutside(stackOf(...own, String.raw`C:\x\a.js:4:1`), 'C:\\pianola\\')).toMatchObject({ line: 4 });
});
