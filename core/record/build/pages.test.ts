import { expect, test } from 'vitest';
import { Recorder } from '../recorder';

const area = { x: 0, y: 0, width: 400, height: 300 };
const BROWSER = {
  id: 1,
  title: 'Shop - Browser',
  class: 'Browser',
  type: 'normal',
  pid: 1,
  visible: true,
  bounds: area,
  frame: area,
};

let loads = 0;
const load = (path, title = 'Shop') => ({ ref: `page ${++loads}`, address: `https://shop.test${path}`, title });
const shows = (page) => ({ kind: 'page', page });
const click = (page, element = 'button', inPage = true, more = {}) =>
  ['buttonDown', 'buttonUp'].map((kind) => ({
    kind,
    x: 9,
    y: 9,
    button: 'left',
    modifiers: [],
    aim: { element },
    scene: { page, inPage },
    ...more,
  }));
const key = (page, key, more = {}) => ({
  kind: 'keyDown',
  code: 1,
  key,
  modifiers: [],
  scene: page && { page },
  ...more,
});

function record(...script) {
  const recorder = new Recorder(false);
  script.flat().forEach((event, i) => recorder.push({ window: BROWSER, time: 1000 + 300 * i, ...event }));
  return [...recorder.finish()];
}

test('a click that reloads the page waits for the load, and the last click records its destination', () => {
  const list = load('/list');
  const again = load('/list');
  const saved = load('/saved/17', 'Saved');
  const steps = record(
    shows(list),
    click(list),
    shows(again),
    click(again, 'textbox'),
    click(again),
    shows(load('/wait')),
    shows(saved),
  );
  expect(steps.map(({ navigates, leadsTo }) => [navigates, leadsTo])).toEqual([
    [true, undefined],
    [undefined, undefined],
    [true, { address: 'shop.test/saved/{n}', title: 'Saved' }],
  ]);
});

test('the navigation is attributed to Enter, even if a Tab came before the new page was seen', () => {
  const form = load('/form');
  const next = load('/next');
  const steps = record(shows(form), click(form), key(form, 'Enter'), key(undefined, 'Tab'), shows(next), click(next));
  expect(steps.map(({ navigates }) => navigates)).toEqual([undefined, true, undefined, undefined]);
});

test("a switch to another of the browser's tabs waits for nothing, and works from any page", () => {
  const one = load('/one');
  const two = load('/two');
  const [step] = record(shows(one), click(one, 'tab[name="Two"]', false), shows(two));
  expect([step.navigates, step.target.context]).toEqual([undefined, undefined]);
});

test('typing an address works from any page', () => {
  const any = load('/any');
  const next = load('/next');
  const steps = record(
    shows(any),
    key(any, 'L', { modifiers: ['Ctrl'] }),
    key(any, 'N', { text: 'n' }),
    key(any, 'Enter'),
    shows(next),
    key(next, 'Tab'),
  );
  expect(steps.map(({ target }) => target.context?.address)).toEqual([
    undefined,
    undefined,
    undefined,
    'shop.test/next',
  ]);
});

test('the numbers that count the pages of a form stay, and an order number does not', () => {
  const pages = [1, 2].map((n) => load(`/order/1041/${n}`, `Order 1041, step ${n} (${n})`));
  expect(record(click(pages[0]), click(pages[1], 'link', true, { x: 99 })).map(({ target }) => target.context)).toEqual(
    [
      { address: 'shop.test/order/{n}/1', title: 'Order {n}, step 1 ({n})' },
      { address: 'shop.test/order/{n}/2', title: 'Order {n}, step 2 ({n})' },
    ],
  );
});

test('windows with one title are numbered only if more than one of them was used', () => {
  const inTwin = (index) =>
    click(undefined, 'button', true, {
      window: { ...BROWSER, id: 1 + index },
      twin: { index, of: 2 },
      scene: undefined,
    });
  expect(record(inTwin(1), inTwin(0)).map(({ target }) => target.window.twin?.index)).toEqual([1, 0]);
  expect(record(inTwin(1))[0].target.window.twin).toBeUndefined();
});
