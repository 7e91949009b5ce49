import { expect, test } from 'vitest';
import { flattenSteps } from '../../macro/walk';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { typed } from '../../test-support/typed-by-import';
import { only, v1, v2 } from '../test-support/autohotkey';

const stepsOf = (script: string): unknown => v1(`CoordMode Mouse | SendMode Input | ${script}`).macros[0]!.steps;

test.for(['Send {s down} | Sleep 10 | Send {s up}', 'SendEvent {s down}{s up}', 'SetKeyDelay, -1, 10 | SendEvent s'])(
  'a key stays down for 10 ms: %s',
  (script) => {
    expect(stepsOf(script)).toEqual([
      { do: 'keyDown', key: 'S' },
      { do: 'keyUp', key: 'S', delay: 10 },
    ]);
  },
);

test('a button stays down for 5 ms', () => {
  expect(stepsOf('Click down | Sleep 5 | Click up')).toEqual([{ do: 'click', hold: 5 }]);
});

test('a press duration that a text cannot have is reported', () => {
  expect(v1('SetKeyDelay, 0, 30 | SendRaw %Clipboard%').problems).toHaveLength(1);
});

test.for([
  ['MouseMove 1, 2 | Sleep 200 | Click', 'move 1 2, click'],
  ['Send {Ctrl down} | Sleep 50 | Send c{Ctrl up}', 'keyDown Ctrl, key C, keyUp Ctrl'],
  ['Click 1 2 down | MouseMove 3, 4 | Sleep 50 | Click up', 'mouseDown 1 2, move 3 4, mouseUp'],
  ['Sleep 50 | Send {Ctrl down}c{Ctrl up}', 'key Ctrl+C'],
])('a short pause stays where the script has it: %s', ([script, expected]) => {
  expect(only(v1(`CoordMode Mouse | ${script}`))).toBe(expected);
});

test("slow moves and typing count towards a timer's period", () => {
  const { macros } = v1('SetTimer t, 1000 | return | t: | MouseMove 1, 2, 10 | Send abc | return');
  const waits = flattenSteps(macros[0]!.steps).flatMap(({ step }) => (step.do === 'wait' ? [step.ms] : []));
  expect(waits).toEqual([1000, 1000 - 210 - 30]);
});

test.for([
  'WinWait Pad | Sleep 500 | WinClose',
  'WinWaitActive Pad,, 5 | Sleep 500 | WinClose',
  'IfWinExist Pad | { | Sleep 500 | WinClose | }',
  'WinWait Pad | Sleep 500 | WinGet id, ID, A | WinClose',
  'WinWait Pad | Sleep 500 | IfWinExist Missing | Click | else | WinClose',
  '#IfWinActive Pad | F1:: | Sleep 500 | WinClose | return',
])('a command without a title acts on the window that was found: %s', async (script) => {
  const fake = new FakeDesktop();
  fake.open('Pad one');
  fake.after(300, () => fake.open('Pad two'));
  const { macros, problems } = v1(script);
  expect(problems).toEqual([]);
  expect(await fake.play(macros[0]!.steps)).toMatchObject({ outcome: 'done' });
  expect((await fake.desktop.windows.list()).map(({ title }) => title)).toEqual(['Pad two']);
});

test('a window that no step needs is not saved', () => {
  expect(only(v2('if WinExist("Pad") | Click'))).toBe('if [click]');
});

test.for([
  'WinWait Pad | WinWaitNotActive Mail | WinClose | Click',
  '#IfWinNotActive Pad | F1:: | WinClose | Click | return',
  'FormatTime t,, hh:mm tt dddd, MMMM dd, yyyy{enter} | Click | Send %t%',
])('is a gap: %s', (script) => {
  expect(v1(script).problems).toMatchObject([{ message: expect.stringMatching(/WinClose|Send/) }]);
});

test('no click is made of the size that a gap would have given', () => {
  const reading = v1('Send a | ControlGetPos, x, y, w, h, Edit1, A | Click %w%, %h%');
  expect(only(reading)).toBe('"a", GAP, GAP');
});

test('WinGetActiveStats gives the title and the frame', async () => {
  const stats = await typed(v1('WinGetActiveStats, t, w, h, x, y | SendRaw %t% %x% %y% %w% %h%'));
  expect(stats).toBe(`Form ${await typed(v1('WinGetPos, x, y, w, h, A | SendRaw %x% %y% %w% %h%'))}`);
});
