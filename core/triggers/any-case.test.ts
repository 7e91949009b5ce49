import { expect, test } from 'vitest';
import { anyCasesOf, findTyped, watchListOf, wordStartsOf, type HotstringOptions } from '../macro/hotstring';
import { findClashes } from '../macro/hotstring-clash';
import { Hotstrings } from './hotstrings';

const macro = (hotstring: string, hotstringOptions: HotstringOptions = {}) => ({ hotstring, hotstringOptions });

/** The hotstring that typing `text` starts, and the case of its replacement. */
function started(text: string, ...macros: ReturnType<typeof macro>[]): string | undefined {
  const { hotstrings, words } = watchListOf(macros);
  const matcher = new Hotstrings(hotstrings, words, wordStartsOf(macros), anyCasesOf(macros));
  const matched = [...text]
    .map((key) => matcher.handleEvent({ kind: 'keyDown', key, modifiers: [], text: key }))
    .at(-1);
  const found = matched && findTyped(macros, matched);
  return found && `${found.macro.hotstring} ${found.typed.letterCase}`;
}

test.for([
  ['btw ', 'btw asWritten'],
  ['İ bTw.', 'btw asWritten'],
  ['bTW ', 'btw asWritten'],
  ['BtW ', 'btw capitalised'],
  ['BTW ', 'btw capitals'],
  ['abTw ', undefined],
  ['bTw', undefined],
])('typing %j starts %s', ([text, result]) => {
  expect(started(text!, macro('btw', { wholeWord: true, carryCase: true, anyCase: true }))).toBe(result);
});

test('without carryCase the text is as it is written, and without anyCase a mixture starts nothing', () => {
  for (const text of [';SIG', ';sig', ';sIg'])
    expect(started(text, macro(';SiG', { anyCase: true }))).toBe(';SiG asWritten');
  expect(started('bTw', macro('btw', { carryCase: true }))).toBeUndefined();
});

test('an exact spelling wins over any capitals, but clashes if those start earlier', () => {
  const [any, exact, longer] = [macro('the', { anyCase: true }), macro('THe'), macro('tHere')] as const;
  expect(started('THe', any, exact)).toBe('THe asWritten');
  expect([...findClashes([any, exact, longer])]).toEqual([[longer, { kind: 'earlier', rival: any }]]);
  expect(findClashes([any, macro('THe', { anyCase: true })]).size).toBe(2);
});
