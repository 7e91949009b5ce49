import { expect, test } from 'vitest';
import { FakeDesktop } from '../../test-support/fake-desktop/fake-desktop';

const log = (template) => ({ do: 'writeFile', file: '/log', template, append: true, asLine: true });
const given = (values) => ({ variables: new Map(Object.entries(values)) });

function withFiles(...names) {
  const fake = new FakeDesktop();
  for (const name of names) fake.files.texts.set(`/in/${name}`, name);
  return fake;
}

test('forEachFile goes in natural order, lists first, and leaves out hidden, lock and unfinished files', async () => {
  const fake = withFiles('a10.txt', 'B.txt', 'a2.txt', '.~lock.a#', '~$a.docx', 'c.crdownload');
  const steps = [log('${name}'), { do: 'copyFile', from: { template: '${file}' }, to: { template: '/in/z${name}' } }];
  const { outcome } = await fake.play([
    { do: 'forEachFile', folder: '/in', variable: 'file', nameVariable: 'name', steps },
  ]);
  expect([outcome, fake.files.texts.get('/log')]).toEqual(['done', 'a2\na10\nB\n']);
});

test.for([{ template: '${id}-*' }, { formula: 'id & "-*"' }])('a value is no pattern in %j', async (pattern) => {
  const fake = withFiles('*-1', 'a-1');
  const steps = [{ do: 'deleteFile', file: { template: '${file}' } }];
  const macro = [{ do: 'forEachFile', folder: '/in', pattern, variable: 'file', steps }];
  expect((await fake.play(macro, given({ id: '' }))).outcome).toContain('is empty');
  await fake.play(macro, given({ id: '*' }));
  expect(fake.files.trashed).toEqual(['/in/*-1']);
});

test('a value cannot lead out of a folder', async () => {
  const step = { do: 'writeFile', file: { template: '/out/${name}.txt' }, text: 'a' };
  expect((await withFiles().play([step], given({ name: '../x' }))).outcome).toContain('would lead out of the folder');
});

test.for([{ template: 'is ${pin}' }, { formula: 'UPPER(pin)' }])('a secret is not written by %j', async (content) => {
  const fake = withFiles();
  const steps = [
    { do: 'ask', variable: 'pin', secret: true },
    { do: 'writeFile', file: '/a', ...content },
  ];
  expect((await fake.play(steps, given({ pin: 'hunter2' }))).outcome).toContain('a secret is never written');
  expect(fake.files.texts.size).toBe(0);
});

test('waitForFile passes over an old file, and waits until a download has ended and stopped growing', async () => {
  const fake = withFiles('old.pdf');
  fake.files.put('/in/new.pdf', '');
  fake.files.put('/in/new.aB3d.pdf.part', 'x');
  fake.after(6000, () => fake.files.remove('/in/new.aB3d.pdf.part'));
  for (const ms of [6000, 6700, 7400]) fake.after(ms, () => fake.files.put('/in/new.pdf', `at ${ms}`));
  const wait = { do: 'waitForFile', folder: '/in', pattern: '*.pdf', variable: 'file' };
  const read = { do: 'readFile', file: { template: '${file}' }, variable: 'text' };
  const { outcome } = await fake.play([wait, read, log('${text}'), wait]);
  expect(fake.files.texts.get('/log')).toBe('at 7400\n');
  expect(outcome).toMatch(/^Step 4 .*gave up.*not new/s);
});

test('waitForFile does not choose between two new files', async () => {
  const fake = withFiles();
  for (const name of ['a', 'b']) fake.after(100, () => fake.files.put(`/in/${name}`, name));
  expect((await fake.play([{ do: 'waitForFile', folder: '/in' }])).outcome).toContain('several new files match');
});
