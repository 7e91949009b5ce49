// For tests that give a value to an imported macro only when it plays.

import fc from 'fast-check';
import type { Step } from '../macro/steps/registry';
import { element } from './fake-desktop/element';
import { FakeDesktop } from './fake-desktop/fake-desktop';

const PIECES = ['a', 'B', 'b', ' ', '$', '\\', '.', '-', ',', '0', '1', '(', '\n', 'ß', 'İ', 'Σ', '😀'];
const mixed = fc.array(fc.constantFrom(...PIECES), { minLength: 2, maxLength: 6 }).map((pieces) => pieces.join(''));

export const TEXTS = [
  ...['', ' a  B ', 'ABC', '$1\\b.*[', 'a\nb\n', 'TRUE', '2024-01-02', '010', '0-1', '0.0', 'a,b-'],
  ...['ßa Maß', 'İb ΟΣ', 'a😀b,c', 'ﬁb'],
  ...fc.sample(mixed, { seed: 22, numRuns: 5 }),
];

export const NUMBERS = [
  ...['', '0', '7', '-4', '+07', '010', ' 5', '2.5', '-0.04', '-1.5', '1e2', '0x10', '5%', '$5', '2024-01-02', 'true'],
  ...fc.sample(fc.integer({ min: -99_999, max: 99_999 }), { seed: 22, numRuns: 3 }).map(String),
];

/** What the steps type, or undefined if they stop with an error. `value` is the first argument and every answer. */
export async function typedWith(steps: readonly Step[], value: string): Promise<string | undefined> {
  const fake = new FakeDesktop();
  const field = fake.open('Form', element('textbox', { name: 'Text', states: ['multiline'] })).find('Text');
  const { outcome } = await fake.play([{ do: 'click', target: { element: 'textbox' } }, ...steps], {
    variables: new Map([['argument-1', value]]),
    ask: () => Promise.resolve(value),
  });
  return outcome === 'done' ? field.value : undefined;
}

/** Lists the values for which the steps end well but type the wrong text. Steps that always stop are wrong too. */
export async function differences(
  steps: readonly Step[],
  values: readonly string[],
  expected: readonly (string | null | undefined)[],
): Promise<string[]> {
  const found: string[] = [];
  let compared = 0;
  for (const [i, value] of values.entries()) {
    const typed = expected[i] === undefined ? undefined : await typedWith(steps, value);
    if (typed === undefined) continue;
    compared++;
    if (typed !== expected[i]) found.push(JSON.stringify({ value, typed, expected: expected[i] }));
  }
  return compared > 0 ? found : ['no value was compared'];
}
