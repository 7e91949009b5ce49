import fc from 'fast-check';
import { expect, test } from 'vitest';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { typed } from '../../test-support/typed-by-import';
import { v1, v2 } from '../test-support/autohotkey';

test.for([
  ['123', 'Loop 3 | Send %A_Index%'],
  ['0;2;4;', 'n := 0 | While n < 5 { | Send % n ";" | n += 2 | }'],
  ['123.', 'top: | n++ | Send %n% | if n < 3 | Goto top | Send .'],
  ['a1a', 'Loop { | again: | Send a | if (++n = 2) | break | Send %n% | Goto again | }'],
  ['13', 'Loop 3 { | if (Mod(A_Index, 2) = 0) | continue | Send %A_Index% | }'],
  ['xb-c', 'Clipboard := "Ab-c;;" | SendRaw % StrReplace(RTrim(Clipboard, ";"), "a", "x")'],
  ['a|b|c|', 'Clipboard := "a, b;c" | Loop, Parse, Clipboard, `,;, %A_Space% | SendRaw %A_LoopField%|'],
  ['1a2b', 'x := "a,b" | Loop, Parse, x, `, | Send %A_Index%%A_LoopField%'],
  ['b2', 'Clipboard := "a-b" | x := StrSplit(Clipboard, "-") | SendRaw % x[2] x.Length()'],
  ['cd.a', 'Clipboard := "abcd" | StringRight, r, Clipboard, 2 | StringTrimRight, l, Clipboard, 3 | SendRaw %r%.%l%'],
  ['2', 'x := 5 | x /= 2 | Send %x%'],
  ['21', 'a := 1, b := 2 | swap(a, b) | Send %a%%b% | swap(ByRef x, ByRef y) { | t := x, x := y, y := t | }'],
  ['two', 'x := "one" | IfWinActive, Form | x := "two" | Send %x%'],
  ['aBc', 'Send a{Shift down}b{Shift up}cd{BS}'],
  ['yes', 'IfWinActive, Form | Send yes | IfWinExist, orm | Send no'],
  ['late', 'WinWait, Other,, 0.01 | if ErrorLevel | Send late'],
  ['<HI>', 'Clipboard := "hi" | ClipWait | StringUpper, big, Clipboard | SendRaw <%big%>'],
  ['20240301000000', 'd := 20240228 | d += 2, days | Send %d%'],
  ['20231231235900', 'd := 2024 | EnvAdd, d, -1, Minutes | Send %d%'],
  ['20240101013000', 'd := 2024 | d += 1.5, h | Send %d%'],
  ['20240101000001', 'd := 2024 | d += 1, s | Send %d%'],
  ['-1', 'd := 20240101 | d -= 20240102235959, days | Send %d%'],
  ['Fri 1.3.', 'Clipboard := 20240229 | d := Clipboard | d += 1, D | FormatTime, t, %d%, ddd d.M. | Send %t%'],
  ['7', 'a := A_Now | b := a | b += 7, days | EnvSub, b, %a%, days | Send %b%'],
  ['a b\u00a0c', 'Clipboard := "a   b\u00a0c" | Send % RegExReplace(Clipboard, "\\s+", " ")'],
  ['2-1$', 'Clipboard := "X1.2" | Send % RegExReplace(Clipboard, "i)^x(\\d)\\.(.)$", "$2-$1$$")'],
  ['ab', 'Send % RegExReplace("a-[ b", "[\\-\\[\\s]")'],
  ['007 AB', 'Send % Format("{:03} {:U}", 7, "ab")'],
  ['-04;005;', 'Clipboard := 4 | Send % Format("{:03d};{:03};", 0 - Clipboard, Clipboard + 1)'],
  ['y', 'Random, n, 2, 2 | all := ["x", "y", "z"] | Send % all[n]'],
  ['bc', 'Clipboard := "abcd" | StringMid, x, Clipboard, 2, 2 | Send %x%'],
  ['ab', 'Send a | WinKill, Other | Send b'],
  ['5', 'EnvAdd, n, 7 | EnvSub n, 2 | Send %n%'],
  ['ab', 'Clipboard := "" | ClipWait, 0.01 | if ErrorLevel | Send a | Send b'],
])('%s is typed by %s', async ([expected, script]) => {
  expect(await typed(v1(script!))).toBe(expected);
});

test('an answer stays text', async () => {
  const reading = v2('name := InputBox("Who?").Value | Send "Dear " name "{!}"');
  expect(await typed(reading, { 'typed answer': '${a} {Tab}' })).toBe('Dear ${a} {Tab}!');
});

test('dates are those of the moment at which the macro plays', async () => {
  const text = await typed(v1("FormatTime, now, %A_Now%, yyyy-MM-dd 'at' HH:mm h tt | Send %now% %A_MM%"));
  const [, month, hour, short, half] = /^\d{4}-(\d\d)-\d\d at (\d\d):\d\d (\d+) ([AP]M) \1$/.exec(text!)!;
  expect([Number(month) <= 12, Number(short), half]).toEqual([
    true,
    Number(hour) % 12 || 12,
    Number(hour) < 12 ? 'AM' : 'PM',
  ]);
});

test('a date plus an amount is that of the calendar, and their difference is the amount', async () => {
  const stamp = (seconds: number): string => new Date(seconds * 1000).toJSON().replace(/\D/g, '').slice(0, 14);
  const units = fc.constantFrom<[string, number]>(['Seconds', 1], ['M', 60], ['hours', 3600], ['days', 86_400]);
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: -9999, max: 9999 }), units, async (start, amount, [unit, seconds]) => {
      const script = `a := "${stamp(start)}" | b := DateAdd(a, ${amount}, "${unit}") | Send b " " DateDiff(b, a, "${unit}")`;
      expect(await typed(v2(script))).toBe(`${stamp(start + amount * seconds)} ${amount}`);
    }),
    { numRuns: 40 },
  );
});

test('A_TickCount is read anew in each round of a loop', async () => {
  const script = 'start := A_TickCount | while (A_TickCount - start < 20) | Sleep 5 | Send % A_TickCount - start';
  expect(Number(await typed(v1(script)))).toBeGreaterThanOrEqual(20);
  expect(Number(await typed(v1('a := A_TickCount | Sleep 30 | Send % A_TickCount - a')))).toBeGreaterThan(25);
  expect(v1('a := A_TickCount | F1::Send % A_TickCount - a').problems).toHaveLength(1);
});

test('the result of WinExist or WinActive names that window', async () => {
  const script = 'id := WinActive("Form") | WinActivate, ahk_id %id% | if id | Send a';
  expect(v1(script).macros[0]!.steps).toContainEqual({ do: 'window', action: 'activate', window: { saved: 'window' } });
  expect(await typed(v1(script))).toBe('a');
  expect(await typed(v2('if id := WinExist("Form") { | WinActivate id | Send "b" | }'))).toBe('b');
});

test('WinKill closes its window before the macro goes on', async () => {
  const fake = new FakeDesktop();
  fake.open('Notice', element('button', 'OK'));
  expect(await fake.play(v1('WinKill, Notice').macros[0]!.steps)).toMatchObject({ outcome: 'done' });
  const gone = { do: 'waitFor', target: { window: { title: 'Notice' } }, gone: true, timeout: 0 } as const;
  expect(await fake.play([gone])).toMatchObject({ outcome: 'done' });
});

test('the day of the year and the time in UTC are those of the clock', async () => {
  const before = new Date().toJSON().replace(/\D/g, '').slice(0, 14);
  const [stamp, day] = (await typed(v1('Send %A_NowUTC% %A_YDay%')))!.split(' ');
  expect([stamp! >= before, stamp! <= new Date().toJSON().replace(/\D/g, '')]).toEqual([true, true]);
  expect(day).toMatch(/^[1-9]\d{0,2}$/);
});

test('any text that is escaped as the manual says is typed as it is', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'aZ1 é€😀^+!#{}`%;,"\':=()$\\'), minLength: 1, maxLength: 12 });
  const braced = (plain: string): string => plain.replace(/[\^+!#{}]/g, '{$&}');
  const legacy = (plain: string): string => plain.replace(/[`%;,]/g, '`$&');
  await fc.assert(
    fc.asyncProperty(text, async (plain) => {
      const scripts = [
        v1(`Send, <${legacy(braced(plain))}>`),
        v1(`SendRaw, <${legacy(plain)}>`),
        v1(`SendInput % "{Text}<${plain.replace(/[`;]/g, '`$&').replaceAll('"', '""')}>"`),
        v2(`Send "<${braced(plain).replace(/[`;"]/g, '`$&')}>"`),
        v2(`:T:x::<${legacy(plain)}>`),
      ];
      for (const script of scripts) expect(await typed(script)).toBe(`<${plain}>`);
    }),
    { numRuns: 40 },
  );
});

test('v2 passes a variable by reference', async () => {
  expect(await typed(v2('n := 1 | Send twice(&n) n | twice(&x) { | x *= 2 | return "r" | }'))).toBe('r2');
});

test('a variable that a function reaches under two names is a gap', () => {
  const { problems } = v1('global a := 1 | f(a) | Click | f(ByRef x) { | x := 2 | Send %a% | }');
  expect(problems).toMatchObject([{ message: expect.stringContaining('two names') }]);
});

test('WinGetPos gives the frame of the window', async () => {
  const fake = new FakeDesktop();
  fake.open('Form', element('textbox', 'Name'));
  const { x, y, width, height } = (await fake.desktop.windows.list())[0]!.frame;
  expect(await typed(v1('WinGetPos, x, y, w, h, A | Send % x " " y " " w " " h + 1'))).toBe(
    `${x} ${y} ${width} ${height + 1}`,
  );
});
