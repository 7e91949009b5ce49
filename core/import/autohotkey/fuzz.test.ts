import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../base/errors';
import { parseMacro } from '../../macro/parse';
import { serialiseMacro } from '../../macro/serialise';
import { importMacro } from '../import';
import { parseSend } from './send-notation';

const STARTS =
  `Send SendRaw Click MouseMove MouseClick MouseClickDrag MouseGetPos Sleep Loop While Until if else Goto Gosub return
  break continue switch case try catch for global static SetTimer KeyWait WinActivate WinWait WinMove IfWinActive Run MsgBox
  InputBox FormatTime Random PixelGetColor ImageSearch SetKeyDelay CoordMode ToolTip ExitApp #If #HotIf #IfWinActive class
  F1:: a:: ::a:: :*:b:: a: x:= x= on:=!on f(x){ f( Clipboard:= { } ( ) /* */`.split(/\s+/);
const PIECES = [
  ...`x on a f %x% A_Index A_Now Clipboard ErrorLevel 0 1 -1 2.5 0x1F 99999999999999999999 "a" "{Tab}" {a {Click down} up} {U+D800}
  ahk_exe ahk_id GetKeyState("F1") WinActive("a") Random(1,5) SubStr( RegExMatch( InStr( StrReplace( Map( Format( StrSplit( Round( Chr( Max( Parse Off := ++ // ** &&
  => &x .Length constructor __proto__ \0 \ud800 \ufffc \ufff9`.split(/\s+/),
  ...' ,,,"\'`%;:?.()[]{}+-*/!^#=<&',
];

function expectSound(text: string): void {
  let imported;
  try {
    imported = importMacro(text, { kind: 'autohotkey' });
  } catch (error) {
    if (error instanceof InputError) return;
    throw error;
  }
  for (const macro of imported.macros) expect(parseMacro(serialiseMacro(macro))).toEqual(macro);
}

test.for([1, 2])('any lines of v%i give valid macros or a refusal', (version) => {
  const rest = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 });
  const line = fc
    .tuple(fc.constantFrom(...STARTS), rest, fc.constantFrom('', ' ', ','))
    .map(([start, pieces, gap]) => `${start} ${pieces.join(gap)}`);
  fc.assert(
    fc.property(fc.array(line, { maxLength: 12 }), (lines) =>
      expectSound(`#Requires AutoHotkey v${version}\nClick\n${lines.join('\n')}`),
    ),
    { numRuns: 400 },
  );
});

test.for([
  '(',
  '!',
  '{\n',
  'if x\n',
  'Loop\n',
  'x+',
  'x?1:',
  'a.',
  '[',
  'try ',
  'else ',
  'a:\nGoto a\n',
  'F1::',
  '"',
  ' ',
  ',',
  'x&&',
  '() => ',
])('many times %j overflow no stack', (piece) => {
  for (const version of [1, 2])
    for (const start of ['', 'x := '])
      expectSound(`#Requires AutoHotkey v${version}\nClick\n${start}${piece.repeat(12_000)}1`);
});

test.for(['f(1', 'x := (1', 'WinActivate 1', 'Send %x%'])('a line with very many parts is a gap: %s', (start) => {
  const { problems } = importMacro(`#NoEnv\nClick\n${start}${',%x%'.repeat(200_000)})`);
  expect(problems).toMatchObject([{ line: 3, message: expect.stringContaining('20,000 parts') }]);
});

test('keys that are written in the notation of Send are read back', () => {
  const signs = { Ctrl: '^', Alt: '!', Shift: '+', Meta: '#' } as const;
  const key = fc.record({
    kind: fc.constant('key'),
    name: fc.constantFrom('Tab', 'F12', 'a', '{', '}', '+', '^'),
    option: fc.constantFrom('', 'down', 'up', '3'),
    modifiers: fc.subarray(Object.keys(signs) as (keyof typeof signs)[]),
  });
  fc.assert(
    fc.property(fc.array(key), (keys) => {
      const written = keys.map(
        ({ name, option, modifiers }) =>
          `${modifiers.map((each) => signs[each]).join('')}{${`${name} ${option}`.trim()}}`,
      );
      expect(parseSend(written.join(''), 'keys').parts).toEqual(keys);
    }),
  );
});
