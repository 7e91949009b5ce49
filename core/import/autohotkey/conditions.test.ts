import { expect, test } from 'vitest';
import { compileMatcher } from '../../base/text/match';
import { only, v1, v2 } from '../test-support/autohotkey';

const WINDOWS = ['Inbox mail', 'Draft mail', 'Inbox chat', 'Draft notes'];

test.for([
  ['!WinActive("ahk_exe mail.exe") && !WinActive("ahk_exe chat.exe")', ['Draft notes']],
  ['!(WinActive("Inbox") || WinActive("ahk_exe notes.exe"))', ['Draft mail']],
  ['WinActive("ahk_exe mail.exe") and not WinActive("Draft")', ['Inbox mail']],
  ['WinActive("Inbox ahk_exe mail.exe") || WinActive("Draft ahk_exe mail.exe")', ['Inbox mail', 'Draft mail']],
] as const)('a hotkey under %s keeps to its windows', ([condition, expected]) => {
  const { macros, problems } = v2(`#HotIf ${condition} | F1::Send "a"`);
  expect(problems).toEqual([]);
  const { title, process } = macros[0]!.hotkeyWindow!;
  const fits = (window: string): boolean =>
    [title, process].every((pattern, i) => !pattern || compileMatcher(pattern)(window.split(' ')[i]!));
  expect(WINDOWS.filter(fits)).toEqual(expected);
});

test.for(['WinActive("a") || WinActive("ahk_exe b.exe")', '!WinActive("a ahk_exe b.exe")', 'WinActive("a") && on'])(
  'a hotkey under %s has no trigger',
  (condition) => {
    const { macros, problems } = v2(`#HotIf ${condition} | F1::Send "a"`);
    expect([macros[0]!.hotkey, problems.length]).toEqual([undefined, 1]);
  },
);

test('a hotkey with a left modifier is kept, unless the side tells it from another', () => {
  const hotkeys = (script: string): unknown[] => v1(script).macros.map(({ hotkey }) => hotkey);
  expect(hotkeys('<!F1::Send a | >!F2::Send b | <^>!F3::Send c')).toEqual(['Alt+F1', undefined, undefined]);
  expect(v1('<!F1::Send a').notes.join()).toContain('the right one too');
  expect(hotkeys('<!F1::Send a | >!F1::Send b')).toEqual([undefined, undefined]);
  expect(hotkeys('<!F1::Send a | !F1::Send b')).toEqual([undefined, 'Alt+F1']);
});

test('a timer may end the script or hide a tooltip', () => {
  expect(only(v2('Send "a" | SetTimer(ExitApp, -3000)'))).toMatch(/^"a"(, wait 3000)?(, stop)?$/);
  expect(only(v2('F1:: { | SetTimer(ToolTip, -500) | Sleep 900 | Send "a" | }'))).not.toContain('GAP');
  expect(only(v2('SetTimer(ExitApp, -500) | Sleep 900 | Send "a"'))).toContain('GAP');
});

test('a question does without its previous answer, and says so', () => {
  const { problems, notes } = v1('F1:: | InputBox, tag, Tag,,,,,,,,,%tag% | if ErrorLevel | return | SendRaw %tag%');
  expect(problems).toEqual([]);
  expect(notes.join()).toContain('no longer suggests');
});

test.for(['d := 20230229 | d += 1, days', 'd := 2024 | d += 1, weeks', 'FormatTime, d, %A_Now% L1031, MMMM'])(
  'the date of %s is a gap',
  (script) => expect(only(v1(`Send a | ${script} | Send %d%`))).toContain('GAP'),
);

test.for([
  'RegExReplace(Clipboard, "a\\Kb")',
  'RegExReplace(Clipboard, "x)a b")',
  'RegExReplace(Clipboard, "(a)", "$U1")',
  'RegExReplace(Clipboard, "a", "{Enter}")',
  'Format("{:x}", 20)',
  '[Clipboard, "{Tab}"][StrLen(Clipboard)]',
])('sending %s is a gap', (value) => expect(only(v1(`Send a | Send % ${value}`))).toContain('GAP'));
