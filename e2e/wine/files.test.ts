import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDesktop, type Desktop } from '../support/desktop';
import { CLI } from '../support/paths';
import { macroText } from '../support/pianola';
import { startUnderWine } from '../support/wine';

let desktop: Desktop;
beforeAll(async () => {
  desktop = await startDesktop({ accessibility: false });
});
afterAll(() => desktop.stop());

test('files are listed, copied, added to and moved, and a deleted one is in the Recycle Bin', async () => {
  const folder = desktop.newPath('-files');
  mkdirSync(folder);
  writeFileSync(join(folder, 'a.txt'), 'one\r\n');
  const file = { template: '${file}' };
  const steps = [
    { do: 'copyFile', from: file, to: 'out\\' },
    { do: 'writeFile', file: 'out\\a.txt', text: 'two', append: true, asLine: true },
    { do: 'moveFile', from: 'out\\a.txt', to: 'out\\b.txt' },
    { do: 'deleteFile', file },
  ];
  const macro = join(folder, 'm.pianola.json');
  writeFileSync(macro, macroText([{ do: 'forEachFile', folder: '.', pattern: '*.txt', variable: 'file', steps }]));
  await startUnderWine(desktop, 'node', CLI, 'play', macro).succeeded();
  expect(readdirSync(folder).sort()).toEqual(['m.pianola.json', 'out']);
  expect(readFileSync(join(folder, 'out/b.txt'), 'utf8')).toBe('one\r\ntwo\r\n');
  // Wine's Recycle Bin is the desktop's trash.
  expect(readFileSync(join(desktop.env.XDG_DATA_HOME!, 'Trash/files/a.txt'), 'utf8')).toBe('one\r\n');
});
