import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../errors';
import { fillTemplate, variablesIn } from './template';

const awkward = fc.string({ unit: fc.constantFrom('$', '{', '}', 'a', ' ', '$&', '\\') });

test("a variable's value is inserted literally", () => {
  fc.assert(
    fc.property(awkward, (value) => {
      expect(fillTemplate('<${a}|${ a }>', () => value)).toBe(`<${value}|${value}>`);
    }),
  );
});

test('$${ is a literal ${', () => {
  expect(fillTemplate('$${a} costs $5, ${b}', (name) => name.toUpperCase())).toBe('${a} costs $5, B');
  expect(variablesIn('$${a} ${b}')).toEqual(['b']);
});

test("any text is either refused with the error's position, or formats back to an equivalent template", () => {
  const mark = (name) => `<${name}>`;
  fc.assert(
    fc.property(awkward, (text) => {
      let filled;
      try {
        filled = fillTemplate(text, mark);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/at character \d+/);
        return;
      }
      expect(fillTemplate(filled.split('${').join('$${'), mark)).toBe(filled);
    }),
    { numRuns: 500 },
  );
});
