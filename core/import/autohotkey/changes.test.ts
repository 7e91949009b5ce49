import { expect, test } from 'vitest';
import { only, outline, v1 } from '../test-support/autohotkey';

const CLICKS = 'repeat forever [click, wait 300]';
const ROUND = 'Click | Sleep 300';

test.for([
  [undefined, `While !stop { | ${ROUND} | } | return | F2::stop := 1`],
  [undefined, `Loop { | if !paused { | ${ROUND} | } | } | F2::paused := !paused`],
  [undefined, `F1:: | Loop { | ${ROUND} | if stop | break | } | return | F2::stop := 1`],
  ['toggle', `Loop { | if on { | ${ROUND} | } | } | return | F1::on := !on`],
  [undefined, `Loop { | if on { | ${ROUND} | } | } | F1::on := 1 | F2::on := 0`],
] as const)('a loop that another hotkey starts or stops has the mode %s: %s', ([mode, script]) => {
  const reading = v1(script);
  expect([reading.problems, only(reading), reading.macros[0]!.hotkeyMode]).toEqual([[], CLICKS, mode]);
});

test.for([
  'F1:: | Click | stop := 0 | While !stop | Click | Send done | return | F2::stop := 1',
  'F1:: | Click | ms := 100 | Loop | Sleep %ms% | return | F2::ms += 50',
  'F1:: | more := 1 | Loop { | Click | if more | Send a | } | F2::more := !more',
  'F1:: | right := 0 | SetTimer, t, 99 | return | t: | Send a | if right | Click right | return | F2::right := 1',
  'F1:: | Click | if on | Loop | Click | return | F2::on := !on',
  'Loop { | Click | if (a && b) | Send x | } | F1::a := 1 | F2::b := 1',
  'Loop { | Click | if stop | break | } | Send done | return | F2::stop := 1',
])('any other change that a hotkey makes to a running loop is a gap: %s', (script) => {
  expect(outline(v1(script).macros[0]!.steps)).toContain('GAP');
});

test('hotkeys may use the same name for their own values', () => {
  const hotkey = (key: string, ms: number): string =>
    `${key}:: | ms := ${ms} | Loop 3 { | Click | Sleep %ms% | } | return`;
  expect(v1(`${hotkey('F1', 200)} | ${hotkey('F2', 300)}`).problems).toEqual([]);
});

test('what a toggle shows or plays when it is switched off is reported', () => {
  const toggle = (off: string): string => `F1:: | on := !on | if !on | ${off} | While on { | ${ROUND} | }`;
  expect(v1(toggle('ToolTip Off')).notes).toContainEqual(expect.stringContaining('message of line 5 is not shown'));
  expect(v1(toggle('SoundBeep')).problems).toMatchObject([{ line: 5, harmless: true }]);
  expect(v1(`F1:: | on := !on | ToolTip Hi | While on | Click`).notes.join()).not.toContain('is not shown');
});

test('a hotkey that suspends the script may show its state, but not send input', () => {
  const suspending = (line: string): string => `F1::Click | F2:: | Suspend | if A_IsSuspended | ${line} | return`;
  expect(v1(suspending('TrayTip,, Off')).problems).toEqual([]);
  expect(v1(suspending('Send a')).problems).toMatchObject([{ line: 4 }]);
});
