import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ANSWER_TYPES, checkAnswer } from './form';

const options = ['Post', 'post', 'E-mail'];

test.for([
  ['text', ' 01067 ', ' 01067 '],
  ['lines', 'a\r\n\rb', 'a\n\nb'],
  ['number', ' +019.90 ', '019.90'],
  ['number', '-.5', '-0.5'],
  ['yesNo', 'Yes', 'true'],
  ['yesNo', 'FALSE', 'false'],
  ['choice', 'post', 'post'],
  ['choice', ' e-MAIL', 'E-mail'],
  ['date', '2000-02-29', '2000-02-29'],
  ['secret', '  ', '  '],
])('a %s field takes %j as %j', ([type, text, value]) => {
  expect(checkAnswer({ type, options }, text)).toEqual({ value });
});

test.for([
  ['text', '  ', 'needs an answer'],
  ['text', 'a\nb', 'one line'],
  ['number', '1,500', 'without commas'],
  ['number', '1e3', 'must be a number'],
  ['yesNo', 'maybe', 'yes or no'],
  ['choice', 'POST', 'one of "Post", "post", "E-mail"'],
  ['date', '01/02/2030', 'year-month-day'],
  ['date', '1900-02-29', 'not a day'],
])('a %s field refuses %j', ([type, text, problem]) => {
  expect(checkAnswer({ type, options }, text).problem).toContain(problem);
});

test('an optional field may be empty, and an empty yes or no is no', () => {
  for (const type of ANSWER_TYPES)
    expect(checkAnswer({ type, options, optional: true }, '')).toEqual({ value: type === 'yesNo' ? 'false' : '' });
});

test('a date is accepted if and only if the calendar has it', () => {
  const part = (min, max, width) => fc.integer({ min, max }).map((number) => String(number).padStart(width, '0'));
  fc.assert(
    fc.property(part(1, 9999, 4), part(0, 13, 2), fc.oneof(part(0, 32, 2), part(28, 31, 2)), (...parts) => {
      const text = parts.join('-');
      const exists = new Date(text).toJSON()?.startsWith(text) ?? false;
      expect(checkAnswer({ type: 'date' }, text).value).toBe(exists ? text : undefined);
    }),
    { numRuns: 1000 },
  );
});

test('an accepted answer is accepted again unchanged', () => {
  const texts = fc.oneof(fc.string(), fc.string({ unit: fc.constantFrom(...'01.+- \r\nyn') }));
  fc.assert(
    fc.property(fc.constantFrom(...ANSWER_TYPES), fc.boolean(), texts, (type, optional, text) => {
      const rules = { type, options, optional };
      const { value } = checkAnswer(rules, text);
      if (value !== undefined) expect(checkAnswer(rules, value)).toEqual({ value });
    }),
    { numRuns: 1000 },
  );
});
