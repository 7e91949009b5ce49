import { expect, test } from 'vitest';
import { importMacro } from './import';
import { problemLines, stepsOf } from './test-support/samples';

const key = (type: number, code: number, time = 5): string =>
  `7,${type},0,0,0,${code},0,${time},5,Keyboard\n6,${type},0,0,0,${code},0,${time},3,Virtual core keyboard\n`;
const SHIFT_2 = key(2, 50) + key(2, 11) + key(3, 11) + key(3, 50);

test('key codes are read once each as a US keyboard, and a note says so', () => {
  expect(stepsOf(SHIFT_2)).toEqual([{ do: 'type', text: '@' }]);
  expect(importMacro(SHIFT_2).notes).toEqual([expect.stringContaining('US keyboard')]);
});

test('key codes can be kept', () => {
  expect(importMacro(SHIFT_2, { keyCodes: true })).toMatchObject({
    macro: { steps: [{ keys: 'Shift+code:11' }] },
    notes: [],
  });
});

test('a run of pointer motion ends where the next one begins', () => {
  const move = (x: number): string => `7,6,${x},9,0,0,0,5,4,'Mouse'\n`;
  const click = '7,4,0,0,1,0,0,5,4,Mouse\n7,5,0,0,1,0,0,5,4,Mouse\n';
  expect(stepsOf(move(1) + click + move(70))).toEqual([{ do: 'click', target: { x: 70, y: 9 } }]);
  expect(importMacro(move(1) + click).notes).toEqual([expect.stringContaining('last move')]);
});

test("the server's clock may wrap round", () => {
  const { steps } = importMacro(key(2, 36, 2 ** 32 - 100) + key(2, 9, 200)).macro;
  expect(steps[1]).toEqual({ do: 'key', keys: 'Escape', delay: 300 });
});

test('settings and synchronisation lines are skipped, and all other lines are reported', () => {
  const text = `all-clients\nerror-range 0-0\n0,21,0,0,0,0,0,5\n1,8,5\n${key(2, 36)}0,2,0,0\nexec ls\n0,2,0,0,0,3,0,5`;
  expect(problemLines(text)).toEqual([7, 8, 9]);
});
