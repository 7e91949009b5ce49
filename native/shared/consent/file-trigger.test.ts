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
