import { expect, test } from 'vitest';
import { resolveKeys } from '../model/keys/chord';
import { parseMacro } from './parse';
import { checkStep } from './schema';
import { withoutClashes, withoutTriggers } from './triggers';
import { lowestVersion } from './version';

const read = (fields: object) => parseMacro(JSON.stringify({ format: 'pianola', version: 2, steps: [], ...fields }));

test.for([
  [{ hotkey: 'mousemiddle' }, 'MouseMiddle'],
  [{ hotkey: 'MouseBack', hotkeyMode: 'hold' }, 'MouseBack'],
  [{ hotkey: 'shift+ctrl+MouseLeft' }, 'Ctrl+Shift+MouseLeft'],
  [{ hotkey: 'Alt+WheelDown' }, 'Alt+WheelDown'],
  [{ hotkey: 'h', allowTypingKey: true }, 'H'],
  [{ hotkey: 'Shift+Enter', allowTypingKey: true }, 'Shift+Enter'],
] as const)('%j is a hotkey of version 2', ([fields, hotkey]) => {
  const macro = read(fields);
  expect([macro.hotkey, lowestVersion(macro), lowestVersion(withoutTriggers(macro))]).toEqual([hotkey, 2, 1]);
});

test.for([
  [{ hotkey: 'MouseLeft' }, 'no longer use the mouse'],
  [{ hotkey: 'MouseRight', allowTypingKey: true }, 'no longer use the mouse'],
  [{ hotkey: 'WheelUp' }, 'no longer use the mouse'],
  [{ hotkey: 'Ctrl+WheelUp', hotkeyMode: 'hold' }, 'cannot repeat a macro'],
  [{ hotkey: 'MouseBack+A' }, 'can come before a "+"'],
  [{ hotkey: '`' }, 'or set "allowTypingKey"'],
  [{ hotkey: 'Escape', allowTypingKey: true }, 'Escape stops a macro'],
  [{ steps: [{ do: 'key', keys: 'MouseBack' }] }, 'is not a key'],
  [{ steps: [{ do: 'waitForHotkey', hotkeys: ['MouseBack'] }] }, 'only the hotkey that starts a macro'],
  [{ steps: [{ do: 'waitForHotkey', hotkeys: ['F2', 'q'] }] }, 'Q cannot be a hotkey'],
] as const)('%j is refused', ([fields, reason]) => {
  expect(() => read(fields)).toThrow(reason);
});

test('a wait may allow a typing key', () => {
  const step = checkStep({ do: 'waitForHotkey', hotkeys: ['q'], allowTypingKey: true }).data!;
  expect([step, lowestVersion(read({ steps: [step] }))]).toMatchObject([{ hotkeys: ['Q'] }, 2]);
});

test('a typing key without its option is never registered', () => {
  const { usable, problems } = withoutClashes([{ id: 'a', name: 'A', hotkey: 'H' }], {});
  expect([usable[0]!.hotkey, problems.a!.hotkey]).toEqual([undefined, expect.stringContaining('needed for typing')]);
});

test('a button may have a portable modifier', () => {
  expect(resolveKeys('CmdOrCtrl+MouseLeft', 'mac')).toBe('Meta+MouseLeft');
});
