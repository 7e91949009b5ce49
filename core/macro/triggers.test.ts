import { expect, test } from 'vitest';
import { DEFAULT_HOTKEYS } from '../settings/settings';
import { Hotstrings } from '../triggers/hotstrings';
import { nextRun } from './schedule';
import { withoutClashes } from './triggers';

const clashing = (...all) =>
  Object.keys(
    withoutClashes(
      all.map((each, i) => ({ id: `${i}`, name: `${i}`, ...each })),
      DEFAULT_HOTKEYS,
    ).problems,
  ).join('');

test("a hotkey clashes with the same hotkey for the same window, and with Pianola's own", () => {
  const hotkey = 'Ctrl+1';
  const hotkeyWindow = { title: 'A' };
  expect(clashing({ hotkey }, { hotkey }, { hotkey, hotkeyWindow }, { hotkey: DEFAULT_HOTKEYS.play }, {}, {})).toBe(
    '013',
  );
});

test('a hotstring clashes with an equal one, and with one that it contains before its last character', () => {
  expect(clashing(...[';a', ';ab', 'x;a', ';c', ';c'].map((hotstring) => ({ hotstring })))).toBe('134');
});

test.for([
  [[...'x;hi'], ';hi'],
  [[...';ha', 'Backspace', 'i'], ';hi'],
  [[...';h', 'Shift', 'i'], ';hi'],
  [[...';h', 'Left', 'i'], undefined],
  [[...';h', 'click', 'i'], undefined],
  [[...'hi'], 'hi'],
])('typing %j gives %s', ([keys, found]) => {
  const hotstrings = new Hotstrings(['hi', ';hi']);
  const events = keys.map((key) => ({
    kind: key === 'click' ? 'buttonDown' : 'keyDown',
    key,
    modifiers: [],
    text: key.length > 1 ? undefined : key,
  }));
  expect(events.map((event) => hotstrings.handleEvent(event)).at(-1)).toBe(found);
});

test('a schedule is cron, in local time', () => {
  expect(nextRun('30 9 * * 1-5', new Date(2026, 0, 3))).toEqual(new Date(2026, 0, 5, 9, 30));
  expect(nextRun('0 0 31 2 *')).toBeUndefined();
  for (const bad of ['daily', '61 * * * *', '2026-01-01T10:00']) expect(() => nextRun(bad)).toThrow();
});
