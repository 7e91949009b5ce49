import { expect, test } from 'vitest';
import { newMacro } from '../../../core/macro/schema';
import { consentFor } from './consent';

test('the trust prompt shows a file trigger, and does not take a stored value for the path of the file', async () => {
  const macro = {
    ...newMacro([{ do: 'deleteFile', file: { template: '${file}' } }]),
    variables: { file: 'sample.txt' },
    onFile: { folder: 'inbox' },
  };
  expect((await consentFor('/macros/tidy.pianola.json', macro)).commands).toEqual(
    expect.arrayContaining(['play by itself for each file that arrives in inbox', 'move to the trash: "${file}"']),
  );
});

test('the trust prompt shows a file that is read, and asks again if other text would be written', async () => {
  const consentOf = (text: string) =>
    consentFor(
      '/macros/note.pianola.json',
      newMacro([
        { do: 'readFile', file: 'private.txt', variable: 'text' },
        { do: 'writeFile', file: 'notes.txt', text, append: true },
      ]),
    );
  const [before, after] = [await consentOf('one'), await consentOf('two')];
  expect(before.commands).toContain('read the file private.txt');
  expect(after.fingerprint).not.toEqual(before.fingerprint);
});
