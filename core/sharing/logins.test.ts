import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mayKeepLogin, withoutLogins } from './logins';

test.for([
  'bob:pa$$word',
  'TOKEN',
  'TOKEN:',
  ':pin',
  'bob:p{a}ss',
  'bob:p@ss#1?',
  'bob@shop.test:pin',
  '${user name}:pin',
  'bob:$${pin}',
  'bob:pin${more}',
])('the log-in %s is taken out', (login) => {
  expect(withoutLogins(`open https://${login}@shop.test/a?to=b@c.test`)).toBe('open https://shop.test/a?to=b@c.test');
});

test.for([
  'https://bob:${my pin}@shop.test',
  'https://${token}@shop.test',
  'https://shop.test?to=bob@shop.test',
  'http://localhost:8080/@bob',
  'https://shop.test,bob@shop.test',
  "['https://shop.test','bob@shop.test']",
  'ssh://git@shop.test/a',
])('%s stays as it is', (text) => {
  expect([withoutLogins(text), mayKeepLogin(text)]).toEqual([text, false]);
});

test('any password is taken out or warned of', () => {
  const password = fc.stringMatching(/^[a-z][!-?A-~]{0,12}$/);
  fc.assert(
    fc.property(password, (each) => {
      const text = `https://bob:${each}@shop.test/`;
      expect(withoutLogins(text) === 'https://shop.test/' || mayKeepLogin(text)).toBe(true);
    }),
  );
});
