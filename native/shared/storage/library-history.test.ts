import { mkdtempSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { EMPTY_CATALOGUE } from '../../../core/library/catalogue';
import { newMacro } from '../../../core/macro/schema';
import { listBackups } from './backups';
import { readCatalogue, writeCatalogue } from './catalogue-file';
import { LatestCopies } from './latest-copies';
import { Library } from './library';
import { replaceFile } from './replace-file';

let home: string;
let library: Library;
beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), 'history-'));
  vi.stubEnv('PIANOLA_HOME', home);
  library = new Library();
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true, force: true });
});

const versions = async (file: string) => (await listBackups(file)).map(({ copy }) => readFileSync(copy, 'utf8'));

test('what another program replaces or deletes becomes a backup with its own date, and nothing is kept twice', async () => {
  const file = library.pathOf((await library.add(newMacro([]), 'Note')).id);
  const startApp = async () => new LatestCopies(library.folder).update(await library.list());
  writeFileSync(file, 'one');
  utimesSync(file, new Date(2020, 0, 1), new Date(2020, 0, 1));
  await startApp();
  writeFileSync(file, 'two');
  await startApp();
  expect(statSync((await listBackups(file))[0].copy).mtime).toEqual(new Date(2020, 0, 1));
  await replaceFile(file, 'three');
  await startApp();
  await startApp();
  expect(await versions(file)).toEqual(['two', 'one']);
  rmSync(file);
  await startApp();
  expect(await versions(file)).toEqual(['three', 'two', 'one']);
});

test("a macro that takes a deleted one's name does not get its history", async () => {
  const { id } = await library.add(newMacro([]), 'Note');
  await replaceFile(library.pathOf(id), 'edited');
  const token = await library.remove(id);
  expect((await library.add(newMacro([]), 'Note')).id).toBe(id);
  expect(await versions(library.pathOf(id))).toEqual([]);
  expect(await versions(library.pathOf((await library.restore(token)).id))).toHaveLength(1);
});

test('older versions are thinned to one an hour for a week, and then to one a day', async () => {
  const file = join(home, 'file.txt');
  writeFileSync(file, 'start');
  vi.useFakeTimers({ toFake: ['Date'] });
  const saveAt = async (day: number, hour: number, minute: number) => {
    vi.setSystemTime(new Date(2030, 0, day, hour, minute));
    await replaceFile(file, `${hour}:${minute}`);
  };
  for (const hour of [9, 10]) for (const minute of [10, 20]) await saveAt(1, hour, minute);
  for (let minute = 0; minute < 20; minute++) await saveAt(2, 12, minute);
  expect((await versions(file)).slice(20)).toEqual(['9:20', 'start']);
  await saveAt(9, 12, 30);
  expect((await versions(file)).slice(20)).toEqual(['10:20', 'start']);
});

test('a damaged catalogue is set aside, and one from a newer release is left alone', async () => {
  const file = join(home, 'library.json');
  expect(await readCatalogue()).toEqual({ catalogue: EMPTY_CATALOGUE });
  writeFileSync(file, '{ "version": 1, "sort": 7 }');
  expect((await readCatalogue()).warning).toContain('Your macros are unharmed');
  expect(readFileSync(`${file}.bak`, 'utf8')).toContain('7');
  await writeCatalogue({ ...EMPTY_CATALOGUE, sort: 'name' });
  writeFileSync(file, '');
  expect((await readCatalogue()).catalogue.sort).toBe('name');
  writeFileSync(file, '{ "version": 2 }');
  expect(await readCatalogue()).toMatchObject({ isNewer: true, warning: expect.stringContaining('newer Pianola') });
  expect(readFileSync(file, 'utf8')).toBe('{ "version": 2 }');
});

test('the released catalogue format still opens', async () => {
  const text = readFileSync(join(import.meta.dirname, 'fixtures', 'library-version-1.json'), 'utf8');
  writeFileSync(join(home, 'library.json'), text);
  expect(await readCatalogue()).toEqual({ catalogue: JSON.parse(text) });
});
