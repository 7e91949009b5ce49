import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importMacro } from '../import';
import { stepsOf } from '../test-support/samples';

const kindsOf = (text: string): string[] => stepsOf(text).map((step) => step.do);

test('text survives each way of quoting it', () => {
  const character = fc.oneof(fc.constantFrom(...'\'"`$\\ \n\t;&|#(){}*~<>-'), fc.constantFrom(...'aZé1ж😀'));
  const quoting = fc.constantFrom<(text: string) => string>(
    (text) => `'${text.replaceAll("'", "'\\''")}'`,
    (text) => `"${text.replace(/["$`\\]/g, '\\$&')}"`,
    (text) => `$'${text.replace(/['\\]/g, '\\$&').replaceAll('\n', '\\n')}'`,
    (text) => text.replace(/[^\n]/gu, '\\$&').replaceAll('\n', '"\n"'),
  );
  fc.assert(
    fc.property(fc.string({ unit: character, minLength: 1 }), quoting, (text, quoted) => {
      expect(stepsOf(`xdotool type -- ${quoted(text)}`)).toEqual([{ do: 'type', text }]);
    }),
  );
});

test('lists, continuations and chains are followed', () => {
  const text = 'export DISPLAY=:0; /usr/bin/xdotool key ctrl+T \\\n click -repeat=2 1 >/dev/null 2>&1 &&\n sleep 1m 1';
  expect(stepsOf(text)).toEqual([
    { do: 'key', keys: 'Ctrl+Shift+T' },
    { do: 'click', count: 2 },
    { do: 'wait', ms: 61_000 },
  ]);
});

test('a name that X11 does not know presses nothing, as in xdotool', () => {
  const { macro, notes } = importMacro('xdotool key tab Space F1');
  expect(macro.steps).toMatchObject([{ do: 'key', keys: 'F1' }]);
  expect(notes[0]).toContain('knows no key "tab"');
});

test('a file of commands for xte is read as xte reads it', () => {
  const text = 'key A\nsleep 1.9\nmousermove -1 2\nusleep 300000\nmouseclick 5\n';
  expect(importMacro(text).kind).toBe('xte');
  expect(stepsOf(text)).toEqual([
    { do: 'type', text: 'a' },
    { do: 'wait', ms: 1000 },
    { do: 'moveBy', dx: -1, dy: 2 },
    { do: 'wait', ms: 300 },
    { do: 'moveTo', x: 0, y: 0, relative: true },
    { do: 'scroll', dy: 1 },
  ]);
});

test('script mode has quotes of its own, and keeps a search for later lines', () => {
  const text =
    '# greet\nsearch --class pad\nWindowActivate --sync\ntype "a\\n  b" xdotool\nwindowkill\nsearch --class pad\nwindowmove 3 4';
  const window = { class: '/pad/i' };
  expect(stepsOf(text)).toEqual([
    { do: 'window', action: 'activate', window },
    { do: 'type', text: 'a\\n  bxdotool' },
    { do: 'comment', text: expect.stringContaining('Line 5'), gap: true },
    { do: 'window', action: 'move', window, x: 3, y: 4 },
  ]);
});

test('a drag is one step, unless its start position is unknown or it has a pause', () => {
  expect(kindsOf('mousemove 1 1 mousedown 1 mousemove 90 90 mouseup 1')).toEqual(['drag']);
  expect(kindsOf('mousemove 1 1 mousedown 1 sleep 0.1 mousemove 90 90 mouseup 1')).toEqual([
    'mouseDown',
    'move',
    'mouseUp',
  ]);
  expect(kindsOf('mousedown 1 mousemove 90 90 mouseup 1')).toEqual(['mouseDown', 'move', 'mouseUp']);
});

test('small moves and lone modifiers, which keep a screen awake, are kept', () => {
  expect(kindsOf('mousemove 5 5 sleep 1 mousemove 6 6 key shift')).toEqual(['move', 'wait', 'move', 'key']);
});

test('Alt stays down through a window switch', () => {
  expect(kindsOf('keydown alt key Tab Left keyup alt')).toEqual(['keyDown', 'key', 'key', 'keyUp']);
});
