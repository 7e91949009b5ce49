import { expect, test } from 'vitest';
import { KEPT_RUNS, KEPT_RUNS_OF_A_MACRO, KEPT_SNIPPET_RUNS, runsToDelete } from './run-note';
import { describeCounts, describeMoment, describeTimeLeft } from './words';

const run = (source: string, more = {}) => ({ source, startedBy: 'play', outcome: 'done', tables: [], ...more });
const many = (count: number, make) => Array.from({ length: count }, (_, i) => make(i));
const kept = (notes) => notes.filter((note) => !runsToDelete(notes).includes(note));

test('neither snippets nor a frequent schedule push out another run', () => {
  const old = run('orders');
  const snippets = many(300, (i) => run(`snippet ${i}`, { startedBy: 'hotstring' }));
  const notes = kept([...snippets, ...many(300, () => run('clock')), old]);
  expect(notes).toHaveLength(KEPT_SNIPPET_RUNS + KEPT_RUNS_OF_A_MACRO + 1);
  expect(notes).toContain(old);
});

test("a macro's latest run over rows is kept however old it is", () => {
  const [latest, earlier] = many(2, () => run('orders', { tables: [{}] }));
  expect(kept([...many(300, (i) => run(`macro ${i}`)), latest, earlier]).slice(KEPT_RUNS)).toEqual([latest]);
});

test('counts, times and moments are put into words', () => {
  expect(describeCounts({ done: 2, failed: 1, unsure: 0, skipped: 0, waiting: 2 })).toBe('2 of 5 rows done, 1 failed');
  expect([1, 61, 3660].map(describeTimeLeft)).toEqual(['about 5 s left', 'about 2 min left', 'about 1 h 1 min left']);
  const now = new Date(2026, 2, 28, 23, 59);
  expect(describeMoment(new Date(2026, 2, 29, 9, 5), now)).toBe('Tomorrow at 9:05');
  expect(describeMoment(new Date(2026, 2, 30, 9, 5), now)).toBe('Mon 30 Mar at 9:05');
});
