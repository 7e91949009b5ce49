import { expect, test } from 'vitest';
import { outlineOf } from '../../macro/edit/outline';
import { newMacro } from '../../macro/schema';
import { sampleResult, sheetAt, variablesAt } from './sample';
import { bearsOnSecrets } from './secret-names';

const knownAt = (index, steps, head = {}, row = {}) =>
  variablesAt({ ...newMacro(steps), ...head }, outlineOf(steps), index, new Map(Object.entries(row)));

test('a step knows the columns, the saved values and the outputs of earlier steps, but not those of later ones', () => {
  const steps = [
    { do: 'set', variable: 'gross', formula: 'Net * (1 + VAT)' },
    { do: 'read', from: 'clipboard', variable: 'copied' },
    { do: 'type', text: '' },
    { do: 'set', variable: 'later', text: 'x' },
  ];
  const known = knownAt(2, steps, { variables: { VAT: '0.19', Net: '1' } }, { Net: '100' });
  expect([...known.values()].map(Object.values)).toEqual([
    ['Net', 'Column of the sheet', '100'],
    ['VAT', 'Saved value', '0.19'],
    ['gross', 'From step 1', '119'],
    ['copied', 'From step 2', undefined],
  ]);
  expect(sampleResult({ template: '${gross} ${copied}' }, known)).toEqual({ kind: 'unknown', names: ['copied'] });
});

test('a secret, what it is made from and what is made from it have no sample value', () => {
  const steps = [
    { do: 'set', variable: 'pin', template: '${Code}' },
    { do: 'set', variable: 'copy', formula: 'UPPER(pin)' },
    { do: 'type', secret: 'pin' },
  ];
  const known = knownAt(2, steps, {}, { Code: 'tulip' });
  expect(JSON.stringify([...known])).not.toMatch(/tulip/i);
  for (const name of ['Code', 'pin', 'copy'])
    expect(sampleResult({ formula: name }, known)).toEqual({ kind: 'secret' });
});

test.for([
  ['UPER(1)', 'There is no function UPER; did you mean UPPER? (at character 1)'],
  ['1 +', 'A value is missing (at the end)'],
  ['"ab" * 2', '"ab" is not a number'],
])('the mistake in %s is said plainly', ([formula, message]) => {
  expect(sampleResult({ formula }, new Map())).toEqual({ kind: 'error', message });
});

test('a regular expression is not run in the window', () => {
  expect(sampleResult({ formula: 'REGEX(REPT("a", 99), "(a+)+b")' }, new Map())).toEqual({ kind: 'regex' });
});

test("the rows come from the loop around a step, and otherwise from the macro's sheet", () => {
  const steps = [{ do: 'forEachRow', data: 'inner.csv', header: 2, steps: [{ do: 'type', text: '' }] }];
  const macro = { ...newMacro(steps), data: 'outer.csv' };
  expect(sheetAt(macro, outlineOf(steps), 1)).toEqual({ file: 'inner.csv', options: { header: 2 } });
  expect(sheetAt(macro, outlineOf(steps), 0)).toEqual({ file: 'outer.csv', options: {} });
});

test('a column that a called macro types as a secret has no sample value, nor has any while that is not known', () => {
  const steps = [{ do: 'call', macro: 'log in', variables: { pin: { template: '${Code}' } } }];
  const row = new Map(Object.entries({ Code: 'tulip', Password: 'tulip', Name: 'Ada' }));
  const valuesWith = (called) =>
    [...variablesAt(newMacro(steps), outlineOf(steps), 0, row, called).values()].map(({ value }) => value);
  const called = ['pin', 'Password'].map((secret) => ({ do: 'type', secret }));
  expect(valuesWith(called.filter(bearsOnSecrets))).toEqual([undefined, undefined, 'Ada']);
  expect(valuesWith(null)).toEqual([undefined, undefined, undefined]);
});
