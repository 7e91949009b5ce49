import { InputError } from '../base/errors';
import { variableName } from './fields';
import type { Macro } from './schema';
import { flattenSteps, replaceStep } from './walk';

/** A name for a secret, made from what its field is called, that is not among `taken`. */
export function secretName(fieldName: string, taken: Iterable<string>): string {
  const words = fieldName
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .match(/[a-z][a-z\d]*/g);
  const stem = words?.slice(0, 3).join('_') ?? 'password';
  const used = new Set([...taken].map((name) => name.toLowerCase()));
  let name = stem;
  for (let number = 2; used.has(name); number++) name = `${stem}_${number}`;
  return name;
}

/** A copy of `macro` in which a `type` step types a secret, and stores neither the text nor its typing interval. */
export function markSecret(macro: Macro, index: number, name?: string): Macro {
  const all = flattenSteps(macro.steps).map((row) => row.step);
  const step = all[index];
  if (step?.do !== 'type' || step.secret) throw new InputError(`Step ${index + 1} types no text to keep secret`);
  const taken = all.flatMap((other) => (other.do === 'type' && other.secret ? [other.secret] : []));
  const secret = name ?? secretName('', taken);
  if (!variableName.safeParse(secret).success) throw new InputError('The name of a secret takes letters, digits and _');
  const hidden = { ...step, secret, text: undefined, template: undefined, formula: undefined, interval: undefined };
  return { ...macro, steps: replaceStep(macro.steps, index, () => [hidden]) };
}
