import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { LibraryEntry } from '../macro/library';
import { newMacro } from '../macro/schema';
import type { Step } from '../macro/steps/registry';
import { keepBreakpoints, placeBreakpoints } from './breakpoints';
import * as catalogue from './catalogue';
import { searchSteps, searchableSteps, wordsLeftFor, wordsOf } from './search';
import { shortName } from './short-name';

const { EMPTY_CATALOGUE, addFolder, arrange, reconcile } = catalogue;
const DAY_MS = 86_400_000;
const entry = (name: string, modified = 0): LibraryEntry => ({ id: name, name, modified, steps: 1, duration: 0 });
const shown = (known: catalogue.Catalogue, entries: LibraryEntry[]) =>
  arrange(known, entries, ({ modified }) => modified).map(({ name, folder }) => (folder ? `${folder}/${name}` : name));

test('sorts by name in natural order, and by a creation date that an edit does not change', () => {
  const known = reconcile(EMPTY_CATALOGUE, [entry('Bill 10', 1), entry('bill 2', 2), entry('Äpfel', 3)], 0);
  const edited = [entry('Bill 10', 9), entry('bill 2', 2), entry('Äpfel', 3)];
  expect(shown(reconcile(known, edited, 9), edited)).toEqual(['Äpfel', 'bill 2', 'Bill 10']);
  expect(shown({ ...known, sort: 'modified' }, edited)).toEqual(['Bill 10', 'Äpfel', 'bill 2']);
  expect(shown({ ...known, sort: 'name' }, [entry('Bill 10', 9), entry('bill 2')])).toEqual(['bill 2', 'Bill 10']);
});

test('a folder takes its macros along when it is renamed, and frees them when it is removed', () => {
  const entries = [entry('a'), entry('b')];
  const known = addFolder(reconcile(EMPTY_CATALOGUE, entries, 0), ' Post ', ['a', '__proto__']);
  const renamed = catalogue.renameFolder(known, 'Post', 'POST');
  expect(shown(renamed, entries)).toEqual(['POST/a', 'b']);
  expect(shown(addFolder(catalogue.removeFolder(renamed, 'POST'), 'POST', []), entries)).toEqual(['a', 'b']);
  expect(() => addFolder(known, 'post', [])).toThrow('There is already a folder called "Post"');
  expect(() => addFolder(known, ' ', [])).toThrow('A folder needs a name');
  expect(() => catalogue.moveMacros(known, ['b'], 'Gone')).toThrow('There is no folder called "Gone"');
});

test('a missing file keeps its folder for 30 days', () => {
  const missing = reconcile(addFolder(reconcile(EMPTY_CATALOGUE, [entry('a')], 0), 'Post', ['a']), [], 0);
  const backAfter = (days: number) => reconcile(reconcile(missing, [], days * DAY_MS), [entry('a')], days * DAY_MS);
  expect([29, 31].map((days) => shown(backAfter(days), [entry('a')]))).toEqual([['Post/a'], ['a']]);
});

test('a rename by another program is followed only if it is unambiguous', () => {
  expect(catalogue.renamedElsewhere([entry('a', 5), entry('b', 6)], [entry('c', 5), entry('d', 7)])).toEqual([
    ['a', 'c'],
  ]);
  expect(catalogue.renamedElsewhere([entry('a', 5), entry('b', 5)], [entry('c', 5)])).toEqual([]);
});

test('kept breakpoints find their steps after insertions, and are dropped with them', () => {
  const steps = Array.from({ length: 8 }, (_, index): Step => ({ do: 'key', keys: `F${index + 1}` }));
  fc.assert(
    fc.property(fc.subarray([0, 1, 2, 3, 4, 5, 6, 7]), fc.nat(8), fc.nat(7), (marked, at, gone) => {
      const changed = steps.toSpliced(at, 0, { do: 'key', keys: 'End' }).filter((step) => step !== steps[gone]);
      const placed = placeBreakpoints(changed, keepBreakpoints(steps, marked)).map((index) => changed[index]);
      expect(placed).toEqual(marked.filter((index) => index !== gone).map((index) => steps[index]));
    }),
  );
});

test('a kept breakpoint says nothing about typed text', () => {
  const kept = (text: string) => keepBreakpoints([{ do: 'type', text }], [0]);
  expect(kept('1234')).toEqual(kept('hunter2'));
});

test('a search takes words from the name, and finds the rest in one step, beyond what its sentence shows', () => {
  const text = `${'filler '.repeat(40)}Zoë (a+b)`;
  const macro = newMacro([
    { do: 'type', text: 'zoe' },
    { do: 'repeat', times: 2, steps: [{ do: 'type', text }] },
  ]);
  const words = wordsLeftFor({ ...entry('Invoice'), folder: 'Post' }, wordsOf(' INV post ZOE (a+b) '));
  expect(words).toEqual(['zoe', '(a+b)']);
  expect(searchSteps('id', searchableSteps(macro), words)).toMatchObject({ total: 1, steps: [{ index: 2 }] });
});

test('a shortened name keeps both ends', () => {
  expect([shortName('Report for branch 12', 10), shortName('Report', 10)]).toEqual(['Repo…ch 12', 'Report']);
});
