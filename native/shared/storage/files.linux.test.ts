import {
  chmodSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { rename, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createPosixHost } from '../../linux/session/host';
import { recycleOrKeep } from '../../win32/trash';
import { listBackups } from './backups';
import { files } from './files';

function newFolder(content = {}, parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, 'pianola-files-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, bytes] of Object.entries(content)) writeFileSync(join(folder, name), bytes);
  return (name = '') => join(folder, name);
}

function setVariable(name, value) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

const text = (file) => readFileSync(file, 'utf8');

test('of many writers to one new name, one wins and the others lose nothing', async () => {
  const at = newFolder({ a: 'a', b: 'b', c: 'c' });
  const tries = [files.move(at('a'), at('to')), files.move(at('b'), at('to')), files.copy(at('c'), at('to'))];
  const results = await Promise.allSettled([...tries, files.writeDocument(at('to'), 'd')]);
  expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
  expect(readdirSync(at()).map((name) => text(at(name)))).toEqual(expect.arrayContaining(['a', 'b', 'c']));
  expect(readdirSync(at()).filter((name) => name.startsWith('.'))).toEqual([]);
});

test('overwriting needs the option, and keeps a backup', async () => {
  const at = newFolder({ a: 'new', b: 'old' });
  setVariable('PIANOLA_HOME', at('home'));
  await expect(files.move(at('a'), at('b'))).rejects.toThrow('exists already');
  await expect(files.move(at('a'), at('a'), { overwrite: true })).rejects.toThrow('the same file');
  await files.move(at('a'), at('b'), { overwrite: true });
  expect([text(at('b')), text((await listBackups(at('b')))[0].copy)]).toEqual(['new', 'old']);
});

test('a move to another file system keeps the content, the date and the permissions', async () => {
  const [here, there] = [newFolder({ a: 'text' }), newFolder({}, '/dev/shm')];
  chmodSync(here('a'), 0o440);
  utimesSync(here('a'), 1000, 1000);
  const moved = await files.move('a', there('new/'), {}, here('macro.json'));
  expect([moved, text(moved), readdirSync(here())]).toEqual([there('new/a'), 'text', []]);
  expect([statSync(moved).mtimeMs, statSync(moved).mode & 0o777]).toEqual([1e6, 0o440]);
});

test('a file reads the same in every encoding, and appending keeps its encoding and line ends', async () => {
  const at = newFolder();
  const encoders = [(t) => Buffer.from(t), (t) => Buffer.from(t, 'utf16le'), (t) => Buffer.from(t, 'utf16le').swap16()];
  const line = fc.string({ unit: fc.constantFrom(...'aü€😀 '), minLength: 1 });
  const forms = [fc.constantFrom(...encoders), fc.constantFrom('', '\uFEFF'), fc.constantFrom('\n', '\r\n', '\r')];
  const property = fc.asyncProperty(
    ...forms,
    fc.boolean(),
    line,
    line,
    async (encode, mark, end, isEnded, old, added) => {
      writeFileSync(at('a'), encode(`${mark}Log${end}${old}${isEnded ? end : ''}`));
      await files.writeDocument(at('a'), added, { append: true, asLine: true });
      expect(readFileSync(at('a'))).toEqual(encode(`${mark}Log${end}${old}${end}${added}${end}`));
      expect(await files.readDocument(at('a'))).toBe(`Log\n${old}\n${added}`);
    },
  );
  await fc.assert(property, { numRuns: 50 });
});

test('the last line break is kept on request', async () => {
  const at = newFolder({ a: 'one\r\ntwo\r\n' });
  expect(await files.readDocument(at('a'))).toBe('one\ntwo');
  expect(await files.readDocument(at('a'), undefined, undefined, true)).toBe('one\ntwo\n');
});

test('a legacy code page must be named, and a binary file is refused', async () => {
  const at = newFolder({ a: Buffer.from('Grüße\r\n', 'latin1'), b: 'PK\x03\x04\0\0' });
  await expect(files.readDocument(at('a'))).rejects.toThrow('"encoding"');
  await expect(files.writeDocument(at('a'), '€', { append: true })).rejects.toThrow('"encoding"');
  await files.writeDocument(at('a'), '€', { append: true, encoding: 'windows-1252' });
  expect(await files.readDocument(at('a'), 'windows-1252')).toBe('Grüße\n€');
  await expect(files.readDocument(at('b'))).rejects.toThrow('not a text file');
  await expect(files.writeDocument(at('b'), 'x', { append: true })).rejects.toThrow('not a text file');
});

test('~ is the home folder', async () => {
  const at = newFolder({ a: 'home' });
  setVariable('HOME', at());
  expect(await files.readDocument('~/a', undefined, '/elsewhere/macro.json')).toBe('home');
});

test('the trash keeps each file with its origin, and without a trash the file stays', async () => {
  const at = newFolder({ blocked: '' });
  const { trash } = createPosixHost();
  setVariable('XDG_DATA_HOME', at('data'));
  for (const content of ['one', 'two']) {
    writeFileSync(at('a b.txt'), content);
    await trash.put(at('a b.txt'));
  }
  expect(
    readdirSync(at('data/Trash/files'))
      .map((name) => text(at(`data/Trash/files/${name}`)))
      .sort(),
  ).toEqual(['one', 'two']);
  expect(text(at('data/Trash/info/a b.txt.trashinfo'))).toContain(`Path=${at('a%20b.txt')}\n`);
  setVariable('XDG_DATA_HOME', at('blocked'));
  writeFileSync(at('kept'), 'kept');
  await expect(trash.put(at('kept'))).rejects.toThrow('there is no trash');
  expect(text(at('kept'))).toBe('kept');
});

test('a file that the shell of Windows deletes instead of recycling is put back', async () => {
  const at = newFolder({ a: 'text' });
  await expect(recycleOrKeep(at('a'), unlink)).rejects.toThrow('did not take it');
  await recycleOrKeep(at('a'), (file) => rename(file, at('recycled')));
  expect([readdirSync(at()), text(at('recycled'))]).toEqual([['recycled'], 'text']);
});
