import { expect, test } from 'vitest';
import { outlineOf } from '../../../../core/macro/edit/outline';
import { headingOfPlace } from '../../../../core/macro/words/place';
import { isPlaceHeading, linesOf, selectableRow, stepsUnder } from './lines';

const browser = { title: '/ - Chromium\\W*$/', class: 'Chromium', like: 'Shop - Chromium' };
const editor = (like: string) => ({ title: '/ - Mousepad\\W*$/', class: 'Mousepad', like });
const click = (window?, heading?) => ({ do: 'click', target: { x: 1, y: 1, window, context: heading && { heading } } });
const move = (window) => ({ ...click(window), do: 'move' });
const linesFor = (steps) => linesOf(outlineOf(steps), new Set());
const shown = (steps) =>
  linesFor(steps).map((line) => (isPlaceHeading(line) ? line.place && headingOfPlace(line.place).name : line));

test('a heading stands where the window or the page changes, and nowhere else', () => {
  const steps = [
    move(browser),
    click(browser, 'Orders'),
    { do: 'wait', ms: 1 },
    click({ class: 'Chromium', popup: 1 }),
    click(browser, 'Order {n}'),
    click(editor('a.txt - Mousepad')),
    { do: 'group', steps: [click(editor('*a.txt - Mousepad'))] },
    click(),
  ];
  expect(shown(steps)).toEqual(['Orders', 0, 1, 2, 3, 'Order …', 4, 'Mousepad', 5, 6, 7, undefined, 8]);
});

test('steps that name no window have no heading', () => {
  expect(shown([click(), click()])).toEqual([0, 1]);
});

test('the keyboard passes over headings, and a heading knows its steps', () => {
  const lines = linesFor([click(browser), click(browser), click(editor('a'))]);
  expect([selectableRow(lines, 0, 1), selectableRow(lines, 3, 2), selectableRow(lines, 3, 4)]).toEqual([1, 4, 2]);
  expect([stepsUnder(lines, 0), stepsUnder(lines, 3)]).toEqual([[0, 1], [2]]);
});
