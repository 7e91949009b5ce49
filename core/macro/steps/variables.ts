import type { Target } from '../target';
import { contentOf } from '../text-value';
import { defineStep } from './define';
import * as field from './field';
import { optional } from './field';
import { toCapture, toFind, toLocate } from './needs';
import type { Wording } from './wording';

/** The numbers that a `read` step can take from the desktop, each with its name in a sentence. */
const MEASURES = {
  pointerX: "the pointer's X position",
  pointerY: "the pointer's Y position",
  screenWidth: 'the width of the screen',
  screenHeight: 'the height of the screen',
};
export type Measure = keyof typeof MEASURES;

const SOURCES = [
  'value',
  'name',
  'title',
  'frame',
  'windows',
  'windowDetails',
  'screen',
  'color',
  'clipboard',
  'match',
  'system',
  ...(Object.keys(MEASURES) as Measure[]),
] as const;
type Source = (typeof SOURCES)[number];

export const isMeasure = (from: unknown): from is Measure => typeof from === 'string' && Object.hasOwn(MEASURES, from);

const mayReadPlace = ({ from }: { from?: unknown }): boolean =>
  from !== 'clipboard' && from !== 'system' && !isMeasure(from);

/** The part of its target that a `read` step cannot do without. */
const TARGET_PART: Partial<Record<Source, keyof Target>> = {
  value: 'element',
  name: 'element',
  title: 'window',
  frame: 'window',
  windows: 'window',
  windowDetails: 'window',
  color: 'x',
  match: 'picture',
};

function describeSource({ from = 'value', target }: { from?: Source; target?: Target }, words: Wording): string {
  if (isMeasure(from)) return MEASURES[from];
  if (from === 'clipboard') return 'the clipboard';
  if (from === 'system') return 'the operating system';
  if (from === 'windows') return `the numbers of every ${words.target(target!)}`;
  if (from === 'windowDetails') return `the details of every ${words.target(target!)}`;
  if (from === 'match') return `the place of ${words.target(target!)}`;
  if (from === 'screen') return `the text on ${target ? words.target(target) : 'the screen'}`;
  return `the ${from === 'color' ? 'colour at' : `${from} of`} ${words.target(target!)}`;
}

export const VARIABLE_STEPS = {
  set: defineStep({
    since: 1,
    family: 'logic',
    title: 'Set a variable',
    summary: 'or count',
    description: 'Gives a variable a value, or adds a number to it. Every value is text, so `01067` keeps its zero.',
    fields: {
      variable: field.output('Variable', 'The variable to set.'),
      ...field.content('The value'),
      add: optional(
        field.number('Add', 'A number of up to 15 digits to add. A variable with no value counts as 0.', {
          alternative: { question: 'Kind of value', label: 'Add a number' },
          start: 1,
        }),
      ),
    },
    example: { variable: 'greeting', template: 'Hello, ${name}' },
    starter: { variable: 'name', text: '' },
    describe: (step, words) =>
      step.add === undefined
        ? `Set ${words.variable(step.variable)} to ${words.value(contentOf(step))}`
        : `Add ${step.add} to ${words.variable(step.variable)}`,
    permissions: 'none',
    needs: [],
    traits: ['passive', 'ignoresPopups'],
  }),

  ask: defineStep({
    since: 1,
    family: 'wait',
    title: 'Ask',
    summary: 'a question, and keep the answer',
    description:
      'Asks you a question, in the app or on the terminal. ' +
      'If the run was given a value for the variable with `--var`, that is the answer.',
    fields: {
      variable: field.output('Keep the answer in', 'The variable that stores the answer.'),
      prompt: optional(field.value('Question', 'What to ask.')),
      default: optional(
        field.text(
          'Suggested answer',
          'The answer to suggest, unless the macro stores a value for the variable. ' +
            'If there is nobody to ask, the suggestion is used as the answer.',
        ),
      ),
      secret: optional(field.flag('The answer is a secret', 'Hides the answer as you type it, and in logs.')),
    },
    formOrder: ['prompt'],
    example: { variable: 'customer', prompt: 'Which customer?' },
    starter: { variable: 'answer' },
    describe: ({ variable }, words) => `Ask for ${words.variable(variable)}`,
    permissions: 'none',
    needs: [],
    traits: ['passive', 'handsOver'],
    api: { call: 'inputs.ask', args: ['variable'], options: ['prompt', 'default', 'secret'], result: 'variable' },
  }),

  read: defineStep({
    since: 1,
    family: 'wait',
    title: 'Read',
    summary: 'a value, title, colour or text into a variable',
    description: 'Reads something from the desktop into a variable. A check box reads as `true` or `false`.',
    fields: {
      variable: field.output('Keep it in', 'The variable that stores what was read.'),
      from: optional(
        field.choice(
          'Read',
          "An element's value (the default) or name, a window's title, the text on the screen, " +
            "the colour at a point, the clipboard, the pointer's position, or the size of the primary screen. " +
            '`match` looks once for a picture, and gives its place on the screen as `x,y,width,height`, or empty text. ' +
            '`frame` gives the place of a window with its frame in the same way. ' +
            '`windows` gives the numbers of all windows that fit, with spaces between them, or empty text. ' +
            '`windowDetails` gives a line for each, with its number, process id, class and title, and tabs between them. ' +
            '`system` gives `windows`, `macos` or `linux`.',
          SOURCES,
        ),
      ),
      target: optional(
        field.target('Target', 'What to read. It is not needed for the screen, the clipboard or the pointer.', {
          when: mayReadPlace,
        }),
      ),
      region: optional(field.region('Region', 'For `screen`: the part to read.', { when: mayReadPlace })),
    },
    formOrder: ['from'],
    example: { variable: 'text', target: { element: 'textbox' } },
    validate({ from = 'value', target, region }) {
      if (isMeasure(from) && (target ?? region))
        return `has no use for "${target ? 'target' : 'region'}" with "${from}"`;
      const part = TARGET_PART[from];
      return part && target?.[part] === undefined ? `needs a target with "${part}"` : undefined;
    },
    describe: (step, words) => `Read ${describeSource(step, words)} into ${words.variable(step.variable)}`,
    permissions: 'none',
    needs({ from, target }) {
      if (isMeasure(from)) return ['windows.geometry'];
      if (from === 'system') return [];
      if (from === 'clipboard') return ['clipboard'];
      if (from === 'frame') return toLocate(target);
      if (from === 'title' || from === 'windows' || from === 'windowDetails') return ['windows.list'];
      return from === 'color' || from === 'screen' || from === 'match' ? toCapture(target) : toFind(target);
    },
    traits({ from }) {
      if (from === 'pointerX' || from === 'pointerY') return ['passive', 'usesPointerPosition'];
      // Reading pixels may have to raise a window.
      return from === 'color' || from === 'screen' ? [] : ['passive'];
    },
  }),
};
