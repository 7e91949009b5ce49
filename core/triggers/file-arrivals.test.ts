import { expect, test } from 'vitest';
import { FileArrivals } from './file-arrivals';

/** A folder that is listed twice a second. `play` is given each file's name, and returns what its run did. */
function watching(play = (_name) => ({})) {
  const files = new Map();
  const arrivals = new FileArrivals('macro', 1);
  const runs = [];
  const seen = [];
  let time = 0;
  const put = (name) => files.set(name, { name, path: `/${name}`, size: 1, changed: time, id: `${name} ${time}` });
  function pass(seconds) {
    for (const end = time + seconds * 1000; time < end;) {
      time += 500;
      arrivals.update({ files: [...files.values()], names: [...files.keys()] }, time, runs);
      const verdict = arrivals.next(time);
      if (!verdict || !arrivals.take(verdict.file)) continue;
      const { name } = verdict.file;
      seen.push(verdict.kind === 'play' ? name : `${verdict.evidence}: ${name}`);
      if (verdict.kind !== 'play') continue;
      const report = { wrote: [], removed: [], ...play(name) };
      runs.push({ macro: 'macro', ended: time, playedFor: name, generation: verdict.generation, files: report });
      arrivals.forget(report.removed);
    }
  }
  put('old');
  pass(1);
  return { files, put, pass, seen };
}

test('a file is played once, although it is changed, renamed, or out of reach for a while', () => {
  const { files, put, pass, seen } = watching();
  put('a');
  pass(3);
  put('a');
  pass(3);
  const renamed = { ...files.get('a'), name: 'b' };
  files.delete('a');
  files.set('b', renamed);
  pass(3);
  files.clear();
  pass(3);
  files.set('b', renamed);
  pass(3);
  expect(seen).toEqual(['a']);
});

test('a file with the name of one that the run has moved away is new', () => {
  const folder = watching(() => {
    if (folder.seen.length > 1) return {};
    folder.put('scan');
    return { removed: ['/scan'], named: ['scan'] };
  });
  folder.put('scan');
  folder.pass(9);
  expect(folder.seen).toEqual(['scan', 'scan']);
});

test('output is told from the files that others bring during the run', () => {
  const folder = watching((name) => {
    if (name === 'scan.pdf') ['out.txt', 'typed.pdf', 'scan-done.pdf', 'scan (1).pdf'].forEach(folder.put);
    return { wrote: ['/out.txt'], named: ['typed'] };
  });
  folder.put('scan.pdf');
  folder.pass(9);
  expect(folder.seen.sort()).toEqual([
    'saved: scan-done.pdf',
    'saved: typed.pdf',
    'scan (1).pdf',
    'scan.pdf',
    'written: out.txt',
  ]);
});

test('a loop through names that show nothing ends, and a steady stream does not', () => {
  const loop = watching((name) => (loop.put(String(Number(name) + 1)), { named: [] }));
  loop.put('1');
  loop.pass(120);
  expect(loop.seen.slice(9)).toEqual(['10', 'loop: 11']);
  const stream = watching(() => ({ named: [] }));
  const names = Array.from({ length: 25 }, (_, i) => String(i));
  for (const name of names) {
    stream.put(name);
    stream.pass(2);
  }
  stream.pass(60);
  expect(stream.seen).toEqual(names);
});
