import { quote } from '../../base/text/format';
import { describeTarget } from '../describe-target';
import { defineStep } from './define';
import * as field from './field';
import { optional } from './field';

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
          'Also accepts a sentence that the step has read already, or that was shown before the macro or the row began.',
        ),
      ),
    },
    example: { sentence: SENTENCE, target: { window: { title: '/Orders/' } } },
    starter: { sentence: SENTENCE, target: { window: field.PLACEHOLDER_WINDOW } },
    validate({ target: { window, element } }) {
      return (window ?? element) === undefined ? 'needs a target with a "window" or an "element"' : undefined;
    },
    describe: ({ sentence, target }) => `Read ${quote(sentence, 100)} in ${describeTarget(target)}`,
    permissions: 'none',
    needs: ['elements', 'windows.list'],
    traits: ['passive'],
  }),
};
