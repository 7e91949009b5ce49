import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SecretMask } from './secret-mask';

const SECRET = { secret: true, field: { ref: 'a', role: 'password', name: 'Pass phrase:' } };
const down = (key, text = undefined) => ({ kind: 'keyDown', time: 0, code: key, key, text, modifiers: [] });
const up = (key) => ({ kind: 'keyUp', time: 0, code: key });

test('any input to a password field becomes the same single event', () => {
  const keys = fc.array(fc.constantFrom('A', 'B', 'Shift', 'Backspace', 'CapsLock'));
  fc.assert(
    fc.property(keys, keys, (before, after) => {
      const mask = new SecretMask();
      const passed = [...before, 'C', ...after].flatMap((key) => [
        ...mask.pass(down(key, key.length === 1 ? key : undefined), SECRET),
        ...mask.pass(up(key)),
      ]);
      expect(passed).toEqual([{ kind: 'secret', time: 0, name: 'pass_phrase' }]);
    }),
  );
});

test('a Shift that is still held after a password applies to the next key', () => {
  const mask = new SecretMask();
  mask.pass(down('A', 'a'), SECRET);
  mask.pass(down('Shift'), SECRET);
  expect([down('Tab'), up('A'), up('Shift')].flatMap((event) => mask.pass(event))).toEqual([
    down('Shift'),
    down('Tab'),
    up('Shift'),
  ]);
});

test('two fields of one name are two secrets, and one field is one', () => {
  const mask = new SecretMask();
  const names = ['a', 'b', 'a'].map((ref) => {
    mask.pass(down('Tab'));
    return mask.pass(down('A', 'a'), { secret: true, field: { ...SECRET.field, ref } })[0].name;
  });
  expect(names).toEqual(['pass_phrase', 'pass_phrase_2', 'pass_phrase']);
});
