import { check, either, number, text, tool, type Spec, type Values } from './spec';

const advanced = true;
const halfWidth = true;
const required = true;

const endsIn = (pattern: RegExp, { data }: Values): boolean => typeof data === 'string' && pattern.test(data);

/** Only the content tells the kind of a file for certain, so an option that has a value is always offered. */
const unlessFileEndsIn =
  (pattern: RegExp) =>
  (name: string) =>
  (values: Values): boolean =>
    values[name] !== undefined || !endsIn(pattern, values);
const forWorkbook = unlessFileEndsIn(/\.(csv|tsv|txt)$/i);
const forText = unlessFileEndsIn(/\.(xlsx|xlsm|ods)$/i);

/** The controls for `TableOptions`, and the preview of the file that the field `data` names. */
export const TABLE_SPECS: Spec[] = [
  text('sheet', 'Sheet', { hint: 'Detected', when: forWorkbook('sheet') }),
  either(
    'Names of the columns',
    { label: 'Detected', specs: [], is: ({ header }) => header === undefined, start: () => ({}) },
    {
      label: 'In a given line',
      specs: [number('header', 'Line of the header', { required })],
      is: ({ header }) => header !== false,
      start: () => ({ header: 1 }),
    },
    {
      label: 'None: call them A, B, C',
      specs: [],
      is: ({ header }) => header === false,
      start: () => ({ header: false }),
    },
  ),
  text('separator', 'Separator', { advanced, halfWidth, hint: 'Detected', when: forText('separator') }),
  text('encoding', 'Encoding', { advanced, halfWidth, hint: 'Detected', when: forText('encoding') }),
  text('skipLines', 'Skip lines', { advanced, halfWidth, hint: '4,7-9 or last' }),
  text('keepLines', 'Keep lines', { advanced, halfWidth, hint: '4,7-9 or last' }),
  text('locale', 'Locale of numbers and dates', {
    advanced,
    hint: 'Such as en-GB or de-DE',
    when: forWorkbook('locale'),
  }),
  check('hiddenRows', 'Read hidden and filtered rows', { advanced, when: forWorkbook('hiddenRows') }),
  {
    kind: 'kept',
    name: 'quotes',
    label: 'Double quotes',
    when: ({ quotes }) => quotes !== undefined,
    describe: (quotes: boolean) => (quotes ? 'Always enclose a value' : 'Are part of the text'),
  },
  tool('table'),
];
