import { expect, test } from 'vitest';
import { importMacro } from './import';
import { problemLines, stepsOf } from './test-support/samples';

const file = (...events: object[]): string =>
  `{"events": [\n${events.map((event) => JSON.stringify({ timestamp: 0.01, ...event })).join(',\n')}\n]}`;
const key = (name: string | null, pressed: boolean): object => ({ type: 'keyboardEvent', key: name, pressed });
const tap = (...names: string[]): object[] => [
  ...names.map((name) => key(name, true)),
  ...names.map((name) => key(name, false)),
];

test('characters recorded on Linux already include Shift', () => {
  const events = [['Key.shift', 'A'], ['Key.shift', '!'], ['<65027>', '@'], ['\\\\'], ['Key.space'], ['<']];
  expect(stepsOf(file(...events.flatMap((names) => tap(...names))))).toEqual([{ do: 'type', text: 'A!@\\ <' }]);
});

test('keys recorded on Windows do not include Shift', () => {
  const events = [['Key.shift', 'a'], ['<97>'], ['Key.shift', '1'], ['Key.ctrl_l', '\\x03'], ['Key.page_down']];
  expect(stepsOf(file(...events.flatMap((names) => tap(...names))))).toEqual([
    { do: 'type', text: 'A1' },
    ...['Shift+1', 'Ctrl+C', 'PageDown'].map((keys) => ({ do: 'key', keys })),
  ]);
});

test('a time stamp is the pause before its event, and a positive dy is up', () => {
  const text = file(...tap('Key.esc'), { type: 'scrollEvent', dx: 0, dy: 2, timestamp: 1.5 });
  expect(importMacro(text).macro.steps[1]).toEqual({ do: 'scroll', dy: -2, delay: 1510 });
});

test('an edited file may have quoted numbers and decomposed letters', () => {
  expect(stepsOf(file(...tap('u\u0308'), { type: 'cursorMove', x: '3', y: '4' }))).toEqual([
    { do: 'type', text: 'ü' },
    { do: 'move', target: { x: 3, y: 4 } },
  ]);
});

test('a bad event is reported by its line', () => {
  const text = file(key(null, true), key('a', true), { type: 'unknownButtonClickEvent' }, key('Key.exit()', true));
  expect(problemLines(text)).toEqual([2, 4, 5]);
});
