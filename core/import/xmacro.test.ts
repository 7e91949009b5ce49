import { expect, test } from 'vitest';
import { problemLines, stepsOf } from './test-support/samples';

test('commands are words in any letter case, wherever the lines break', () => {
  expect(stepsOf('keystr h KEYSYM 105 # KeyStr x\nKeyStr\nadiaeresis String  a # b\nDELAY 2 KeyStr Return')).toEqual([
    { do: 'type', text: 'hiä a # b' },
    { do: 'wait', ms: 2000 },
    { do: 'key', keys: 'Enter' },
  ]);
});

test('Shift capitalises letters, and leaves symbols to the layout', () => {
  expect(stepsOf('KeyStrPress Shift_L KeyStr a KeyStr 2 KeyStrRelease Shift_L KeyStr KP_End')).toEqual([
    { do: 'type', text: 'A' },
    { do: 'key', keys: 'Shift+2' },
    { do: 'key', keys: 'code:87' },
  ]);
});

test('CapsLock is pressed, and shows in the text', () => {
  expect(stepsOf('KeyStr Caps_Lock KeyStr a KeyStr 1')).toEqual([
    { do: 'key', keys: 'CapsLock' },
    { do: 'type', text: 'A1' },
  ]);
});

test('a key that is held stays held', () => {
  expect(stepsOf('KeyStrPress w Delay 1 KeyStrRelease w').map((step) => step.do)).toEqual(['keyDown', 'wait', 'keyUp']);
});

test('a bad command skips only its own line', () => {
  const text = 'MotionNotify 5\nKeyStr a\nJump 1 2\nKeyStr Nope\nButtonPress 0\nKeyStr b';
  expect(problemLines(text)).toEqual([1, 3, 4, 5]);
  expect(stepsOf(text).map((step) => step.do)).toEqual(['comment', 'type', 'comment', 'comment', 'comment', 'type']);
});
