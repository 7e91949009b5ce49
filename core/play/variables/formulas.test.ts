import { expect, test } from 'vitest';
import { textOf } from '../../consent/permissions';
import { parseMacro } from '../../macro/parse';
import { newMacro } from '../../macro/schema';
import { lowestVersion } from '../../macro/version';
import { element } from '../../test-support/fake-desktop/element';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';
import { Variables } from './variables';

const given = (values: Record<string, string>) => ({ variables: new Map(Object.entries(values)) });
const parse = (step: object) => parseMacro(JSON.stringify({ format: 'pianola', version: 2, steps: [step] }));
const FIELD = { element: 'textbox' };

test('a formula gives a text, a number of rounds and a condition', async () => {
  const fake = new FakeDesktop();
  const form = fake.open('Form', element('textbox', 'Name'));
  const type = { do: 'type', formula: 'n * [Net amount] & ";"', target: FIELD };
  const steps = [{ do: 'if', condition: { formula: 'ISODD(n)' }, then: [type] }];
  const repeat = { do: 'repeat', times: { formula: 'LEN(zip)' }, variable: 'n', steps };
  const { outcome } = await fake.play([repeat], given({ zip: '01067', 'Net amount': '0.1' }));
  expect([outcome, form.find('Name').value]).toEqual(['done', '0.1;0.3;0.5;']);
});

test('what a formula computes is never selector syntax', async () => {
  const fake = new FakeDesktop();
  const name = 'A"], TEXTBOX[NAME="B';
  const form = fake.open('Form', element('textbox', '$A'), element('textbox', `$${name}`));
  const target = { element: { formula: '"textbox[name=""$" & UPPER(name) & """]"' } };
  const { outcome } = await fake.play([{ do: 'type', text: 'x', target }], given({ name: name.toLowerCase() }));
  expect([outcome, form.find(`$${name}`).value]).toEqual(['done', 'x']);
  expect(() => parse({ do: 'click', target: { element: { formula: 'role & "[name=""A""]"' } } })).toThrow(
    "must stand inside the selector's quotes",
  );
});

test.for([
  { do: 'set', variable: 'a', formula: '1 + nope' },
  { do: 'open', path: { formula: '1 + nope' } },
  { do: 'forEachRow', data: { formula: '1 + nope' }, steps: [] },
  { do: 'repeat', times: { formula: '1 + nope' }, steps: [] },
  { do: 'if', condition: { not: { formula: '1 + nope' } }, then: [] },
  { do: 'click', target: { element: { formula: '"button[name=""" & 1 + nope & """]"' } } },
])('a formula in $do makes the macro version 2, and is checked before anything is played', async (step) => {
  expect(lowestVersion(newMacro([step]))).toBe(2);
  expect(() => parse(JSON.parse(JSON.stringify(step).replace('nope', 'NOPE()')))).toThrow(
    /at character \d+ .*there is no function NOPE/,
  );
  const fake = new FakeDesktop();
  const { outcome } = await fake.play([{ do: 'open', path: '/first' }, step]);
  expect(outcome).toMatch(/The variable "nope" has no value.*\nStep 2 reads it at character \d+ \("nope/);
  expect(fake.processes.opened).toEqual([]);
});

test('a result is secret if the formula read a secret, and an error shows no part of one', () => {
  const variables = new Variables(Object.entries({ password: 'hqzjx-22', user: 'carol' }));
  variables.declareSecrets({ declared: ['password'] });
  variables.set('loud', variables.fill({ formula: 'UPPER(password)' }));
  variables.set('short', variables.fill({ formula: 'LEFT(loud, 2)' }));
  variables.set('open', variables.fill({ formula: 'IF(TRUE, UPPER(user), password)' }));
  expect(['loud', 'short', 'open'].map((name) => variables.isSecret(name))).toEqual([true, true, false]);
  expect(variables.fillMasked({ formula: '"x" & MID(password, 2, 3)' })).toBe('(secret)');
  for (const formula of [
    'MID(password, 2, 4) + 1',
    'REGEX("a", "(" & MID(password, 2, 4))',
    'TEXT(1, MID(password, 2, 4))',
  ]) {
    expect(() => variables.fill({ formula })).toThrow('a value that may hold a secret');
    expect(() => variables.fill({ formula })).not.toThrow('qzjx');
  }
});

test('the trust prompt shows what a formula gives, or else the formula with the values that it knows', () => {
  const known = new Map([['tool', 'RM']]);
  expect(textOf({ formula: '"/bin/" & LOWER(tool)' }, known)).toBe('/bin/rm');
  expect(textOf({ formula: 'IF(asked, tool, "ls")' }, known)).toBe('${=IF(asked, tool, "ls"), where tool is "RM"}');
});
