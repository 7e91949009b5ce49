import { defineStep } from './define';
import * as field from './field';
import { optional } from './field';

export const DEFAULT_MAX_PAGES = 100;

const hasPages = ({ next }: Record<string, unknown>): boolean => next !== undefined;
const SENTENCE = 'Your order ${order} is confirmed.';

/** The steps that read text and tables from a window's elements. */
export const READING_STEPS = {
  readSentence: defineStep({
    since: 2,
    family: 'wait',
    title: 'Read from a sentence',
    summary: 'keep the part that changes, such as a number',
    description:
      'Waits for a sentence in a window, finds it by its fixed words, and keeps each part that changes in a variable. ' +
      'It stops if the window has several different matches.',
    fields: {
      sentence: field.sentence(
        'Sentence',
        'The sentence, with `${name}` in place of each part that changes. That part is kept in the variable `name`.',
        { hint: SENTENCE },
      ),
      target: field.target('Where to look', 'The window to look in, or one element of it.'),
      acceptOld: optional(
        field.flag(
          'Accept a sentence that was there before',
          'Also accepts a sentence that the step has read already, or that was shown before the last click or key.',
        ),
      ),
    },
    example: { sentence: SENTENCE, target: { window: { title: '/Orders/' } } },
    starter: { sentence: SENTENCE, target: { window: field.PLACEHOLDER_WINDOW } },
    validate({ target: { window, element } }) {
      return (window ?? element) === undefined ? 'needs a target with a "window" or an "element"' : undefined;
    },
    describe: ({ sentence, target }, words) =>
      `Read ${words.value({ template: sentence }, 100)} in ${words.target(target)}`,
    permissions: 'none',
    needs: ['elements', 'windows.list'],
    traits: ['passive'],
  }),

  readTable: defineStep({
    since: 2,
    family: 'wait',
    title: 'Read a table',
    summary: 'or a list in a window, across its pages',
    description:
      'Reads a whole table or list from a window into a variable, to loop over or to save. ' +
      'It stops if it finds that it can read only a part.',
    fields: {
      variable: field.output('Keep it in', 'The variable that stores the table.'),
      target: field.elementTarget('Table', 'The table or list, or an element in it, such as the heading of a column.'),
      next: optional(
        field.elementTarget(
          'Button for the next page',
          'The step clicks this after each page, until it is gone or disabled. Each page has the whole time limit.',
        ),
      ),
      headings: optional(
        field.choice(
          'Names of the columns',
          "The table's own headings (the default), its first row, or none. A column without a name is called A, B or C.",
          ['detect', 'firstRow', 'none'],
        ),
      ),
      maxPages: optional(
        field.wholeNumber(
          'Most pages',
          `The step fails if there are more pages than this. The default is ${DEFAULT_MAX_PAGES}.`,
          [1, 10_000],
          { hint: String(DEFAULT_MAX_PAGES), when: hasPages },
        ),
      ),
      mayBeOnePage: optional(
        field.flag('It may have only one page', 'Accepts a first page that has no button for the next one.', {
          when: hasPages,
        }),
      ),
      mayBeEmpty: optional(field.flag('It may have no rows', 'Accepts an empty table, and does not wait for rows.')),
    },
    example: {
      variable: 'orders',
      target: { element: 'table[name="Orders"]' },
      next: { element: 'link[name="Next"]' },
    },
    starter: { variable: 'table', target: { element: 'table' } },
    // A second try would begin on the page that the first had reached.
    validate: (step) =>
      step.next && 'retry' in step && step.retry ? 'cannot have both "next" and "retry"' : undefined,
    describe: ({ variable, target, next }, words) =>
      `Read ${next ? 'all pages' : 'the rows'} of ${words.target(target)} into ${words.variable(variable)}`,
    permissions: 'none',
    needs: ['elements', 'windows.list'],
    // Even a table of one page may have to be scrolled.
    traits: ({ next }) => (next ? ['placesPointer', 'pressesButtons', 'givesFocus'] : []),
  }),
};
