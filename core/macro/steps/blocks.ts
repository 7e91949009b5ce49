import * as z from 'zod';
import { plural, quote } from '../../base/text/format';
import { tableOptionsIn, type TableOptions } from '../../model/table/options';
import { conditionSchema, type Condition } from '../condition';
import { anyTemplate, formula, type TextValue } from '../fields';
import { tableOptionFields as table } from '../table-options';
import type { Target } from '../target';
import { defineStep, type CommonFields } from './define';
import * as field from './field';
import { optional } from './field';
import { FOR_EACH_FILE } from './for-each-file';
import { toLocate } from './needs';
import type { Step } from './registry';

/** A recursive type cannot be inferred, so it is written out. The registry checks it against the definitions. */
export type BlockStep = CommonFields &
  (
    | { do: 'group'; name?: string; steps: Step[] }
    | { do: 'if'; condition: Condition; within?: number; then: Step[]; else?: Step[] }
    | { do: 'repeat'; times: number | 'forever' | Exclude<TextValue, string>; variable?: string; steps: Step[] }
    | { do: 'while'; condition: Condition; steps: Step[] }
    | ({ do: 'forEachRow'; data?: TextValue; table?: string; steps: Step[] } & TableOptions)
    | {
        do: 'forEachFile';
        folder: TextValue;
        pattern?: TextValue;
        variable?: string;
        nameVariable?: string;
        steps: Step[];
      }
    | { do: 'first'; cases: { when: Condition; steps: Step[] }[]; else?: Step[] }
    | { do: 'watch'; when: Condition; steps: Step[] }
    | { do: 'relativeTo'; target: Target; steps: Step[] }
    | { do: 'try'; steps: Step[]; else?: Step[]; variable?: string }
  );

const steps = field.fieldType<Step[]>('steps', (list) => list);
const cases = field.fieldType('cases', (list) =>
  z.array(z.strictObject({ when: conditionSchema, steps: list })).min(1),
);
const rounds = field.fieldType('rounds', () =>
  z.union(
    [z.int().min(0), z.literal('forever'), z.strictObject({ template: anyTemplate }), z.strictObject({ formula })],
    {
      error: 'must be a whole number, "forever", { "template": ... } or { "formula": ... }',
    },
  ),
);

/** A field of a `forEachRow` step that a macro's `dataOptions` have too. */
const tableOption = <Value>(type: field.FieldType, label: string, schema: z.ZodOptional<z.ZodType<Value>>) =>
  optional(field.fieldType(type, () => schema.unwrap())(label, schema.description!));

/** Where a loop's rows come from. A table in a variable is like a file whose path is known only during the run. */
export const rowSourceOf = (step: { data?: TextValue; table?: string }): TextValue =>
  step.data ?? { template: `\${${step.table}}` };

const { PLACEHOLDER_CONDITION, PLACEHOLDER_TARGET } = field;
const CLICK_OK: Step[] = [{ do: 'click', target: PLACEHOLDER_TARGET }];

/** The steps that hold other steps. */
export const BLOCK_STEPS = {
  group: defineStep({
    since: 1,
    family: 'logic',
    title: 'Group',
    summary: 'keep steps together under a name',
    description: 'Keeps steps together, so that you can collapse, move or disable them as one.',
    fields: { name: optional(field.text('Name', 'What the steps do.')), steps: steps('Steps', 'The steps to play.') },
    example: { name: 'Confirm', steps: CLICK_OK },
    starter: { steps: [] },
    describe: ({ name }) => (name ? `Group ${quote(name)}` : 'Group'),
    permissions: 'none',
    needs: [],
    traits: ['passive'],
  }),

  if: defineStep({
    since: 1,
    family: 'logic',
    title: 'If',
    summary: 'play steps only on a condition',
    description: 'Plays steps only if a condition is true. It checks once, unless you enter a time under "Give it".',
    fields: {
      condition: field.condition('Condition', 'What to test.'),
      within: optional(
        field.duration('Give it', 'How long to wait for the condition. Use it for something that is slow to appear.', {
          hint: '0',
        }),
      ),
      then: steps('Then', 'The steps to play if the condition is true.'),
      else: optional(steps('Otherwise', 'The steps to play if the condition is false.')),
    },
    example: { condition: PLACEHOLDER_CONDITION, within: 2000, then: CLICK_OK },
    starter: { condition: PLACEHOLDER_CONDITION, then: [] },
    describe: ({ condition }, words) => `If ${words.condition(condition)}`,
    permissions: 'none',
    needs: [],
    traits: ['passive', 'unbindsKeys'],
  }),

  repeat: defineStep({
    since: 1,
    family: 'logic',
    title: 'Repeat',
    summary: 'loop a number of times',
    description: 'Plays its steps a number of times, or until you or a step stop it.',
    fields: {
      times: rounds('Times', 'How many rounds to play.'),
      variable: optional(
        field.output('Count the rounds in', 'The variable that stores the number of the round, starting at 1.'),
      ),
      steps: steps('Steps', 'The steps of one round.'),
    },
    example: { times: 3, steps: [{ do: 'key', keys: 'Down' }] },
    starter: { times: 2, steps: [] },
    describe({ times }, words) {
      if (times === 'forever') return 'Repeat for ever';
      return `Repeat ${typeof times === 'number' ? plural(times, 'time') : `${words.inline(times)} times`}`;
    },
    permissions: 'none',
    needs: [],
    traits: ['passive', 'loop', 'providesScope'],
  }),

  while: defineStep({
    since: 1,
    family: 'logic',
    title: 'While',
    summary: 'loop as long as a condition holds',
    description: 'Plays its steps again and again, as long as a condition is true.',
    fields: {
      condition: field.condition('Condition', 'What to test before each round.'),
      steps: steps('Steps', 'The steps of one round.'),
    },
    example: { condition: PLACEHOLDER_CONDITION, steps: CLICK_OK },
    starter: { condition: PLACEHOLDER_CONDITION, steps: [] },
    describe: ({ condition }, words) => `While ${words.condition(condition)}`,
    permissions: 'none',
    needs: [],
    traits: ['passive', 'loop', 'unbindsKeys'],
  }),

  forEachRow: defineStep({
    since: 1,
    family: 'logic',
    title: 'For each row',
    summary: 'loop over an Excel, LibreOffice or CSV spreadsheet',
    description:
      'Plays its steps once for each row of a table. Each column is a variable with the name of its heading.',
    fields: {
      data: optional(
        field.file(
          'Data file',
          'An xlsx, ods, CSV or TSV file.',
          { access: 'read', of: 'table' },
          { alternative: { question: 'Rows from', label: 'A file' }, start: 'rows.csv' },
        ),
      ),
      table: optional(
        field.input('Table', 'The variable that holds a table, as a `readTable` step leaves it.', {
          alternative: { question: 'Rows from', label: 'A table in a variable' },
          start: 'table',
        }),
      ),
      sheet: tableOption('text', 'Sheet', table.sheet),
      hiddenRows: tableOption('flag', 'Read hidden rows', table.hiddenRows),
      locale: tableOption('text', 'Locale', table.locale),
      separator: tableOption('text', 'Separator', table.separator),
      encoding: tableOption('text', 'Encoding', table.encoding),
      header: tableOption('number', 'Names of the columns', table.header),
      quotes: tableOption('flag', 'Double quotes', table.quotes),
      skipLines: tableOption('text', 'Skip lines', table.skipLines),
      keepLines: tableOption('text', 'Keep lines', table.keepLines),
      steps: steps('Steps', 'The steps for one row.'),
    },
    example: { data: 'customers.csv', steps: [{ do: 'type', template: '${Name}\n' }] },
    starter: { data: 'rows.csv', steps: [] },
    validate: (step) =>
      step.table !== undefined && tableOptionsIn(step)
        ? 'has options for a file, but its rows come from "table"'
        : undefined,
    describe: (step, words) =>
      `For each row of ${step.data === undefined ? `the table ${words.variable(step.table!)}` : words.value(step.data)}`,
    permissions: 'none',
    needs: [],
    traits: ['passive', 'loop', 'providesScope', 'setsUnknownVariables'],
  }),

  forEachFile: FOR_EACH_FILE,

  first: defineStep({
    since: 1,
    family: 'logic',
    title: 'Whichever comes first',
    summary: 'of several conditions',
    description: 'Waits until one of several conditions is true, and plays the steps that belong to it.',
    fields: {
      cases: cases('Cases', 'Each case has a condition, `when`, and its `steps`.'),
      else: optional(steps('If none comes', 'The steps to play if the time limit passes. Without them, it fails.')),
    },
    example: {
      cases: [
        { when: PLACEHOLDER_CONDITION, steps: CLICK_OK },
        { when: { present: { window: { title: 'Error' } } }, steps: [{ do: 'stop', error: 'It was not saved' }] },
      ],
    },
    starter: { cases: [{ when: PLACEHOLDER_CONDITION, steps: [] }] },
    describe: (step, words) =>
      `Whichever comes first: ${step.cases.map(({ when }) => words.condition(when)).join('; ')}`,
    permissions: 'none',
    needs: [],
    traits: ['passive', 'handsOver'],
  }),

  watch: defineStep({
    since: 1,
    family: 'logic',
    title: 'Whenever',
    summary: 'deal with a pop-up at any time',
    description:
      'Watches for a condition while the later steps in the same list play, and plays its own steps when it is true. ' +
      'Use it for a pop-up that may come at any time.',
    fields: {
      when: field.condition('Condition', 'What to watch for.'),
      steps: steps('Steps', 'The steps that deal with it.'),
    },
    example: { when: PLACEHOLDER_CONDITION, steps: CLICK_OK },
    starter: { when: PLACEHOLDER_CONDITION, steps: [] },
    describe: ({ when }, words) => `Whenever ${words.condition(when)}`,
    permissions: 'none',
    needs: [],
    traits: ['passive', 'ignoresPopups'],
  }),

  relativeTo: defineStep({
    since: 1,
    family: 'logic',
    title: 'Relative to',
    summary: 'count points from a picture or element',
    description:
      'Finds a target. In the steps inside, a position that names no window is measured from its top left corner.',
    fields: {
      target: field.target('Target', 'What to measure positions from.'),
      steps: steps('Steps', 'The steps to play.'),
    },
    example: { target: { picture: 'toolbar.png' }, steps: [{ do: 'click', target: { x: 40, y: 12 } }] },
    starter: { target: PLACEHOLDER_TARGET, steps: [] },
    describe: ({ target }, words) => `Relative to ${words.target(target)}`,
    permissions: 'none',
    needs: ({ target }) => toLocate(target),
    traits: ['providesScope', 'readsScreen'],
  }),

  try: defineStep({
    since: 1,
    family: 'logic',
    title: 'Try',
    summary: 'and handle a failure',
    description: 'Plays its steps. If one fails, it skips the rest of them, and the macro goes on.',
    fields: {
      steps: steps('Steps', 'The steps to try.'),
      else: optional(steps('If that fails', 'The steps to play after a failure.')),
      variable: optional(field.output('Keep the error in', 'The variable that stores the error message.')),
    },
    formOrder: ['variable'],
    example: { steps: CLICK_OK, else: [{ do: 'notify', template: '${problem}' }], variable: 'problem' },
    starter: { steps: [], else: [] },
    describe: () => 'Try',
    permissions: 'none',
    needs: [],
    traits: ['passive'],
  }),
};
