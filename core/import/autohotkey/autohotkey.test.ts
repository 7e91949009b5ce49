import { describe, expect, test } from 'vitest';
import { importMacro } from '../import';
import { only, v1, v2 } from '../test-support/autohotkey';
import { detectVersion } from './version';

test('a v2 script clicks in the content of the active window, and waits in milliseconds', () => {
  const text = '#Requires AutoHotkey v2.0\nClick 240, 180\nSleep 500\nSend "hello{Enter}"\nSleep 250\n';
  const { kind, macro, problems } = importMacro(text);
  expect([kind, problems]).toEqual(['autohotkey', []]);
  expect(macro.steps).toEqual([
    { do: 'click', target: { window: { focused: true }, x: 240, y: 180 } },
    { do: 'wait', ms: 500 },
    { do: 'type', text: 'hello' },
    { do: 'key', keys: 'Enter' },
    { do: 'wait', ms: 250 },
  ]);
});

test('a v1 hotkey clicks from the frame of the active window', () => {
  const imported = importMacro('#NoEnv\nF4::\nClick, 240, 180\nSleep, 500\nSend, hello{Enter}\nReturn\n');
  expect(imported).toMatchObject({ kind: 'autohotkey', problems: [], macro: { hotkey: 'F4', name: 'F4' } });
  expect(only(imported)).toBe('click focused frame 240 180, wait 500, "hello", key Enter');
});

test.for([
  [1, 'Send, a'],
  [1, 'Send {Enter}'],
  [1, 'Send hello'],
  [1, 'F1::\nSend "a"\nreturn'],
  [1, 'x = 3\nSend "a"'],
  [1, 'Click(x) {\nMouseMove, x, 1\n}\nClick(3)'],
  [2, 'Send "a"'],
  [2, 'F1::Send("a")'],
  [2, 'keys := "a"\nSleep(3)\nSend keys'],
  [2, '/*\nSend, a\n*/\n#HotIf WinActive("a")'],
  [undefined, 'Click 1, 2\nSleep 300'],
] as const)('the version is %s for %j', ([version, text]) => {
  expect(detectVersion(text)).toBe(version);
});

test('a script that fits both versions says how it was read', () => {
  expect(importMacro('Click 1, 2\nSleep 300\n').notes).toEqual([expect.stringContaining('read as v1')]);
});

describe('v1', () => {
  test.for([
    ['Send a;b ; comment | /* | Send no | */ | Send `; c`,d`%``', '"a;b; c,d%`"'],
    ['Send "a", b', '""a", b"'],
    ['text = | ( LTrim Join- | a, b ; c |   d | ) | SendRaw %text%', '"a, b ; c-d"'],
    ['Send, | ( | a | b | )', '"a\nb"'],
    ['x := "a" | . "b""" | Send % x', '"ab""'],
    ['x = 007 | y := x + 1 | Send %x% %y%', '"007 8"'],
    ['Send % 7 / 2 " " 7 // 2 " " (-2 ** 2) " " Round(2.5)', '"3.500000 3 -4 3"'],
    ['n++ | n += 2 | n .= "x" | Send %n%%unset%', '"3x"'],
    ['x = b | if x = B | Send 1 | else | Send 2 | if (x == "B") { | Send 3 | } else if x in a,b | Send 4', '"14"'],
    ['x = 5 | if x between 1 and 9 | Send a | IfEqual, x, 5, Send b', '"ab"'],
    ['Loop, 3 | { | Send {Down} | Sleep 300 | }', 'repeat 3 [key Down, wait 300]'],
    [
      'Loop 2 { | Loop 2 | Send {F%A_Index%} | Send {Numpad%A_Index%} | }',
      'key F1, key F2, key Numpad1, key F1, key F2, key Numpad2',
    ],
    ['Loop, Parse, % "a,b", `, | Send {%A_LoopField% 2}', 'key A 2, key B 2'],
    ['for i, key in ["Tab", "End"] | Send {%key% %i%}', 'key Tab, key End 2'],
    ['Gosub, b | Send c | return | b: | Send a | falls: | Send b | return', '"abc"'],
    ['Goto, b | Send a | b: | Send b', '"b"'],
    ['again: | Click | Sleep 300 | Goto again', 'repeat forever [click, wait 300]'],
    ['x := 1 | f(2) | Send %x% | f(a, b := 3) { | x := a + b | Send %x% | }', '"51"'],
    ['x := 1 | f() | Send %x% | f() | { | global x | x := 2 | }', '"2"'],
    ['x := 2 | switch x { | case 1: Send a | case 2, 3: | Send b | default: Send c | }', '"b"'],
    ['Random, ms, 300, 400 | Sleep, %ms% | Click', 'wait 300 400, click'],
    ['Send ^c^C+{Tab 2}#r!{F4}', 'key Ctrl+C, key Ctrl+Shift+C, key Shift+Tab 2, key Meta+R, key Alt+F4'],
    ['Send {Ctrl down}c{Ctrl up}{SHIFTDOWN}{End}{SHIFTUP}', 'key Ctrl+C, key Shift+End'],
    ['Send {{}{}}{!}{U+20AC}{ASC 065}{Raw}^{a}', '"{}!€A^{a}"'],
    ['Send ^{vk43}{sc01C}{Tab 0}', 'key Ctrl+C, key Enter'],
    ['Send {sc058}{sc14B}{vkB3} | WinMinimizeAll', 'key F12, key Left, key MediaPlayPause, key Meta+M'],
    ['KeyWait, Space, D | Click', 'waitForHotkey Space allowTypingKey, key Space, click'],
    ['Send {w down} | Sleep 500 | Send {w up}', 'keyDown W, wait 500, keyUp W'],
    ['SetKeyDelay, 0, 300 | Send a', 'keyDown A, keyUp A'],
    ['CoordMode, Mouse | Send +{Click 1, 2 right}{WheelDown 3}', 'click right 1 2 Shift, scroll 3'],
    [
      'CoordMode, Mouse, Client | Click 2 | Click, 1, 2, 0 | Click Rel 3, 4 Middle',
      'click 2, move focused 1 2, moveBy 3 4, click middle',
    ],
    [
      'CoordMode, Mouse, Screen | x = 4 | MouseClick, right, x * 2, %x%, 2 | MouseClickDrag, L, 1, 2, 3, 4',
      'click right 2 8 4, drag 1 2 3 4',
    ],
    ['WinActivate, a.b ahk_exe C:\\x\\App.EXE', 'window activate /^a\\.b/ app'],
    [
      'SetTitleMatchMode, 2 | IfWinExist, Pad | WinActivate | else | Send a',
      'if [set window found TRUE] else [set window found FALSE], if [saveWindow found window /Pad/], if [window activate found window] else ["a"]',
    ],
    [
      'id := WinExist("A") | Send !{Tab} | WinActivate, ahk_id %id%',
      'saveWindow window, key Alt+Tab, window activate window',
    ],
    [
      'Run, C:\\Program Files\\a.exe -b "c d" | Run https://example.com | Run A b.txt | Click',
      'launch C:\\Program Files\\a.exe -b c d, open https://example.com, open A b.txt, click',
    ],
    [
      'WinExist("A") | IfWinExist, Pad | WinClose | else | WinMinimize',
      'saveWindow window, if [set window found TRUE] else [set window found FALSE], if [saveWindow found window /^Pad/], if [window close found window] else [window minimize window]',
    ],
    [
      'ImageSearch, x, y, 0, 0, A_ScreenWidth, A_ScreenHeight, a\\b.png | if !ErrorLevel | MouseClick,, x + 5, y',
      'if [relativeTo a/b.png move 5 0, click]',
    ],
    ['CoordMode Pixel | PixelGetColor, c, 1, 2 | if c = 0x0000FF | Click', 'read colour color 1 2, if [click]'],
    [
      'MouseGetPos, x, y | Click, x, y | Click %x% %y%',
      'read pointer x pointerX, read pointer y pointerY, click, moveTo ${pointer x} ${pointer y}, click',
    ],
    ['Clipboard = hi | Send ^v', 'copy hi, key Ctrl+V'],
    ['Click | MsgBox, 64, Title, Done, at last', 'click, notify Done, at last'],
    ['Click | ExitApp | Click', 'click'],
  ])('%s', ([script, expected]) => {
    const reading = v1(script!);
    expect(reading.problems).toEqual([]);
    expect(only(reading)).toBe(expected);
  });

  test('what AutoScriptWriter records', () => {
    const wait = 'WinWait, Pad,  | IfWinNotActive, Pad, , WinActivate, Pad,  | WinWaitActive, Pad, ';
    const reading = v1(`${wait} | MouseClick, left,  12,  34 | Sleep, 100 | Send, {CTRLDOWN}s{CTRLUP}`);
    expect(reading.problems).toEqual([]);
    expect(only(reading)).toMatch(
      /^waitFor \/\^Pad\/ \d+, if \[window activate \/\^Pad\/\], waitFor \/\^Pad\/ focused \d+, click focused frame 12 34, key Ctrl\+S$/,
    );
  });

  test("what Pulover's Macro Creator exports", () => {
    const head =
      'SetWorkingDir %A_ScriptDir% | CoordMode, Mouse, Screen | SendMode Input | SetMouseDelay -1 | SetBatchLines -1';
    const body =
      'F3:: | Macro1: | Click, 1, 2 Left, , Down | Sleep, 10 | Click, 1, 2 Left, , Up | Click, Right, 1 | Return';
    const reading = v1(`${head} | ${body} | F8::ExitApp | F12::Pause | /* | [PMC Code v5.4.1] | */`);
    expect(reading).toMatchObject({ problems: [], macros: [{ hotkey: 'F3' }] });
    expect(only(reading)).toBe('click 1 2 10, click right');
  });

  test('the pause between keys follows SetKeyDelay and SendMode', () => {
    const intervals = ['', 'SetKeyDelay 50', 'SetKeyDelay 50 | SendMode Input'].map(
      (line) => v1(`${line} | Send ab`).macros[0]!.steps[0],
    );
    expect(intervals).toEqual([10, 50, undefined].map((interval) => ({ do: 'type', text: 'ab', interval })));
  });
});

describe('v2', () => {
  test.for([
    [`Send 'a"' "\`"b\`s" 1 / 2`, '"a""b 0.5"'],
    ['SendText " | ( |   a "b" |     c | )"', '"a "b"\n  c"'],
    ['MouseClick( | "left", | 1, 2 | )', 'click focused 1 2'],
    ['Click "1 2 Right" | Click 3, 4, "Left", 2', 'click right focused 1 2, click 2 focused 3 4'],
    ['x := "a" | f() { | Send x | } | g(y) => Send(y) | f | g("b")', '"ab"'],
    ['x := "a" | f() { | x := "b" | } | f() | Send x', '"a"'],
    ['for key in ["Tab", "End"] | Send Format("{{}{}{}}", key)', 'key Tab, key End'],
    ['Loop 2 { | Send "{Tab}" | } Until A_Index = 1', 'repeat 2 [key Tab, if [break]]'],
    ['p := {x: 1, y: 2} | Click p.x, p.y | unused := RegRead("a", "b")', 'click focused 1 2'],
    [
      "Run 'app.exe -q \"a ' A_Clipboard '\"' | Click",
      'read clipboard text clipboard, launch app.exe -q a ${clipboard text}, click',
    ],
    ['WinActivate "Pad"', 'window activate /Pad/'],
    ['A_Clipboard := "hi" | Send "^v"', 'copy hi, key Ctrl+V'],
  ])('%s', ([script, expected]) => {
    const reading = v2(script!);
    expect(reading.problems).toEqual([]);
    expect(only(reading)).toBe(expected);
  });
});

test.for([
  ['DllCall("BlockInput")', 'DllCall of'],
  ['ControlSend, Edit1, a, Pad', 'is not imported'],
  ['#Include other.ahk', 'not found'],
  ['Send {Launch_Mail}', 'does not know the key'],
  ['Send {w down}', 'held down'],
  ['RegRead, x, a, b | Send %x%', 'is not imported'],
  ['WinActivate, Pad, some text', 'by its text'],
  ['if GetKeyState("Shift") | Send a', 'whether a key is down'],
  ['Send % WinActive("Pad") ? "{Tab}" : Clipboard', 'must be known'],
  ['GroupAdd, all, Pad | WinClose, ahk_group all', 'all windows of a group'],
  ['Send {Ctrl DownTemp} | Send a{Ctrl up}', 'a later Send may release'],
  ['SendLevel 1', 'start hotkeys and hotstrings'],
  ['#InputLevel 1', 'start hotkeys and hotstrings'],
  ['RegExReplace(Clipboard, "a", "b", count) | Send %count%', 'is not imported'],
  ['WinWaitNotActive, A', 'until none is'],
  ['Send % WinExist("A")', 'number of a window'],
  ['SetTimer, t, 100 | Sleep 5000 | ExitApp | t: | Send a', 'one thing at a time'],
  ['Pause', 'cannot pause'],
  ['Send 100%', 'percent sign'],
])('%s is a gap', ([script, cause]) => {
  const { problems } = v1(`Click | ${script}`);
  expect(problems.filter(({ harmless }) => !harmless)[0]?.message).toContain(cause);
});

test('a beep is a harmless gap', () => {
  expect(v1('Click | SoundBeep').problems).toMatchObject([{ line: 3, harmless: true }]);
});

test('v1 writes a colour as blue, green and red, and v2 as red, green and blue', () => {
  expect(JSON.stringify(v1('PixelGetColor, c, 1, 2 | if (c = 0x0000AB) | Click').macros)).toContain('#ab0000');
  expect(JSON.stringify(v2('if PixelGetColor(1, 2) = "0x0000AB" | Click').macros)).toContain('#0000ab');
});

test('v1 ignores a percent sign before the value of an assignment', () => {
  expect(only(v1('a := "x" | b := % a "y" | Send %b%'))).toBe('"xy"');
});
