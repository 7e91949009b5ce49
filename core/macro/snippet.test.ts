import { expect, test } from 'vitest';
import { parseMacro } from './parse';
import { snippetMacro } from './snippet';

const build = (text, more = {}) =>
  parseMacro(JSON.stringify(snippetMacro({ abbreviation: ';a ', text, suggestions: new Map(), options: {}, ...more })));

test('a short text is typed, and one with lines is pasted', () => {
  expect(build('Thanks')).toMatchObject({ version: 1, hotstring: ';a', steps: [{ do: 'type', text: 'Thanks' }] });
  expect(build('Thanks,\nAnn').steps).toEqual([{ do: 'paste', text: 'Thanks,\nAnn' }]);
});

test('each fill-in field is asked for once, before anything is typed', () => {
  const formula = 'Name & UPPER([Order number]) & Name';
  expect(build({ formula }, { suggestions: new Map([['Name', 'Sir']]) }).steps).toEqual([
    { do: 'form', fields: [{ variable: 'Name', default: 'Sir' }, { variable: 'Order number' }] },
    { do: 'type', formula },
  ]);
});

test('what is missing is named', () => {
  expect(() => build('')).toThrow('Write the text');
  expect(() => build({ formula: 'UPPER(' })).toThrow('Correct the formula');
  expect(() => build('x', { abbreviation: ' ' })).toThrow('Give the abbreviation');
});
