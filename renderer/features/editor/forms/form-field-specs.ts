import { ANSWER_TYPES } from '../../../../core/model/form';
import { check, group, phrase, text, type FieldSpec, type Spec, type Values } from './spec';

const TYPE_WORDS = {
  text: 'text',
  lines: 'several lines',
  number: 'a number',
  yesNo: 'yes or no',
  choice: 'one of a list',
  date: 'a date',
  file: 'a file',
  folder: 'a folder',
  secret: 'a secret',
};

/** The first of "answer2", "answer3" and so on that no field has yet. */
function freeVariable(fields: unknown[]): string {
  const taken = new Set(fields.map((field) => (field as Values).variable));
  let number = 2;
  while (taken.has(`answer${number}`)) number++;
  return `answer${number}`;
}

const fieldSpecs = (): Spec[] => [
  text('label', 'Label', { halfWidth: true }),
  text('variable', 'Keep the answer in', { required: true, halfWidth: true }),
  { kind: 'choice', name: 'type', label: 'Kind of answer', options: ANSWER_TYPES, wording: TYPE_WORDS },
  {
    kind: 'list',
    name: 'options',
    label: 'Choices',
    item: text('', 'Choice'),
    newItem: (options) => `Choice ${options.length + 1}`,
    ordered: true,
    when: ({ type }) => type === 'choice',
    required: true,
    start: ['Choice 1', 'Choice 2'],
  },
  phrase('default', 'Suggested answer'),
  check('optional', 'May be left empty'),
];

/** The list of fields of a `form` step. */
export const formFields = (name: string, label: string): FieldSpec => ({
  kind: 'list',
  name,
  label,
  item: group('', 'Field', fieldSpecs, {}),
  newItem: (fields) => ({ variable: freeVariable(fields) }),
  ordered: true,
});
