import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countToErase, showsRemainder, typedWith } from './erasure';

const field = (before: string, more = {}) => ({
  ref: 'field',
  offset: [...before].length,
  before,
  hasSelection: false,
  multiline: false,
  ...more,
});
const press = (key: string, more = {}) => ({
  kind: 'keyDown',
  key,
  modifiers: [],
  text: key.length > 1 ? undefined : key,
  window: { id: 1 },
  ...more,
});

test.for([
  [[], ';sig'],
  [[press('Shift'), press('A', { modifiers: ['Shift'] }), { kind: 'keyUp' }, { kind: 'move' }], ';sigA'],
  [[press('Backspace'), press('x'), press('Enter')], ';six\n'],
  [[press('´', { text: '' }), press('e', { text: 'é' })], ';sigé'],
  [[press('´', { text: '' })], undefined],
  [[press('Tab')], undefined],
  [[press('s', { modifiers: ['Ctrl'] })], undefined],
  [[press('a', { window: { id: 2 } })], undefined],
  [[{ kind: 'buttonDown' }], undefined],
  [Array(5).fill(press('Backspace')), undefined],
])('the events %j after a hotstring leave %j to erase', ([later, text]) => {
  expect(typedWith(';sig', 1, later)?.characters.join('')).toBe(text);
});

test.for([
  ['all of it', ';sig', field('Ada ;sig'), 4],
  ['capitals and curly quotes', '"sig', field('“SIG'), 4],
  ['no way to be read', ';sig', undefined, 4],
  ['a hidden, empty text area', ';sig', field('', { multiline: true }), 4],
  ['nothing', ';sig', field(''), 0],
  ['only digits of its own', ';sig', field('5550100'), 0],
  ['the start of it', ';sig', field('Ada ;s'), 2],
  ["what may be the user's own", 'sig', field('things'), undefined],
  ['a new line', ';sig\n', field(';sig\n'), 5],
  ['sent its message', ';sig\n', field('', { multiline: true }), undefined],
  ['had Enter, and cannot be read', ';sig\n', undefined, undefined],
])('a field that has %s', ([, typed, shown, count]) => {
  expect(countToErase([...typed], shown)).toBe(count);
});

test('a field that has rewritten the hotstring is left alone', () => {
  expect(countToErase([...'-->'], field('a→'), { field: field('a -'), typedCount: 1 })).toBeUndefined();
});

test('in a field with a filter and a length limit, the count is exact or unknown', () => {
  const word = (minLength: number) => fc.array(fc.constantFrom(...';12ab'), { minLength, maxLength: 5 });
  let exact = 0;
  const property = fc.property(word(0), word(2), fc.boolean(), fc.nat(6), (old, typed, digits, room) => {
    const accepts = (character: string) => !digits || /\d/.test(character);
    const own = old.filter(accepts).join('');
    const after = (count: number) => own + typed.slice(0, count).filter(accepts).slice(0, room).join('');
    const final = after(typed.length);
    // Text of the user's own that is spelt like the hotstring cannot be told from it.
    fc.pre(!(own + typed.join('')).slice(0, -1).includes(typed.join('')) && !/;$|;.*\S/.test(own));
    const count = countToErase(typed, field(final), { field: field(after(1)), typedCount: 1 });
    if (count === undefined) return;
    expect(count).toBe(final.length - own.length);
    exact++;
  });
  fc.assert(property, { numRuns: 2000 });
  expect(exact).toBeGreaterThan(1500);
});

test('a leftover counts only if it is the start of the erased text, in the same field', () => {
  const left = (before: string, more = {}) => showsRemainder(field(before, more), field('a;sig'), 4);
  expect([left('a;sig'), left('a;'), left('a'), left('ab'), left('a;', { ref: 'other' })]).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});
