import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileMatcher } from '../../base/text/match';
import { matchWindows, titlePattern } from '../../targeting/window/match';
import { matchFor } from './window-match';

const area = { x: 0, y: 0, width: 100, height: 100 };
const window = (id, title, more = {}) => ({
  id,
  title,
  class: 'App',
  type: 'normal',
  visible: true,
  bounds: area,
  frame: area,
  ...more,
});

test('every window matches what was recorded of it', () => {
  const title = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...'*•/ -|a1@:\n') }));
  fc.assert(
    fc.property(title, title, (title, windowClass) => {
      const recorded = window(1, title, { class: windowClass });
      expect(matchWindows([recorded], matchFor(recorded))).toEqual([recorded]);
    }),
    { numRuns: 2000 },
  );
});

test.each([
  ['Untitled 1 - Mousepad', '*notes.txt - Mousepad', 'Untitled 1 - Gedit'],
  ['Form', '*Form', 'Formula'],
  ['Inbox (3)', 'Inbox (12)', 'Outbox (3)'],
  ['me@box: ~', 'me@box: /tmp', 'root@server: ~'],
])('%j also matches %j, but not %j', (recorded, later, other) => {
  expect([later, other].map(compileMatcher(titlePattern(recorded)))).toEqual([true, false]);
});

test('of two matching windows, the one with the more similar title wins over the frontmost', () => {
  const report = window(1, '*report.txt - Edit');
  const notes = window(2, 'notes.txt - Edit');
  expect(matchWindows([report, notes], matchFor(window(9, 'report.txt - Edit')))[0]).toBe(report);
});

test('a recorded window is found when a newer version has another dash in its title', () => {
  const recorded = matchFor(window(1, 'stock.ods - LibreOffice Calc'));
  const [calc, writer] = [window(2, 'stock.ods — LibreOffice Calc'), window(3, 'stock.ods — LibreOffice Writer')];
  expect(matchWindows([calc, writer], recorded)).toEqual([calc]);
  expect(matchWindows([calc], { title: 'stock.ods - LibreOffice Calc' })).toEqual([]);
});
