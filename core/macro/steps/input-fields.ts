// What the steps of the keyboard and of the pointer have in common.

import * as field from './field';
import { optional } from './field';

export const interval = (between: string) =>
  optional(field.duration('Pause between', `The pause between ${between}.`, { advanced: true }));

/** The time that `count` events take, with a pause between each and the next. */
export const spaced = (count: number, pause = 0): number => Math.max(0, count - 1) * pause;

export const navigation = {
  navigates: optional(
    field.flag('Wait for the web page that it leads to', 'The step leads to another web page, and waits for it.', {
      advanced: true,
    }),
  ),
  leadsTo: optional(
    field.page('The page that must come', 'The `address`, `title` or `heading` that the next page must have.', {
      advanced: true,
      when: ({ navigates }) => navigates === true,
    }),
  ),
};
