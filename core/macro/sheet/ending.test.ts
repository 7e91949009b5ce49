import { expect, test } from 'vitest';
import { outlineOf } from '../edit/outline';
import { differentEnds, resultStepOf } from './ending';

const page = (title: string) => ({ address: `https://shop.test/${title}`, title });
const on = (title: string) => ({ window: { like: title }, context: page(title) });
const click = (element: string, from: string, to?: string) => ({
  do: 'click',
  target: { element, ...on(from) },
  ...(to && { navigates: true, leadsTo: page(to) }),
});
const fill = { do: 'type', text: 'Ada', target: { element: 'textbox', ...on('Form') } };
const send = click('button', 'Form', 'Thanks');
const reload = { do: 'key', keys: 'F5', navigates: true, target: { window: { like: 'Thanks' } } };
const review = click('button', 'Form', 'Review');

test.each<[string, any[], string | undefined, number]>([
  ['the end', [fill, send], undefined, 1],
  ['before a reload', [fill, send, reload], undefined, 1],
  ['before a link', [fill, send, click('link', 'Thanks', 'Form')], undefined, 1],
  ['before a button that leads back', [fill, send, click('button', 'Thanks', 'Form')], undefined, 1],
  ['after a second page', [fill, review, click('button', 'Review', 'Thanks'), reload], undefined, 2],
  [
    'before the first step on its page',
    [fill, send, click('button', 'Thanks', 'Home'), click('link', 'Home')],
    'Thanks',
    1,
  ],
  ['on the form itself', [fill, review, click('button', 'Review', 'Form')], 'Form', 2],
])('the result is read: %s', (_, steps, shownIn, wanted) => {
  expect(resultStepOf(outlineOf(steps), 0, shownIn === undefined ? undefined : { like: shownIn })).toBe(wanted);
});

test('only ends that plainly differ are reported', () => {
  expect(differentEnds([fill, send])).toEqual({ first: page('Form'), last: page('Thanks') });
  expect(differentEnds([fill, send, click('link', 'Thanks', 'Form')])).toBeUndefined();
  expect(differentEnds([fill, send, reload])).toBeUndefined();
  expect(differentEnds([{ do: 'key', keys: 'Ctrl+L' }, fill, send])).toBeUndefined();
});
