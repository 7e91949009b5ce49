import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillTemplate } from '../../base/text/template';
import { evaluateFormula } from '../../formula/evaluate';
import { outlineOf } from '../edit/outline';
import { contentOf } from '../text-value';
import { editBetween, replaceRange, spansOf, textOf } from './layout';
import { merged, namesWrittenAsText, piecesIn, valueOfPieces, withVariableFor } from './pieces';
import { textToVariable } from './typed-text';

const text = fc.string({
  unit: fc.constantFrom('a', '$', '{', '}', '"', '[', ']', ' ', '\n', '\r', '😀'),
  maxLength: 6,
});
const variable = fc.constantFrom('a', 'Net amount', 'x]', 'true', '{odd}').map((name) => ({ variable: name }));
const formula = fc.constantFrom('UPPER(a)', '1 + 2', '1 < 2', '(1 + 2) * 3').map((each) => ({ formula: each }));
const pieces = fc.array(fc.oneof(text, variable, formula), { maxLength: 5 }).map(merged);

const valueOf = (name) => `<${name}>`;
const computed = (value) =>
  typeof value === 'string'
    ? value
    : value.formula
      ? evaluateFormula(value.formula, { valueOf }).value
      : value.variable
        ? valueOf(value.variable)
        : fillTemplate(value.template, valueOf);

test('pieces survive being stored, and the stored value means what they show', () => {
  fc.assert(
    fc.property(pieces, (given) => {
      const value = valueOfPieces(given);
      expect(piecesIn(value)).toEqual(given);
      expect(computed(value)).toBe(given.map(computed).join(''));
    }),
  );
});

test.for([
  [['costs ${x}'], 'costs ${x}'],
  [['Dear ', { variable: 'Name' }], { template: 'Dear ${Name}' }],
  [['$', { variable: 'Price' }], { formula: '"$" & Price' }],
  [[{ formula: 'UPPER(a)' }, '!'], { formula: 'UPPER(a) & "!"' }],
])('%j is stored in the simplest way', ([given, value]) => {
  expect(valueOfPieces(given)).toEqual(value);
});

test('an edit of plain text gives exactly the text of the box, and keeps carriage returns elsewhere', () => {
  fc.assert(
    fc.property(text, text, text, text, (head, removed, tail, typed) => {
      const spans = spansOf(merged([head + removed + tail]));
      const shown = textOf(spans);
      const selected = { start: head.length, end: head.length + removed.length };
      const after = shown.slice(0, selected.start) + typed + shown.slice(selected.end);
      const edit = editBetween(shown, selected, after, head.length + typed.length);
      expect(valueOfPieces(replaceRange(spans, edit, [edit.text]).pieces)).toBe(head + typed + tail);
    }),
  );
});

test('Backspace and Delete take a whole chip, and the one beside the caret', () => {
  const spans = spansOf([{ variable: 'a' }, { variable: 'b' }]);
  const after = (box, caret) => replaceRange(spans, editBetween('[a][b]', { start: 3, end: 3 }, box, caret), []);
  expect(after('[a[b]', 2)).toEqual({ pieces: [{ variable: 'b' }], caret: 0 });
  expect(after('[a]b]', 3)).toEqual({ pieces: [{ variable: 'a' }], caret: 3 });
});

test('a name in plain text is found, and only that name becomes a variable', () => {
  const given = ['${Since} ${HOME} ${} ${ Since }'];
  expect(namesWrittenAsText(given)).toEqual(['Since', 'HOME']);
  expect(valueOfPieces(withVariableFor(given, 'Since'))).toEqual({ template: '${Since} $${HOME} $${} ${Since}' });
});

test('text that becomes a variable is typed as before, also in a step that has chips already', () => {
  fc.assert(
    fc.property(pieces, pieces, (before, after) => {
      const value = valueOfPieces([...before, '<Zoë>', ...after]);
      const step = { do: 'type', ...(typeof value === 'string' ? { text: value } : value) };
      const changed = contentOf(textToVariable(outlineOf([step]), '<Zoë>', 'Zoë').steps[0]);
      expect(piecesIn(changed)).toContainEqual({ variable: 'Zoë' });
      expect(computed(changed)).toBe(computed(value));
    }),
  );
});
