import { either, number, text, tool, type Spec } from './spec';

const advanced = true;
const halfWidth = true;
const required = true;

/** The controls for `TableOptions`, and the preview of the file that the field `data` names. */
export const TABLE_SPECS: Spec[] = [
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
  text('separator', 'Separator', { advanced, halfWidth, hint: 'Detected' }),
  text('encoding', 'Encoding', { advanced, halfWidth, hint: 'Detected' }),
  text('skipLines', 'Skip lines', { advanced, halfWidth, hint: '4,7-9 or last' }),
  text('keepLines', 'Keep lines', { advanced, halfWidth, hint: '4,7-9 or last' }),
  {
    kind: 'kept',
    name: 'quotes',
    label: 'Double quotes',
    when: ({ quotes }) => quotes !== undefined,
    describe: (quotes: boolean) => (quotes ? 'Always enclose a value' : 'Are part of the text'),
  },
  tool('table'),
];
