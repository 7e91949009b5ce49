import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../base/errors';
import { formatChord } from '../chord';
import { DIALECTS, parseSendKeys, quoteSendKeys } from './parse';

const read = (keys, dialect) =>
  parseSendKeys(keys, dialect)
    .map((stroke) => {
      if (stroke.kind === 'press') return formatChord(stroke.chord) + (stroke.count > 1 ? `*${stroke.count}` : '');
      if (stroke.kind === 'text') return `"${stroke.text}"`;
      return stroke.kind === 'pause' ? `${stroke.ms}ms` : `${stroke.kind === 'down' ? '<' : '>'}${stroke.key}`;
    })
    .join(' ');

test.for([
  ['^v', '<Ctrl >Ctrl "v"', '<Ctrl V >Ctrl'],
  ['%({F4})', '<Alt F4 >Alt', '<Alt F4 >Alt'],
  ['^(+(a)b)', '<Ctrl <Shift A >Shift >Ctrl "b"', '<Ctrl <Shift A >Shift B >Ctrl'],
  ['a&b', '"a" <AltGr >AltGr "b"', '"a&b"'],
  ['{TAB 3}~{PAUSE 20}{{}{}}', 'Tab Tab*2 Enter 20ms "{}"', 'Tab*3 Enter 20ms "{}"'],
  ['^(Aé)', '<Ctrl Shift+A É >Ctrl', '<Ctrl Shift+A É >Ctrl'],
])('%s in both dialects', ([keys, x11, win32]) => {
  expect([read(keys, 'x11'), read(keys, 'win32')]).toEqual([x11, win32]);
});

test.for([
  ['x11', 'ab{ENTER}', /character 4: "ENTER" .* write \{ENT\}/],
  ['x11', '😀^(a', /character 3: this "\(" is never closed/],
  ['x11', '{5}', /character 2: a count/],
  ['x11', '{a 9999999}', /at most/],
  ['win32', '{Left}', /character 2: .* write \{LEFT\}/],
  ['win32', '{F1 F2}', /character 5: .* one key/],
  ['win32', 'a)', /character 2: .* closes nothing/],
  ['win32', 'a{', /character 2: .* never closed/],
])('%s refuses %s', ([dialect, keys, cause]) => {
  expect(() => read(keys, dialect)).toThrow(cause);
});

const dialect = fc.constantFrom(...DIALECTS);
const awkward = fc.string({ unit: fc.constantFrom(...'^%+#&~(){} a1Z é😀'), maxLength: 30 });

test('quoted text is typed as it is', () => {
  fc.assert(
    fc.property(awkward, dialect, (text, dialect) => {
      expect(parseSendKeys(quoteSendKeys(text, dialect), dialect)).toEqual(text ? [{ kind: 'text', text }] : []);
    }),
  );
});

test("any string is either refused with the error's position, or releases every key that it presses", () => {
  fc.assert(
    fc.property(awkward, dialect, (keys, dialect) => {
      let kinds;
      try {
        kinds = parseSendKeys(keys, dialect).map(({ kind }) => kind);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^at character \d+: /);
        return;
      }
      expect(kinds.filter((kind) => kind === 'up').length).toBe(kinds.filter((kind) => kind === 'down').length);
    }),
  );
});
