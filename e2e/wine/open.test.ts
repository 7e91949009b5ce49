import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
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

test('a text file opens in Notepad, and a file that no program opens is an error', async () => {
  const [macro, text, unknown] = ['.pianola.json', ' & more.txt', '.unknown'].map((end) => desktop.newPath(end));
  for (const file of [text, unknown]) writeFileSync(file, 'text');
  // Wine knows Notepad as the program for text files, but may not know their extension.
  await startUnderWine(desktop, 'reg', 'add', 'HKCR\\.txt', '/ve', '/d', 'txtfile', '/f').succeeded();
  const steps = [
    { do: 'open', path: basename(text) },
    { do: 'waitFor', target: { window: { title: '/ & more/' } }, timeout: 60_000 },
    { do: 'open', path: basename(unknown) },
  ];
  writeFileSync(macro, macroText(steps));
  const { code, stderr } = await startUnderWine(desktop, 'node', CLI, 'play', macro).done;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^Step 3 .*no default program is set for this type/m)]);
});
