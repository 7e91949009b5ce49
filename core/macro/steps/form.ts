import * as z from 'zod';
import { printable } from '../../base/text/format';
import { ANSWER_TYPES, checkAnswer } from '../../model/form';
import * as schemas from '../fields';
import { defineStep } from './define';
import * as field from './field';
import { optional } from './field';

const MAX_FIELDS = 100;
const MAX_OPTIONS = 10_000;
const MAX_NAMED = 4;

function buildFieldSchema() {
  const option = z
    .string()
    .refine((text) => text.trim() !== '' && !/[\r\n]/.test(text), { error: 'must be one line of text' });
  const shape = z.strictObject({
    variable: schemas.variable.describe('The variable that stores the answer.'),
    label: z.string().optional().describe("What to ask. The default is the variable's name."),
    type: z.enum(ANSWER_TYPES).optional().describe('The kind of answer. The default is text.'),
    options: z.array(option).min(1).max(MAX_OPTIONS).optional().describe('What a choice offers.'),
    default: schemas.phrase.optional().describe('The answer to suggest, and to use if there is nobody to ask.'),
    optional: z.boolean().optional().describe('Whether the answer may be left empty.'),
  });
  return shape.check(({ value, issues }) => {
    const refuse = (name: string, message: string): void => {
      issues.push({ code: 'custom', message, input: value, path: [name] });
    };
    const { type, options, default: suggested } = value;
    if (type === 'choice' && !options) return refuse('type', 'is a choice, which needs "options"');
    if (type !== 'choice' && options) return refuse('options', 'belong only to a field whose "type" is "choice"');
    if (options && new Set(options).size < options.length) return refuse('options', 'must all differ');
    const problem = typeof suggested === 'string' && suggested !== '' && checkAnswer(value, suggested).problem;
    if (problem) refuse('default', problem);
  });
}

export type FormField = z.infer<ReturnType<typeof buildFieldSchema>>;

/** An empty default counts as none. */
export const defaultOf = (formField: FormField): FormField['default'] => formField.default || undefined;

const formFields = field.fieldType<FormField[]>('formFields', () => z.array(buildFieldSchema()).min(1).max(MAX_FIELDS));

export const FORM_STEPS = {
  form: defineStep({
    since: 2,
    family: 'wait',
    title: 'Ask with a form',
    summary: 'several questions at once, with choices, dates and files',
    description:
      'Asks for several values at once, in the app or on the terminal, and stores each in a variable. ' +
      'A field whose variable was given with `--var` is not asked. If there is nobody to ask, the defaults are used.',
    fields: {
      prompt: optional(field.value('Question', 'The text above the fields.')),
      fields: formFields(
        'Fields',
        'Each has a `variable`, and may have a `label`, a `type`, `options`, a `default` and `optional`.',
      ),
    },
    example: {
      prompt: 'New invoice',
      fields: [
        { variable: 'customer', label: 'Customer' },
        { variable: 'terms', label: 'Terms', type: 'choice', options: ['14 days', '30 days'], default: '30 days' },
      ],
    },
    starter: { fields: [{ variable: 'answer' }] },
    validate({ fields }) {
      const names = fields.map(({ variable }) => variable);
      const repeated = names.find((name, index) => names.indexOf(name) < index);
      if (repeated === undefined) return undefined;
      return { field: 'fields', message: `must each have their own variable, but two have "${printable(repeated)}"` };
    },
    describe({ fields }, words) {
      const named = fields.slice(0, MAX_NAMED).map(({ variable }) => words.variable(variable));
      return `Ask for ${named.join(', ')}${fields.length > MAX_NAMED ? ` and ${fields.length - MAX_NAMED} more` : ''}`;
    },
    permissions: 'none',
    needs: [],
    traits: ['passive', 'handsOver'],
  }),
};
