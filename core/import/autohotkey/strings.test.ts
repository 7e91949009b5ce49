import fc from 'fast-check';
import { expect, test } from 'vitest';
import { typed } from '../../test-support/typed-by-import';
import { v1, v2 } from '../test-support/autohotkey';
import { readAutoHotkey } from './autohotkey';

test.for([
  ['a b', 'a`r`nb', 'SendRaw % StrReplace(Clipboard, "`r`n", " ")'],
  ['a b', 'a`nb', 'StringReplace, x, Clipboard, `r`n, %A_Space%, All | SendRaw %x%'],
  ['cell', 'cell`n', 'StringTrimRight, x, Clipboard, 2 | SendRaw %x%'],
  ['<a b>', ' a b`t', 'x = %Clipboard% | SendRaw <%x%>'],
  ['<a >', 'a ', 'AutoTrim Off | x = %Clipboard% | SendRaw <%x%>'],
  ['caf', 'café', 'SendRaw % RegExReplace(Clipboard, "\\W")'],
  ['3', 'a-A-a', 'StrReplace(Clipboard, "a", "", n) | Send %n%'],
  ['$-a', 'A-a', 'StringReplace, x, Clipboard, a, $ | SendRaw %x%'],
  ["Don't 2Nd A-b", "DON'T 2nd a-B", 'StringUpper, x, Clipboard, T | SendRaw %x%'],
  ['3 C-42 42', 'a C-42 b', 'at := RegExMatch(Clipboard, "i)c-(\\d+)", m) | Send %at% %m% %m1%'],
  ['0<>', 'abc', 'at := RegExMatch(Clipboard, "(\\d+)", m) | Send %at%<%m1%>'],
  ['<a> <b> ', 'a`nb`n', 'SendRaw % StrReplace(RegExReplace(Clipboard, "m)^(.*)$", "<$1>"), "`r`n", " ")'],
  [
    '<a >',
    'a ',
    'all = %ClipboardAll% | Clipboard := "" | Clipboard = %all% | VarSetCapacity(all, 0) | SendRaw <%Clipboard%>%all%',
  ],
  ['3ba', 'a, b,c', 'StringSplit, p, Clipboard, `,, %A_Space% | SendRaw %p0%%p2%%p1%'],
  ['2y', '', 'all = x-y | StringSplit, p, all, - | Send %p0%%p2%'],
  ['s', 'x', 'if (Clipboard = "y") | key = w | else | key = s | Send {%key% down} | Send {%key% up}'],
  ['yes', 'a1', 'if (Clipboard ~= "\\d$") | Send yes'],
  ['13', 'B,c', 'if Clipboard in a,b,,c | Send 1 | if Clipboard in b | Send 2 | if Clipboard contains x,C | Send 3'],
  ['n', '1.5', 'if Clipboard is integer | Send i | if Clipboard is number | Send n'],
  [
    '2 4 4 0',
    'a.b.',
    'Send % InStr(Clipboard, ".") " " InStr(Clipboard, ".",, 3) " " InStr(Clipboard, ".",, 0) " " InStr(Clipboard, "A", true)',
  ],
  ['1a2b', 'a`nb', 'for i, line in StrSplit(Clipboard, "`r`n") | SendRaw %i%%line%'],
  ['ac', 'x', 'Send ab | Send % Clipboard = "x" ? "{BS}c" : "{Tab}"'],
  ['a', 'xy', 'Send ab | all := ["Home", "BS"] | key := all[StrLen(Clipboard)] | Send {%key%}'],
  ['—€ 97', 'a', 'Send % "{ASC 0151}{ASC 0128} " Ord(Clipboard)'],
])('%s is typed with %j on the clipboard by %s', async ([expected, clipboard, script]) => {
  expect(await typed(v1(`Clipboard := "${clipboard}" | ${script}`))).toBe(expected);
});

test.for([
  ['42', 'A_Clipboard := "C-42" | if RegExMatch(A_Clipboard, "-(\\d+)", &m) | Send m[1]'],
  ['Ax', 'A_Clipboard := "Aa" | SendText StrReplace(A_Clipboard, "a", "x", true)'],
  ['b2', 'all := Map("k", "b", 1, 2) | Send all["k"] all[1]'],
  ['8', 'Send Number("7") + 1'],
])('%s is typed by %s in v2', async ([expected, script]) => {
  expect(await typed(v2(script!))).toBe(expected);
});

test('SubStr takes the same part of a known text and of the clipboard', async () => {
  const place = fc.integer({ min: -7, max: 7 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(1, 2), place, place, async (version, start, length) => {
      const rest = start === 0 && version === 2 ? '' : 'abcde'.slice(start > 0 || version === 1 ? start - 1 : start);
      const calls = [
        `"abcde", ${start}, ${length}`,
        `A_Clipboard, ${start}, ${length}`,
        `"abcde", ${start} + zero, ${length} + zero`,
      ];
      const send = `${version === 1 ? 'SendRaw %' : 'SendText'} "<" ${calls.map((args) => `SubStr(${args}) ">"`).join(' ')}`;
      const script = `A_Clipboard := "abcde" | zero := StrLen(A_Clipboard) - 5 | ${send}`;
      expect(await typed((version === 1 ? v1 : v2)(script))).toBe(`<${`${rest.slice(0, length)}>`.repeat(3)}`);
    }),
    { numRuns: 40 },
  );
});

test.for([
  ['en-US', '', '4:05 PM Saturday, January 2, 2021'],
  ['en-US', 'ShortDate', '1/2/2021'],
  ['de-DE', '', '16:05 Samstag, 2. Januar 2021'],
  ['de-DE', 'ShortDate', '02.01.2021'],
  ['pl', 'LongDate', 'sobota, 2 stycznia 2021'],
  ['pl', 'YearMonth', 'styczeń 2021'],
  ['ja', 'LongDate', '2021年1月2日土曜日'],
  ['fr', 'dddd', 'samedi'],
  ['en-US', 'YWeek', '202053'],
  ['en-US', 'YDay0', '002'],
  ['en-US', 'WDay', '7'],
])('in %s, the format %j gives %s', async ([locale, format, expected]) => {
  const script = `FormatTime, text, 202101021605, ${format}\nSend %text%`;
  expect(await typed(readAutoHotkey(script, { locale }))).toBe(expected);
});
