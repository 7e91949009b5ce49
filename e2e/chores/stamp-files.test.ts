import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'vitest';
import { test } from '../support/stage-test';

test('every file in a folder is opened, changed and saved under a new name', async ({
  stage: { desktop, pianola },
}) => {
  const folder = desktop.newPath('-letters');
  const before = { 'letter 10.txt': 'Ten\n', 'Grüße (2).txt': 'Two\n', '.~lock.a.txt': 'lock', 'logo.png': 'png' };
  mkdirSync(folder);
  for (const [name, text] of Object.entries(before)) writeFileSync(join(folder, name), text);
  const example = resolve('resources/examples/stamp-files.pianola.json');
  await pianola
    .start(['play', example, '--var', `folder=${folder}`], { env: { GSETTINGS_BACKEND: 'memory' } })
    .succeeded();
  const after = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  expect(Object.fromEntries(after)).toEqual({
    ...before,
    'letter 10 (checked).txt': 'Checked: letter 10\nTen\n',
    'Grüße (2) (checked).txt': 'Checked: Grüße (2)\nTwo\n',
  });
});
