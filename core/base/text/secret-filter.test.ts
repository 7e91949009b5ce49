import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TimeoutError } from '../errors';
import { quote } from './format';
import { SecretFilter, hideActiveSecretsOf } from './secret-filter';

const odd = fc.constantFrom(...'\\"\'`\t\n\u001b%+&/ $.*(é߷𝄞u0n');
/** The secret begins and ends with letters that appear nowhere else in these tests. */
const secret = fc.array(odd, { maxLength: 12 }).map((middle) => `QZ${middle.join('')}XJ`);
const knowing = (text: string): SecretFilter => new SecretFilter().add(text);

const SPELLINGS: Record<string, (text: string) => string> = {
  'as it is': (text) => text,
  'as JSON': (text) => JSON.stringify(text),
  'as JSON within JSON': (text) => JSON.stringify(JSON.stringify(text)),
  'as Node shows it': (text) => inspect(text, { breakLength: Infinity }),
  'in an address': (text) => encodeURIComponent(text),
  'in a form': (text) => new URLSearchParams({ p: text }).toString(),
};

test.for(Object.keys(SPELLINGS))('a secret is masked %s, and the text around it is kept', (name) => {
  fc.assert(
    fc.property(secret, (text) => {
      const spelt = `a\\b %41 ${SPELLINGS[name]!(text)} c`;
      expect(knowing(text).holds(spelt)).toBe(true);
      expect(knowing(text).hide(spelt)).toBe(spelt.replace(/QZ[^]*XJ/, '(secret)'));
    }),
  );
});

test('masking twice changes nothing more, even if the secret is a part of the mask', () => {
  const text = fc.string({ unit: fc.constantFrom(...'secrt ab'), maxLength: 20 });
  fc.assert(
    fc.property(text, text, (hidden, message) => {
      const once = knowing(hidden).hide(message);
      expect(knowing(hidden).hide(once)).toBe(once);
    }),
  );
});

test('secrets that overlap are masked as one', () => {
  expect(knowing('abcd').add('cdef').add('bc').hide('-abcdef-')).toBe('-(secret)-');
});

test('a secret that has been cut off, trimmed or split into lines is still found', () => {
  expect(knowing('0123456789abcdef').hide('at 0123456789ab…')).toBe('at (secret)…');
  expect(knowing(' first line\r\nsecond ').hide('#first line\n#second')).toBe('#(secret)\n#(secret)');
});

test('a value of several lines that was made from a secret is found when Node shows it line by line', () => {
  const filter = new SecretFilter();
  const value = `${'QZ'.repeat(50)}\nXJ"'XJ`;
  filter.addDerived(value);
  expect(filter.hide(inspect([value]))).not.toMatch(/QZ|XJ/);
});

test('quote masks before it shortens, and only while the run goes on', () => {
  const text = `${'x'.repeat(55)}hunter2`;
  expect(knowing('hunter2').during(() => quote(text))).toBe(`"${'x'.repeat(55)}(sec…"`);
  expect(quote('hunter2')).toBe('"hunter2"');
});

test('a very short value derived from a secret is masked only as a whole word', () => {
  const filter = new SecretFilter();
  filter.addDerived('3');
  expect([filter.hide('3'), filter.hide('Step 3')]).toEqual(['(secret)', 'Step 3']);
});

test("a secret is masked in a program's error even if the program escapes it differently", () => {
  const error = "ls: cannot access 'file/open'$'\\t\\303\\251''sesame': No such file";
  const hide = (): string => hideActiveSecretsOf(['ls', 'file/open\tésesame'], error);
  expect(knowing('open\tésesame').during(hide)).toBe(error.replace(/open|sesame/g, '(secret)'));
});

test('an error is masked with its stack, its log and its cause', () => {
  const error = new Error('no hunter2', { cause: new TimeoutError('late', ['saw hunter2']) });
  knowing('hunter2').hideInError(error);
  expect(inspect(error)).not.toContain('hunter2');
  expect(error.message).toBe('no (secret)');
});
