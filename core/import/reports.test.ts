// What the user is told about the lines that were left out.

import { expect, test } from 'vitest';
import { importMacro } from './import';
import { describeGaps } from './problem';
import { outline, v1 } from './test-support/autohotkey';

const python = (body: string) => importMacro(`import pyautogui as p, csv, sys\n${body}\n`);

test('the summary promises a comment step only where there is one', () => {
  expect(describeGaps(v1('Send a'))).toEqual([]);
  const marked = expect.stringMatching(/^Imported with 1 gap\. .* comment step/) as string;
  const absent = expect.stringMatching(/^1 line was left out and is in no macro/) as string;
  expect(describeGaps(v1('Send a | Gui, Show'))).toEqual([marked]);
  expect(describeGaps(v1('F1::Send a | F2::Gui, Show'))).toEqual([absent]);
  expect(describeGaps(v1('F1:: | Send a | Gui, Show | return | F2::Gui, Show'))).toEqual([marked, absent]);
  const matches = 'matches:\n- trigger: ":a"\n  replace: b\n- regex: "c+"\n  replace: d\n';
  expect(describeGaps(importMacro(matches, { kind: 'espanso' }))).toEqual([absent]);
  expect(describeGaps(importMacro('KeyStr a\nNonsense\n', { kind: 'xmacro' }))).toEqual([marked]);
});

test.for([
  'r := RegExReplace(Clipboard, "foo", "[$0]") | Send a | SendRaw %r%',
  'r := RegExReplace(Clipboard, "foo", "[$0]") | s := r . "x" | SendRaw %s% | Send a',
  'r := RegExReplace("foo", "foo", "[$0]", n, 3) | F1::Send a | F2::SendRaw %r%',
])('a gap names the line that its value comes from: %s', (script) => {
  expect(v1(script).problems).toMatchObject([{ line: 4, message: expect.stringContaining('from line 2 ') as string }]);
});

test('a gap names no variable that the script lacks', () => {
  const { problems } = python('p.click()\np.write(str(len(sys.argv[1]) or "z"))');
  expect(problems).toMatchObject([
    { line: 3, message: expect.stringMatching(/^the value of this line's expression /) as string },
  ]);
});

test('a test for an empty row is no gap, since the loop plays no such row', () => {
  const loop = (guard: string) => python(`for row in csv.reader(open("d.csv")):\n  ${guard}\n  p.write(row[0])`);
  const { macros, problems } = loop('if not row: continue');
  expect(problems).toEqual([]);
  expect(macros).toEqual(loop('pass').macros);
});

test('a text with the key of another hotkey keeps its macro, with a gap', () => {
  const { macros, problems } = v1('h::Send hello | ::btw::by the way');
  expect(macros.map(({ steps }) => outline(steps))).toEqual(['"hello"', expect.stringMatching(/^GAP, "by the way/)]);
  expect(problems).toMatchObject([{ line: 3 }]);
  expect(v1('$h::Send hello | ::btw::by the way').problems).toEqual([]);
});
