import { expect } from 'vitest';
import { element } from './fake-desktop/element';
import { FakeDesktop } from './fake-desktop/fake-desktop';
import type { Reading } from '../import/problem';

/** Plays the first macro in a text field, and returns what that holds afterwards. */
export async function typed(
  { macros, problems }: Reading,
  variables: Record<string, string> = {},
): Promise<string | undefined> {
  expect(problems).toEqual([]);
  const fake = new FakeDesktop();
  const field = fake.open('Form', element('textbox', 'Name')).find('Name');
  const steps = [{ do: 'click', target: { element: 'textbox' } } as const, ...macros[0]!.steps];
  const { outcome } = await fake.play(steps, { variables: new Map(Object.entries(variables)) });
  expect(outcome).toBe('done');
  return field.value;
}
