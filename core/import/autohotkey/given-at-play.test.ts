// Each operation must give the same result for a value that is given at play time as for one in the script, or stop.

import { expect, test } from 'vitest';
import { typed } from '../../test-support/typed-by-import';
import { v1, v2 } from '../test-support/autohotkey';
import { NUMBERS, TEXTS, differences, typedWith } from '../../test-support/given-at-play';

const ON_TEXTS = [
  'StrUpper(t)',
  'StrLower(t) StrLen(t) Trim(t) LTrim(t, "a$\\") RTrim(t, "-b") Ord(t)',
  'InStr(t, "b") InStr(t, "B", true) InStr(t, "b",, 2) InStr(t, "b",, -1) RegExMatch(t, "b")',
  'SubStr(t, InStr(t, "b") + 1) "/" SubStr(t, 1, InStr(t, ","))',
  'StrReplace(t, "b", "$1\\") StrReplace(t, ".", "$") StrReplace(t, "B", "", true)',
  '(t ? "y" : "n") (t = "abc") (t == "ABC") (t = 10) (t = 0) IsInteger(t) IsDigit(t) IsSpace(t)',
  'StrSplit(t, ",").Length StrSplit(t, "--")[1] StrSplit(t, " ", "a")[1]',
  'StrSplit(t, " ")[-1]',
  'StrSplit(t, ",")[-2]',
];
const ON_NUMBERS = [
  't + 1',
  't * 2 - 1',
  't // 2',
  'Mod(t, 3)',
  'Abs(t)',
  'Round(t) Floor(t) Ceil(t)',
  '(t > 4)',
  '(t = 5)',
];

test.for([
  ...ON_TEXTS.map((expression) => [2, expression, TEXTS] as const),
  ...[1, 2].flatMap((version) => ON_NUMBERS.map((expression) => [version, expression, NUMBERS] as const)),
  [1, 't / 4 "/" t * 1.5', NUMBERS] as const,
])('in v%i, %s', async ([version, expression, values]) => {
  const read = (start: string): ReturnType<typeof v1> =>
    version === 1
      ? v1(`${start} | SendRaw % "<" (${expression}) ">"`)
      : v2(`${start} | SendText "<" (${expression}) ">"`);
  const expected: (string | undefined)[] = [];
  for (const value of values) {
    const { macros, problems } = read(`t := "${value.replaceAll('\n', '`n')}"`);
    expected.push(problems.length > 0 ? undefined : await typedWith(macros[0]!.steps, ''));
  }
  const { macros, problems } = read(version === 1 ? 'InputBox, t' : 't := InputBox().Value');
  expect(problems).toEqual([]);
  expect(await differences(macros[0]!.steps, values, expected)).toEqual([]);
});

test.for([
  ['cb', 'A_Clipboard := "a b c" | p := StrSplit(A_Clipboard, " ") | SendText p[-1] p[-2]'],
  ['MAß', 'A_Clipboard := "Maß" | SendText StrUpper(A_Clipboard)'],
  ['a/b/c/', 'A_Clipboard := "a$b,c" | Loop Parse A_Clipboard, "$," | SendText A_LoopField "/"'],
])('%s is typed by %s', async ([expected, script]) => {
  expect(await typed(v2(script!))).toBe(expected);
});

test('a text that only a formula reads as a number stops a calculation', async () => {
  const { steps } = v1('InputBox, t | SendRaw % t + 1').macros[0]!;
  for (const value of ['5%', '$5', '2024-01-02']) expect(await typedWith(steps, value)).toBeUndefined();
});
