import { describe, expect, test } from 'vitest';
import { handlingOf } from './key-handling';

const CODES = { N: 57, I: 31, Space: 65, Enter: 36 };
const press = (key, happened, ...modifiers) => ({ key, code: CODES[key], happened, modifiers });
const report = (key, time, rest) => ({ kind: 'key', code: CODES[key], time, shortcut: false, text: '', ...rest });
const passed = (key, time, text = '') => report(key, time, { consumed: false, composing: false, text });
const held = (key, time) => report(key, time, { consumed: true, composing: true });
const committed = (key, time, text) => report(key, time, { consumed: true, composing: false, text });

/** What the program gets for each press, as in `你<Enter>`. A `?` marks a key that is still to be waited for. */
function delivered(presses, reports) {
  let rest = reports;
  const parts = presses.map((each, index) => {
    const { earlier, report, consumed, certain } = handlingOf(each, presses.slice(index + 1), rest);
    rest = rest.slice(earlier + (report ? 1 : 0));
    return `${report?.text ?? ''}${consumed ? '' : `<${each.key}>`}${certain ? '' : '?'}`;
  });
  return parts.join('');
}

describe('how the input method handled a key', () => {
  const n = press('N', 0);
  const space = press('Space', 100);
  const enter = press('Enter', 200);
  const metaSpace = press('Space', -1000, 'Meta');
  test.for([
    [
      'Enter after a chosen word',
      [n, space, enter],
      [held('N', 5), committed('Space', 105, '你'), passed('Enter', 205)],
      '你<Enter>',
    ],
    [
      'Enter that accepts a word',
      [n, space, enter],
      [held('N', 5), held('Space', 105), committed('Enter', 205, '日')],
      '日',
    ],
    ['Enter that ends a syllable and goes on', [n, enter], [held('N', 5), passed('Enter', 205, 'ㅜ')], 'ㅜ<Enter>'],
    [
      'two Enters, reported late',
      [n, enter, press('Enter', 210)],
      [held('N', 900), committed('Enter', 901, 'n'), passed('Enter', 902)],
      'n<Enter>',
    ],
    [
      'Space on a button, then in a field',
      [press('Space', -100), n, space],
      [held('N', 5), committed('Space', 105, '你')],
      '<Space>你',
    ],
    ['a key that nothing is reported of yet', [n], [], '<N>?'],
    ['the same key in a pause before', [n], [held('N', -500), passed('N', 5)], '<N>'],
    ['the hotkey that switches', [metaSpace, space], [{ kind: 'switch', time: -500 }, passed('Space', 105)], '<Space>'],
    ['the same chord with no switch', [metaSpace, space], [passed('Space', 105)], '<Space><Space>'],
    [
      'a switch that comes with another window',
      [enter, press('N', 400)],
      [{ kind: 'switch', time: 250 }, held('N', 405)],
      '<Enter>',
    ],
  ])('%s', ([, presses, reports, expected]) => {
    expect(delivered(presses, reports)).toBe(expected);
  });
});
