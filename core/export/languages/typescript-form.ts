import { defaultOf } from '../../macro/steps/form';
import type { StepOf } from '../../macro/steps/registry';
import { isPath } from '../../model/form';
import { indent, type Lines } from '../syntax';
import { Raw } from './literal';
import type { ScriptEmitter } from './typescript-actions';

/** Writes a call of `inputs.form` with one field on each line, and then assigns each answer to its variable. */
export function writeForm({ prompt, fields }: StepOf<'form'>, emitter: ScriptEmitter): Lines {
  const list = emitter.fresh('fields');
  const answers = emitter.fresh('answers');
  const written = fields.map((field) => {
    const suggested = defaultOf(field);
    const phrase = suggested === undefined ? undefined : emitter.phrase(suggested);
    return `${emitter.literal({ ...field, default: phrase && isPath(field) ? emitter.beside(phrase) : phrase })},`;
  });
  const options = { prompt: prompt === undefined ? undefined : emitter.phrase(prompt) };
  return [
    `const ${list} = [`,
    ...indent(written),
    '] as const;',
    `const ${answers} = await ${emitter.call('inputs.form', new Raw(list), options)};`,
    ...fields.map(({ variable }) => emitter.assign(variable, `${answers}[${emitter.literal(variable)}]`)),
  ];
}
