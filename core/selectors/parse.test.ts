import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../base/errors';
import { escapeRegex } from '../base/text/match';
import { ROLES, STATES } from '../model/elements/roles';
import { describeSelector } from './describe';
import { formatSelector } from './format';
import { parseSelector } from './parse';
import { ATTRIBUTES } from './selector';

const normal = (text) => formatSelector(parseSelector(text));
const awkward = fc.string({ unit: fc.constantFrom(...'"\'\\/[]{}()>:*= \n\t\0\x1b\x9bun0é😀', '\ud800', ' >> ') });

test.each([
  ['button', 'button'],
  [" dialog>>button[ name = 'It\\'s' ]:enabled ", 'dialog >> button[name="It\'s"]:enabled'],
  ['[name=Save As][id=save-as]', '*[name="Save As"][id="save-as"]'],
  ['list > :not(:selected):nth(-1)', 'list > *:not(:selected):nth(-1)'],
  ['*[value=/^a[/\\]]b\\/$/iu]', '*[value=/^a[/\\]]b\\/$/iu]'],
  ['[label="\\u00e9\\n"]', '*[label="é\\n"]'],
  ['{push button}Close', '{push button}[name="Close"]'],
  ['{dialog}Save: [a] > {Pushbutton}a>b', '{dialog}[name="Save: [a]"] > {Pushbutton}[name="a>b"]'],
  ['{frame} >> {ROLE_SYSTEM_PUSHBUTTON}/^OK/:default', '{frame} >> {ROLE_SYSTEM_PUSHBUTTON}[name=/^OK/]:default'],
])('reads %s', (text, expected) => expect(normal(text)).toBe(expected));

test.each([
  ['', 1, 'expected the name of a role'],
  ['buton', 1, 'did you mean "button"?'],
  ['dialog >> entry', 11, 'did you mean "textbox"?'],
  ['Quit', 1, 'write [name="Quit"]'],
  ['button:enabeld', 8, 'did you mean "enabled"?'],
  ['button[nam=x]', 8, 'did you mean "name"?'],
  ['{push buton}OK', 2, 'did you mean "push button"?'],
  ['button[name="x]', 13, 'never closed'],
  ['[name="C:\\dir"]', 10, 'unknown escape'],
  ['[name=/(/]', 7, 'Invalid regular expression'],
  ['[name=/a/g]', 10, 'flags'],
  ['dialog button', 8, '">>" for a descendant'],
  ['button >', 9, 'expected'],
  ['button:nth(0):focused', 14, 'must come last'],
  ['button:nth(x)', 12, 'whole number'],
])('refuses %j', (text, position, reason) => {
  expect(() => parseSelector(text)).toThrow(`position ${position}:`);
  expect(() => parseSelector(text)).toThrow(reason);
});

test('states its limits', () => {
  expect(() => parseSelector(`[name="${'x'.repeat(5000)}"]`)).toThrow('at most 4,096 characters');
  expect(() => parseSelector(Array(65).fill('*').join('>'))).toThrow('at most 64 parts');
});

test('what is formatted parses back the same, and has no control characters', () => {
  const regex = fc.string({ minLength: 1 }).map((text) => new RegExp(escapeRegex(text), 'i'));
  const part = fc.record(
    {
      axis: fc.constantFrom('child', 'descendant'),
      role: fc.constantFrom(...ROLES),
      attributes: fc.array(fc.record({ attribute: fc.constantFrom(...ATTRIBUTES), wanted: fc.oneof(awkward, regex) }), {
        maxLength: 3,
      }),
      states: fc.array(fc.record({ state: fc.constantFrom(...STATES), on: fc.boolean() }), { maxLength: 3 }),
      nth: fc.integer({ min: -99, max: 99 }),
    },
    { requiredKeys: ['axis', 'attributes', 'states'] },
  );
  fc.assert(
    fc.property(fc.array(part, { minLength: 1, maxLength: 4 }), (parts) => {
      parts[0].axis = 'descendant';
      const text = formatSelector({ parts });
      expect(text).not.toMatch(/\p{Cc}/u);
      expect(parseSelector(text)).toEqual({ parts });
    }),
  );
});

test('any text either parses as a selector or throws an InputError', () => {
  const piece = fc.constantFrom(...'[]{}():*>="\'/\\ 1', 'button', 'name', 'nth', 'not', 'focused');
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      let once;
      try {
        once = normal(text);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      expect(normal(once)).toBe(once);
    }),
    { numRuns: 1000 },
  );
});

test.each([
  ['dialog >> button[name="Save"]', 'button "Save"'],
  ['group[name=Billing] >> textbox[label=City]', 'textbox "City" in group "Billing"'],
  ['listitem:nth(2)', 'listitem #3'],
  ['no such [', '"no such ["'],
])('describes %s', (text, words) => expect(describeSelector(text)).toBe(words));
