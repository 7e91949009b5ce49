import { expect, test } from 'vitest';
import { outlineOf } from '../edit/outline';
import { inputsOf } from './inputs';
import { setUpResults, setUpValues } from './set-up';

const box = (becomes: string) => ({ do: 'click', becomes, target: { element: 'checkbox[name="News"]' } });
const outline = outlineOf([
  { do: 'type', template: '${Name}' },
  { do: 'type', formula: 'Net * 2' },
  { do: 'type', template: 'Dear ${name}' },
  { do: 'type', formula: 'Net', disabled: true },
  { do: 'if', condition: { variable: 'News', is: 'yes' }, then: [box('checked')], else: [box('unchecked')] },
  { do: 'readSentence', sentence: 'Order ${Number} is placed', target: { window: { class: 'Firefox' } } },
] as any[]);

test('lists the values that are no inputs, each once', () => {
  const found = setUpValues(outline, inputsOf(outline), ['Name', 'Net', 'News']);
  expect(found.map(({ index }) => index)).toEqual([1, 2, 5]);
});

test('lists only the readings that are kept', () => {
  expect(setUpResults(outline, ['Number'])).toMatchObject([{ index: 7 }]);
  expect(setUpResults(outline)).toEqual([]);
});
