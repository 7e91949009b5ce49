import { expect, test } from 'vitest';
import { readAutoHotkey } from './autohotkey';
import { only, outline, v1, v2 } from '../test-support/autohotkey';

test('each hotkey is a macro, with the settings from the start of the script', () => {
  const { macros, problems } = v1(
    'CoordMode Mouse | ; Sign off | ^!s:: | #F1:: | Click 1, 2 | return | $+Home::Send a | F2:: | Send b | F3::Send c',
  );
  expect(problems).toEqual([]);
  expect(macros.map(({ name, hotkey, steps }) => [name, hotkey, outline(steps)])).toEqual([
    ['Sign off (Ctrl+Alt+S)', 'Ctrl+Alt+S', 'click 1 2'],
    ['Meta+F1', 'Meta+F1', 'click 1 2'],
    ['Shift+Home', 'Shift+Home', '"a"'],
    ['F2', 'F2', '"bc"'],
    ['F3', 'F3', '"c"'],
  ]);
});

test('a hotkey keeps its window', () => {
  const windows = ({ macros }: ReturnType<typeof v1>): unknown[] => macros.map(({ hotkeyWindow }) => hotkeyWindow);
  expect(windows(v1('SetTitleMatchMode 3 | #IfWinActive, Pad | F1::Click | #IfWinActive | F2::Click'))).toEqual([
    { title: 'Pad' },
    undefined,
  ]);
  expect(windows(v2('#HotIf WinActive("ahk_exe a.exe") or WinActive("ahk_exe b.exe") | F1::Click'))).toEqual([
    { process: '/^a$|^b$/i' },
  ]);
});

test.for([
  ['a', { hotkey: 'A', allowTypingKey: true }],
  ['+Space', { hotkey: 'Shift+Space', allowTypingKey: true }],
  ['XButton1', { hotkey: 'MouseBack' }],
  ['^WheelUp', { hotkey: 'Ctrl+WheelUp' }],
  ['!RButton', { hotkey: 'Alt+MouseRight' }],
] as const)('%s is a hotkey', ([label, fields]) => {
  const reading = v1(`${label}::Send x`);
  expect(reading).toMatchObject({ problems: [], macros: [fields] });
  expect(reading.notes.join()).toContain('X11 and Windows only');
});

test('a button repeats a macro while it is held, but the wheel cannot', () => {
  const holding = (keys: string): string => `XButton1:: | While GetKeyState("XButton1", "P") | Send ${keys}`;
  expect(v1(holding('{LButton}'))).toMatchObject({ problems: [], macros: [{ hotkeyMode: 'hold' }] });
  expect(only(v1(holding('{XButton1}')))).toContain('GAP');
  expect(only(v1('^WheelUp:: | on := !on | While on | Click'))).toContain('GAP');
});

test('a hotkey that does nothing still keeps its key from other programs', () => {
  for (const { macros, problems } of [v1('F1::return | F2::Click'), v2('F1:: { | } | F2::Click')])
    expect([macros.map(({ hotkey }) => hotkey), problems]).toEqual([['F1', 'F2'], []]);
  expect(v1('LWin::return | F2::Click').problems).toMatchObject([{ line: 2, harmless: true }]);
  expect(v1('F1::return').macros).toEqual([]);
});

test('a hotkey that only shows a message or writes a file is a macro', () => {
  const { macros } = v1('F1::MsgBox Help | F2::FileAppend, a, log.txt | F3::Click');
  expect(macros.map(({ steps }) => steps[0]!.do)).toEqual(['notify', 'writeFile', 'click']);
});

test.for([
  '~a::',
  '~XButton1::',
  'LButton::',
  'WheelUp::',
  'F1 & F2::',
  'F1 up::',
  '>^F1::',
  '<^>!m::',
  'Esc::',
  '#If mode | F1::',
  '#IfWinExist Pad | F1::',
  '#IfWinNotActive Pad ahk_exe a.exe | F1::',
  '#If mode | :X:btw::',
  'RAlt & j::',
  ':XB0:btw::',
])('%s gives a macro without a trigger, and is reported', (label) => {
  const { macros, problems } = v1(`${label}Send x`);
  expect(Object.keys(macros[0]!).filter((name) => name.startsWith('hot'))).toEqual([]);
  expect(problems).toMatchObject([{ message: expect.stringContaining('has no trigger') }]);
});

test.for([
  ['::btw::by the way{!}', { hotstringOptions: { wholeWord: true, carryCase: true, anyCase: true } }, '"by the way!"'],
  [':*?C:btw:: a`tb `', {}, '" a\tb "'],
  [':R*?C:btw::{a}!', {}, '"{a}!"'],
  ['#Hotstring * ? C | ::btw:: | ( | a! | b | )', {}, '"a!\nb"'],
  [':*?B0:btw::{Left}', { hotstringOptions: { anyCase: true } }, '"btw", key Left'],
  ['::btw:: | Send a | return', { hotstringOptions: { wholeWord: true, dropEnding: true, anyCase: true } }, '"a"'],
  [':OC:btw::a', { hotstringOptions: { wholeWord: true, dropEnding: true } }, '"a"'],
  [':*:BTW::a', { hotstringOptions: { atWordStart: true, carryCase: true, anyCase: true } }, '"a"'],
] as const)('%s', ([script, options, expected]) => {
  const reading = v1(script);
  expect(reading.problems).toEqual([]);
  expect([reading.macros[0]!.hotstring, reading.macros[0]!.hotstringOptions]).toEqual([
    'btw',
    (options as { hotstringOptions?: object }).hotstringOptions,
  ]);
  expect(only(reading)).toBe(expected);
});

const CLICKS = 'repeat forever [click, wait 300]';
const TIMED = 'repeat forever [click, wait 280]';

test.for([
  ['toggle', CLICKS, v1, 'F1:: | on := !on | While on { | Click | Sleep 300 | } | return'],
  ['toggle', CLICKS, v1, 'F1:: | on := !on | Loop { | If not on | break | Click | Sleep 300 | } | return'],
  ['toggle', CLICKS, v1, 'F1:: | on := !on | Loop { | Click | Sleep 300 | } Until !on | return'],
  ['toggle', CLICKS, v1, 'on = 0 | F1:: | if on { | on = 0 | return | } | on = 1 | while on { | Click | Sleep 300 | }'],
  ['toggle', `wait 300, ${TIMED}`, v1, 'F1::SetTimer, go, % (on := !on) ? 300 : "Off" | go: | Click | return'],
  ['toggle', `wait 300, ${TIMED}`, v1, 'SetTimer, go, 300 | return | F1::on := !on | go: | if on | Click | return'],
  [
    'toggle',
    `wait 300, ${CLICKS}`,
    v2,
    'F1:: { | static on := false | on := !on | SetTimer(() => Click(), on ? 300 : 0) | }',
  ],
  ['toggle', 'keyDown W, repeat forever [wait 1000]', v1, 'F1::Send % (on := !on) ? "{w down}" : "{w up}"'],
  ['toggle', 'mouseDown, repeat forever [wait 1000]', v1, 'F1::Click % GetKeyState("LButton") ? "Up" : "Down"'],
  ['hold', CLICKS, v1, 'F1:: | While GetKeyState("F1", "P") { | Click | Sleep 300 | } | return'],
  ['hold', CLICKS, v1, 'F1:: | Loop { | GetKeyState, s, F1, P | if s = U | break | Click | Sleep 300 | }'],
  ['hold', 'keyDown W, repeat forever [wait 1000]', v2, 'F1:: { | Send "{w down}" | KeyWait "F1" | Send "{w up}" | }'],
  [undefined, CLICKS, v1, 'F1:: | stop := 0 | While !stop { | Click | Sleep 300 | } | return | F2::stop := 1'],
  [undefined, `wait 300, ${TIMED}`, v1, 'F1::SetTimer, go, 300 | F2::SetTimer, go, Off | go: | Click | return'],
] as const)('the mode is %s, with %s: %#', ([mode, expected, read, script]) => {
  const reading = read(script);
  expect(reading.problems).toEqual([]);
  expect(only(reading)).toBe(expected);
  expect(reading.macros[0]!.hotkeyMode).toBe(mode);
});

test.for([
  'F1:: | Click | on := !on | if on | Send a | else | Send b',
  'F1:: | Click | n++ | Send %n%',
  'F1:: | stop := 0 | SetTimer, t, -900 | While !stop | Click | return | t: | stop := 1',
  'SetTimer, t, 50 | return | t: | MouseGetPos, x | return | F1:: | Click | Send %x%',
  'F1:: | While GetKeyState("F1", "P") | Click | Send a',
  'F1:: | Click | on := !on | While on | Click | Send a',
  'Loop { | Click | if on | Send a | } | F1::on := !on',
])('what lasts from one press to the next is a gap: %s', (script) => {
  const { macros } = v1(script);
  expect(outline(macros[0]!.steps)).toContain('GAP');
  expect(macros[0]!.hotkeyMode).toBeUndefined();
});

test('hotkeys that end or pause the script give a note, and no macro', () => {
  const { macros, problems, notes } = v1('Click | Esc::ExitApp | p::Pause | ^r:: | ToolTip bye | Send {w up} | Reload');
  expect([macros.length, problems]).toEqual([1, []]);
  expect(notes).toContainEqual(expect.stringContaining('Escape stops a macro'));
});

test('a remap presses its key once, or is reported', () => {
  const reading = v1('F1::^Home | CapsLock::Ctrl | a::b');
  expect(only(reading)).toBe('key Ctrl+Home');
  expect(reading.notes).toContainEqual(expect.stringContaining('does not hold'));
  expect(reading.problems.map(({ line }) => line)).toEqual([3, 4]);
});

test('a hotkey with ~ still reaches the program', () => {
  expect(only(v1('~^s::Send {F5}'))).toBe('key Ctrl+S, key F5');
});

test('a list of thousands of hotkeys and hotstrings is within the limits', () => {
  const lines = Array.from(
    { length: 1500 },
    (_, i) => `::w${i}::word ${i}\n#HotIf WinActive("${i}")\nF1::Send "a"\n#HotIf`,
  );
  expect(v2(lines.join('\n')).macros).toHaveLength(3000);
});

test('a macro cannot press the hotkey that repeats it', () => {
  expect(only(v1('$F1:: | on := !on | While on | Send {F1}'))).toContain('GAP');
  expect(only(v1('$F1:: | While GetKeyState("F1", "P") | Send {F1}'))).toContain('GAP');
});

test('a macro can type the key for typing that repeats it', () => {
  const reading = v1('$e:: | While GetKeyState("e", "P") | Send e');
  expect(reading).toMatchObject({ problems: [], macros: [{ hotkey: 'E', hotkeyMode: 'hold' }] });
  expect(only(reading)).toBe('repeat forever ["e"]');
});

test.for([
  ['that ended a hotstring', '::a::b{Tab}c', '::a::b c'],
  [
    'no longer decides',
    '#IfWinActive a | F1::Click | #IfWinActive b | F1::Click',
    '#IfWinActive a | F1::Click | #IfWinActive | F1::Click',
  ],
  ['One macro plays at a time', 'F1::Click | F2:: | Loop | Click', 'F2:: | Loop | Click'],
])('the note "%s" is given only where it applies', ([note, applies, other]) => {
  expect([applies, other].map((script) => v1(script!).notes.join().includes(note!))).toEqual([true, false]);
});

test('a timer that acts only in a later round is kept', () => {
  expect(only(v1('SetTimer, t, 500 | return | t: | if (++n > 3) | Click'))).toContain('if [click]');
});

test('the Hotkey command makes a hotkey, unless the script changes it later', () => {
  const script = 'key = ^F1 | Hotkey, %key%, go | return | go: | Click | return';
  expect(v1(script)).toMatchObject({ problems: [], macros: [{ hotkey: 'Ctrl+F1' }] });
  expect(v1(`${script} | F2::Hotkey, ^F1, Off`)).toMatchObject({ macros: [], problems: [{ line: 3 }, { line: 8 }] });
});

test('lines that end before a timer is due are played before it', () => {
  const script = 'SetTimer, t, 1000 | t: | Click | Sleep 400';
  expect(only(v1(script))).toBe('click, wait 400, wait 1000, repeat forever [click, wait 400, wait 580]');
  expect(only(v1(`${script} | Sleep 400 | Sleep 400`))).toContain('GAP');
});

test('a combination with a modifier is an ordinary hotkey', () => {
  const { macros, problems } = v1('Alt & 1::Click | ~Control & ~F2::Click');
  expect(problems).toEqual([]);
  expect(macros.map(({ hotkey, steps }) => [hotkey, outline(steps)])).toEqual([
    ['Alt+1', 'click'],
    ['Ctrl+F2', 'key Ctrl+F2, click'],
  ]);
});

test('a hotstring keeps its window', () => {
  const { macros, problems } = v1('#IfWinActive ahk_exe pad.exe | ::btw::a');
  expect([problems, macros[0]!.hotstringWindow, macros[0]!.hotkeyWindow]).toEqual([[], { process: 'pad' }, undefined]);
});

test('a hotstring that a space does not end gets no trigger', () => {
  expect(v1('::btw::a | :*:x::b | #Hotstring EndChars `t').macros.map(({ hotstring }) => hotstring)).toEqual([
    undefined,
    'x',
  ]);
});

test('a brace after a hotstring shows v2, unless it is plain text', () => {
  expect(only(readAutoHotkey('::a:: {\nSend("b")\n}'))).toBe('"b"');
  expect(only(v2(':T:a::{'))).toBe('"{"');
});

test('keys that would start another hotkey of the script are a gap', () => {
  const first = (script: string): string => outline(v1(script).macros[0]!.steps);
  expect(first('F1:: | Click | Send ^j | return | ^j::Click')).toBe('click, GAP');
  expect(first('F1:: | Click | Send ajar | return | j::Click')).toBe('click, GAP, "ajar"');
  expect(first('F1::Send {Text}ajar | j::Click')).toBe('"ajar"');
  expect(first('F1::Send ^j | $^j::Click')).toBe('key Ctrl+J');
  expect(first('#UseHook | F1::Send ^j | ^j::Click')).toBe('key Ctrl+J');
});

test('input after the release of the hotkey is a gap, unless nothing came before it', () => {
  expect(only(v1('F1:: | Send ^m | KeyWait F1 | Send ^m'))).toContain('GAP');
  expect(only(v1('F1:: | KeyWait F1 | Send ^m'))).toBe('key Ctrl+M');
});

test('a timer does not get the settings of the hotkey that started it', () => {
  expect(only(v1('F1:: | CoordMode Mouse | SetTimer t, -50 | return | t: | Click 1, 2'))).toBe(only(v1('Click 1, 2')));
});

test('in v1 too, a hotkey may be for either of two windows', () => {
  expect(v1('#If WinActive("x") || WinActive("y") | F1::Click').macros[0]!.hotkeyWindow).toEqual({ title: '/^x|^y/' });
});

test('a hotkey for all windows but one', () => {
  const { title } = v1('#IfWinNotActive Pad | F1::Click').macros[0]!.hotkeyWindow!;
  const pattern = new RegExp(title!.slice(1, -1));
  expect(['Pad 1', 'My Pad', ''].map((each) => pattern.test(each))).toEqual([false, true, true]);
});

test('a key that is held for a moment stays held', () => {
  expect(only(v1('F1:: | SendInput {F4 down} | Sleep 50 | SendInput {F4 up}'))).toBe('keyDown F4, keyUp F4');
});

test.for([
  ['::a::1 | ::my a::2', ['a', undefined]],
  ['::my a::1 | ::a::2', ['my a', 'a']],
  ['::a::1 | ::ba::2', ['a', 'ba']],
  [':*?:a::1 | :*:ba::2', ['a', undefined]],
  ['::a::1 | ::A::2', ['a', undefined]],
  [':C:a::1 | :C:A::2', ['a', 'A']],
  ['::a::1 | #IfWinActive Pad | ::a::2', ['a', undefined]],
  ['#IfWinActive Pad | ::a::1 | #IfWinActive | ::a::2', ['a', 'a']],
  ['#IfWinActive Pad | ::a::1 | #IfWinActive Pad | ::a::2', ['a', undefined]],
  [':?: 2w::1 | ::2w::2', [' 2w', undefined]],
] as const)('no hotstring starts in the place of an earlier one: %s', ([script, expected]) => {
  const { macros, problems } = v1(script);
  expect(macros.map(({ hotstring }) => hotstring)).toEqual(expected);
  expect(problems).toHaveLength(expected[1] === undefined ? 1 : 0);
});

test('a longer hotstring that an earlier one hides in only some windows gets a note', () => {
  const { notes } = v1('#IfWinActive Pad | ::a::1 | #IfWinActive | ::my a::2');
  expect(notes).toContainEqual(expect.stringContaining('the longer one now starts'));
});

test('a hotstring that is listed twice gives one macro', () => {
  expect(v1('::a::1 | ::a::1')).toMatchObject({ problems: [], macros: [{ hotstring: 'a' }] });
  expect(v1('::a::1 | ::a::1').notes.join()).toContain('lists twice');
});

test('the notes say how a repeating hotkey stops', () => {
  const toggle = (key: string, name: string): string =>
    `${key}:: | ${name} := !${name} | While ${name} { | Click | Send a | } | return`;
  const notes = (second: string): string => v1(`${toggle('F1', 'on')} | ${toggle('F2', second)}`).notes.join();
  expect(notes('other')).toContain('in the middle of a round');
  expect(notes('other')).not.toContain('by one variable');
  expect(notes('on')).toContain('by one variable');
});
